using ActorMarket.Planning;
using ActorMarket.Simulation;

namespace ActorMarket.Tests;

/// <summary>What a plan takes each store to hold, for each kind of count.</summary>
public sealed class LatestStockTests : ChainFolder
{
    [Fact]
    public void Stock_is_the_last_count_less_its_periods_sales_and_the_price_is_the_last()
    {
        var chain = Chain(
            "store,week,stock,demand,price|a,1,30,4,8|b,1,5,10,8|a,2,26,6,8|b,2,9,20,8|a,3,20,2,8|b,3,7,9,7");

        var plan = TransferPlanner.Plan(chain);

        Assert.Equal("a 18, b 0", Held(plan));
        Assert.Equal(Money.Of(7), chain.Scenario.Retailers[1].Price);
        AssertCautioned(plan, "Deliveries added about 8 units to each past period's stock");
    }

    [Theory]
    [InlineData("store,stock|a,30|b,12", "a 30, b 12", null)]
    [InlineData("store,date,stock|a,2025-01-27,30|b,2025-01-27,12", "a 30, b 12", null)]
    [InlineData("store,date,stock|a,2025-01-20,50|b,2025-01-20,12|a,2025-01-27,30", "a 30, b 3", null)]
    [InlineData("store,date,stock|a,2025-01-13,30|b,2025-01-13,40", "a 22, b 11", "Last counted before the last")]
    [InlineData("store,date,stock|a,2025-01-27,30|b,2025-01-13,12", "a 30", "sold more than their last count")]
    [InlineData("store,date,stock|a,2025-02-01,30|b,2025-02-01,12", "a 30, b 12", "from the day of the count")]
    [InlineData("store,stock|a,30", "a 30, b 0", "Taken to have none")]
    [InlineData("store,stock|a,0", "a 0", "no figure for their stock: b")]
    public void A_count_loses_only_the_sales_from_its_date_on(string counts, string held, string? caution)
    {
        Write("stock.csv", counts);

        TransferPlan[] plans =
        [
            Plan(Weekly, ", stock: stock.csv"),
            Plan(Weekly, ", latest_stock: stock.csv"),
            Plan(Weekly, count: counts),
        ];
        foreach (var plan in plans)
        {
            Assert.Equal(held, Held(plan));
            if (caution is null)
                Assert.Empty(plan.Cautions);
            else
                AssertCautioned(plan, caution);
        }
    }

    [Theory]
    [InlineData("opening", "a 28, b 3")]
    [InlineData("closing", "a 30, b 12")]
    public void A_closing_count_has_already_lost_its_own_periods_sales(string counted, string held)
    {
        Write("stock.csv", "store,date,stock|a,2025-01-13,9|b,2025-01-13,9|a,2025-01-20,30|b,2025-01-20,12");

        Assert.Equal(held, Held(Plan(Weekly, $", stock: {{file: stock.csv, counted: {counted}}}")));
    }

    [Fact]
    public void The_last_count_can_be_taken_as_it_stands()
    {
        Write("sales.csv", "store,week,stock,demand|a,1,30,4|b,1,50,1|a,2,26,6|b,2,49,3");

        var chain = Read("history: sales.csv", new ChainOptions { TakesLastCount = true });

        Assert.Equal("a 26, b 49", Held(TransferPlanner.Plan(chain)));
    }

    [Fact]
    public void Stock_that_was_only_assumed_or_is_long_gone_is_refused()
    {
        Assert.Contains("no file has a count of stock", Refusal(() => Chain(Weekly, Ordering)));
        Assert.Contains(
            "every count of stock is too old",
            Refusal(() => Chain(Weekly, count: "store,date,stock|a,2025-01-06,5|b,2025-01-06,12")));
    }

    [Theory]
    [InlineData("store,stock,demand|a,5,1|b,5,9", null)]
    [InlineData("store,demand|a,1|b,9", "no file has a count of stock")]
    [InlineData("store,stock|a,1|b,9", "no file has sales or demand")]
    public void A_snapshot_is_taken_as_it_stands_but_a_default_is_not_planned_on(string rows, string? refusal)
    {
        Write("stores.csv", rows);
        var path = Scratch.Write("snapshot.yaml", """
            retailers: stores.csv
            defaults: {stock: 100, demand: 100, price: 10, penalty: 0, salvage: 1}
            network: {topology: complete, cost: 1}
            """);

        if (refusal is null)
            Assert.Equal("a 5, b 5", Held(TransferPlanner.Plan(ChainFile.Load(path))));
        else
            Assert.Contains(refusal, Refusal(() => ChainFile.Load(path)));
    }

    [Fact]
    public void A_store_that_has_closed_is_left_out()
    {
        var plan = Plan(
            "store,week,stock,demand|a,1,30,4|b,1,5,9|c,1,5,1|b,2,9,9|c,2,4,1|a,3,20,6|b,3,7,9", ", absent: closed");

        Assert.Equal("a 14, b 0", Held(plan));
        AssertCautioned(plan, "no row in the last period: c");
    }

    [Fact]
    public void A_week_that_is_cut_short_is_not_forecast_from_and_its_latest_count_is_used()
    {
        // From a Monday to the Wednesday of the next week.
        var days = Enumerable.Range(6, 10).Select(day => $"|a,2025-01-{day:00},{100 - day},1|b,2025-01-{day:00},50,3");

        var plan = Plan("store,date,stock,demand" + string.Concat(days), ", every: week", window: 4);

        Assert.Equal("a 84, b 47", Held(plan));
        Assert.Equal([7, 21], plan.Positions.Select(position => position.Demand));
        AssertCautioned(plan, "end on 2025-01-15, part-way through a period");
    }

    [Fact]
    public void Lots_add_up_without_the_expired_and_the_first_to_expire_comes_first()
    {
        var plan = Plan(
            Weekly, count: "store,lot,expiry,stock|a,L1,2026-01-01,5|a,L2,2025-01-02,70|a,L3,2025-06-01,8|b,L4,,1");

        Assert.Equal("a 13, b 1", Held(plan));
        Assert.Equal(["L3", "L1"], plan.Positions[0].Lots.Select(lot => lot.Name));
    }

    [Theory]
    [InlineData("store,stock|a,10|b,1|a,10|b,1", "count.csv")]
    [InlineData("store,stock,on order|a,10,0|b,1,30", "--stock '{file: FILE, LINE}'")]
    [InlineData("store,lot,status,stock|a,1,Released,10|a,2,Blocked,50|b,3,Released,1", "Blocked")]
    [InlineData("store,lot,status,stock|a,1,OK,10|a,2,Awaiting return,50|b,3,OK,1", "{not: Awaiting return}")]
    [InlineData("store,status,stock|a,Not available,50|b,Available,1", "{not: Not available}")]
    [InlineData("store,lot,saleable,stock|a,1,Y,10|a,2,N,50|b,3,Y,1", "{not: N}")]
    [InlineData("store,lot,valid until,stock|a,1,2024-01-05,10|b,3,2026-01-05,1", "{expiry: valid until}")]
    [InlineData("store,stock,open PO qty|a,10,0|b,1,30", "{incoming: {add: [open PO qty]}}")]
    [InlineData("store,bin,stock|a,Floor,20|a,QUARANTINE,100|b,Floor,1", "{bin: {not: QUARANTINE}}")]
    [InlineData("store,stock|a,20|b,1|Damaged,50", "{store: {not: Damaged}}")]
    [InlineData("store,stock|a,20|Bath,15", "would be a store that sells nothing")]
    [InlineData("store,cases,case size|a,10,6|b,1,6", "{stock: {packs: cases}}")]
    [InlineData("store,cases on hand,units per case|a,10,6|b,1,6", "{packs: cases on hand}")]
    public void A_count_that_may_mean_another_stock_is_refused(string count, string named) =>
        Assert.Contains(named, Refusal(() => Chain(Weekly, count: count)));

    [Theory]
    [InlineData("store,status,stock|a,Active,30|b,Discontinued,12", "a 30, b 12")]
    [InlineData("store,stock|A,30|B ,12", "a 30, b 12")]
    [InlineData("a,b,Main Warehouse|30,12,500", "a 30, b 12, Main Warehouse 500")]
    public void A_count_that_the_file_settles_is_read(string count, string held) =>
        Assert.Equal(held, Held(Plan(Weekly, count: count)));

    private static string Held(TransferPlan plan) =>
        string.Join(", ", plan.Positions.Select(position => $"{position.Store} {position.Stock}"));
}
