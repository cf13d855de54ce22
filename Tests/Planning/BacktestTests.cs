using ActorMarket.Planning;
using MathNet.Numerics.Distributions;

namespace ActorMarket.Tests;

public sealed class BacktestTests : ChainFolder
{
    private const string Headings = "store,product,week,stock,demand";

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Plans_earn_what_they_claim(int seed)
    {
        var chain = Chain(Rows(Drifting(seed, stores: 16, products: 8, weeks: 50)));

        var backtest = TransferPlanner.Plan(chain, new PlanOptions { Backtest = 20 }).Backtest!;

        Assert.Equal((20, 8), (backtest.Periods, backtest.Products));
        Assert.InRange(backtest.Claimed.Amount / backtest.Earned.Amount, 0.88m, 1.12m);
    }

    [Fact]
    public void It_is_the_plan_that_the_earlier_rows_give_scored_on_the_demand_that_came()
    {
        var weeks = Drifting(seed: 4, stores: 6, products: 2, weeks: 12);
        var last = weeks.Where(row => row.Week == 12).ToList();
        var count = last.Select(row => $"|{row.Store},{row.Product},{row.Stock}");
        var then = Plan(Rows(weeks.Except(last)), count: "store,product,stock" + string.Concat(count));
        var sold = last.Zip(then.Positions, (row, position) =>
            Math.Min(position.StockAfter.Count, row.Demand) - Math.Min(row.Stock, row.Demand)).Sum();

        var backtest = TransferPlanner.Plan(Chain(Rows(weeks)), new PlanOptions { Backtest = 1 }).Backtest!;

        Assert.NotEmpty(then.Transfers);
        Assert.Equal(then.Value.Amount, backtest.Claimed.Amount, precision: 2);
        Assert.Equal((10 - 1) * sold - then.Freight.Amount, backtest.Earned.Amount, precision: 2);
    }

    [Fact]
    public void The_summary_shows_the_share_that_came_true_only_where_the_history_has_stock()
    {
        var counted = Plan(Rows(Drifting(seed: 5, stores: 6, products: 2, weeks: 12)));
        var uncounted = Chain(Weekly, count: "store,stock|a,30|b,1");

        Assert.Contains(counted.Summary(), sentence => sentence.Contains("% of that", StringComparison.Ordinal));
        Assert.Null(TransferPlanner.Plan(uncounted).Backtest);
        Assert.Throws<InvalidOperationException>(() => TransferPlanner.Plan(uncounted, new() { Backtest = 1 }));
    }

    private static string Rows(IEnumerable<Row> rows) =>
        Headings + string.Concat(rows.Select(row => $"|{row.Store},{row.Product},{row.Week},{row.Stock},{row.Demand}"));

    // Each level wanders, and the stock follows it loosely.
    private static List<Row> Drifting(int seed, int stores, int products, int weeks)
    {
        var (random, rows) = (new Random(seed), new List<Row>());
        for (var line = 0; line < stores * products; line++)
        {
            var (usual, drift) = (LogNormal.Sample(random, 1.5, 0.8), 1.0);
            for (var week = 1; week <= weeks; week++)
            {
                drift *= LogNormal.Sample(random, 0, 0.05);
                var stock = (int)(usual * LogNormal.Sample(random, 0.3, 0.7));
                var demand = Poisson.Sample(random, usual * drift * Gamma.Sample(random, 6, 6));
                rows.Add(new Row($"s{line / products}", $"p{line % products}", week, stock, demand));
            }
        }
        return rows;
    }

    private sealed record Row(string Store, string Product, int Week, int Stock, int Demand);
}
