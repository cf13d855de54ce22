namespace ActorMarket.Tests;

/// <summary>The keys with which a user says what a file means.</summary>
public sealed class MeaningTests : ExportFolder
{
    private const string Plain = "Store,Week,Demand,Stock|A,1,4,10|B,1,5,0|A,2,3,9|B,2,2,1";

    [Theory]
    [InlineData(
        "Store,Week,Demand,Shelf,Back,Held|A,1,4,8,5,3|B,1,5,0,,|A,2,3,9,-,0|B,2,2,2,NA,1",
        "columns: {stock: {add: [Shelf, Back], subtract: Held}}")]
    [InlineData(
        "Store,Week,Units Sold,Left|A,1,4,6|B,1,5,-5|A,2,3,6|B,2,2,-1", "columns: {stock: {add: [Left, Units Sold]}}")]
    [InlineData("Store,Week,Out,Stock|A,1,4-,10|B,1,-5,0|A,2,(3),9|B,2,2 -,1", "columns: {demand: {subtract: Out}}")]
    [InlineData("Store,Week,Sum,Stock|A,2,7,9|B,2,7,1|A,1,4,10|B,1,5,0", "columns: {demand: {running: Sum}}")]
    [InlineData(Plain + "|Alle,1,9,10|,,14,20", "where: {Store: {not: [alle, '']}}")]
    [InlineData(Plain + "|C,1,7,7|A,3,1,1", "where: {Store: [A, B], Week: [1, 2]}")]
    [InlineData("Store,Week,Lot,Demand,Stock|A,1,x,1,6|A,1,y,3,4|B,1,x,5,0|A,2,y,3,9|B,2,x,2,1", "absent: closed")]
    [InlineData(
        "Store,Week,Lot,Demand,Stock|A,1,x,4,6|A,1,y,4,4|B,1,x,5,0|A,2,y,3,9|B,2,x,2,1", "columns: {demand: Demand}")]
    public void A_file_whose_meaning_is_stated_reads_as_the_plain_one(string rows, string keys)
    {
        Assert.Equal(History(Plain), History(rows, $", {keys}"));
        Assert.Empty(Warnings);
    }

    [Theory]
    [InlineData("columns: {period: [Week, Store]}", "'period' must be a heading.")]
    [InlineData("columns: {price: {add: [Stock]}}", "'price' must be a heading, or {total: HEADING}")]
    [InlineData("columns: {stock: [Stock, Demand]}", "or {add: [HEADING, …], subtract: [HEADING, …]}")]
    [InlineData("columns: {stock: {add: [Stock, Stock]}}", "'stock' has 'Stock' twice")]
    [InlineData("columns: {stock: {add: [Stok]}}", "Did you mean 'Stock'?")]
    [InlineData("columns: {stock: {add: []}}", "'stock' must be a heading")]
    [InlineData("columns: {stock: Stock, demand: Stock}", "'Stock' is given for two columns")]
    [InlineData("where: {Store: C}", "'where' keeps no row. Under 'Store' there is: A, B")]
    [InlineData("where: {Shop: A}", "unknown column of")]
    [InlineData("where: {Store: }", "lacks a value")]
    [InlineData("where: {Store: {above: 1}}", "unknown key 'above'")]
    [InlineData("accept: Stok", "Did you mean 'Stock'?")]
    public void A_meaning_that_cannot_be_is_refused_at_its_line(string keys, string cause)
    {
        var refusal = Refusal(() => History(Plain, $", {keys}"));
        Assert.Contains("scenario.yaml:3:", refusal);
        Assert.Contains(cause, refusal);
    }

    [Fact]
    public void Names_in_several_columns_are_joined_unless_two_would_become_one()
    {
        const string Keys = ", columns: {store: [Region, No], product: [Item, Size]}";
        var retailers = History("Region,No,Item,Size,Week,Qty|N,1,hat,S,1,4|S,1,hat,,1,5", Ordering + Keys).Retailers;
        Assert.Equal([new("N/1", "hat/S"), new("S/1", "hat")], retailers.Select(spec => spec.Line));
        Assert.Contains(
            "both make the name 'a/b/c'",
            Refusal(() => History("Region,No,Item,Size,Week,Qty|N,1,a/b,c,1,4|N,1,a,b/c,1,5", Ordering + Keys)));
    }

    [Fact]
    public void A_price_from_takings_is_their_mean_and_holds_while_nothing_is_sold()
    {
        var store = History(
            "Store,Week,Qty,Net|A,1,0,0|A,2,1,4|A,2,3,8|A,2,-1,-4|A,3,0,|A,4,3,10",
            Ordering + ", columns: {price: {total: Net}}").Retailers[0];
        Assert.Equal([3, 3, 3, 3.3333m], store.Prices.Select(price => price.Amount));
    }

    [Fact]
    public void A_running_total_starts_again_where_most_stores_fall_at_once()
    {
        var retailers = History(
            "Store,Week,MTD,Stock|A,1,4,0|A,2,9,0|A,3,6,0|B,1,2,0|B,2,3,0|B,3,3,0|C,1,5,0|C,2,4,0|C,3,1,0",
            ", columns: {demand: {running: MTD}}").Retailers;
        Assert.Equal([[4, 5, 6], [2, 1, 3], [5, 0, 1]], retailers.Select(spec => Series(spec.Demand)));
    }

    [Fact]
    public void A_snapshot_can_have_sums_lots_and_takings()
    {
        var store = Retailers(
            "Store,SKU,Batch,On Hand,Held,Sold,Net|A,tea,1,6,1,2,5|A,tea,2,4,0,1,4|B,tea,1,0,0,5,15"
                + "|B,jam,1,0,0,0,0|A,jam,1,1,0,0,0",
            ", columns: {stock: {add: On Hand, subtract: Held}, price: {total: Net}}").Retailers[0];
        Assert.Equal((9, 3, 3m), (store.Stock.Most.Count, store.Demand.Most.Count, store.Price.Amount));
        Assert.Empty(Warnings);
    }

    [Theory]
    [InlineData("[a.csv, b.csv]")]
    [InlineData("'?.csv'")]
    [InlineData("{file: [a.csv, 'b*']}")]
    public void Several_files_are_one_table_whatever_their_delimiters_and_order_of_columns(string files)
    {
        Write("a.csv", "Store,Week,Demand,Stock|A,1,4,10|B,1,5,0");
        Write("b.csv", "February|STOCK;week;Store;Demand|9;2;A;3|1;2;B;2");
        Assert.Equal(History(Plain), Load($"history: {files}").Scenario);
        Assert.Empty(Warnings);
    }

    [Theory]
    [InlineData("Store,Week,Qty|A,1,4|B,1,5", "Store,Week,Qty|B,1,6|B,2,1", "b.csv:2: the files overlap")]
    [InlineData("Store,Week,Qty|A,1,4|A,1,2|B,1,5", "Store,Week,Qty|A,1,4|A,1,2|B,2,1", "b.csv:3: the files overlap")]
    [InlineData("Store,Week,Qty|A,1,4", "Store,Week,Qty (kg)|A,2,4", "could each be 'demand'")]
    [InlineData("Store,Week,Qty,Price|A,1,4,2", "Store,Week,Qty|A,2,4", "b.csv:1: this file has no column 'Price'")]
    [InlineData("Store,Week,Qty|A,1,4", "Store,Week,Qty|A,2,4|A,3,x", "b.csv:3: 'demand' must be a number")]
    public void Files_that_do_not_make_one_table_are_refused(string first, string second, string cause)
    {
        Write("a.csv", first);
        Write("b.csv", second);
        Assert.Contains(cause, Refusal(() => Load($"history: {{file: [a.csv, b.csv]{Ordering}}}")));
    }

    [Theory]
    [InlineData("'none-*.csv'", "no file matches")]
    [InlineData("[a.csv, 'a.*']", "a.csv twice")]
    [InlineData("{file: []}", "must name a file")]
    public void A_list_of_files_must_name_each_once(string files, string cause)
    {
        Write("a.csv", Plain);
        Assert.Contains(cause, Refusal(() => Load($"history: {files}")));
    }

    [Fact]
    public void A_log_may_be_cut_within_a_period()
    {
        Write("a.csv", "Store,Week,Qty,Stock|A,1,4,0|A,1,2,0");
        Write("b.csv", "Store,Week,Qty,Stock|A,1,1,0|A,2,1,0");
        var store = Load("history: {file: [a.csv, b.csv], every: week}").Scenario.Retailers[0];
        Assert.Equal([7, 1], Series(store.Demand));
    }

    [Theory]
    [InlineData("Store,Date,Stock|A,2025-01-12,6|A,2025-01-19,1", "13 5", true)]
    [InlineData("Store,Date,Stock|A,2025-01-08,6|A,2025-01-15,1", "8 5", false)]
    [InlineData("Store,Week,Stock (closing)|A,2025-W02,6|A,2025-W03,1", "13 5", true)]
    public void A_closing_count_has_its_sales_put_back_or_is_questioned(string counts, string stocks, bool isSettled)
    {
        const string Sales = "Store,Date,Qty|A,2025-01-06,2|A,2025-01-10,5|A,2025-01-14,4";
        Write("stock.csv", counts);

        var stated = History(Sales, ", every: week, stock: {file: stock.csv, counted: closing}");

        Assert.Equal(stocks, string.Join(' ', Series(stated.Retailers[0].Stock)));
        if (isSettled)
            Assert.Equal(stated, History(Sales, ", every: week, stock: stock.csv"));
        else
            Assert.Contains("counted: closing", Refusal(() => History(Sales, ", every: week, stock: stock.csv")));
    }

    [Theory]
    [InlineData("Week,SKU,Stock A,Stock B|1,tea,10,0|2,tea,9,1")]
    [InlineData("Week,SKU,A,B|1,tea,10,|2,tea,9,1")]
    [InlineData("Store,Week,SKU,Batch No,Qty|A,1,tea,x,4|A,1,tea,y,6|B,1,tea,x,0|A,2,tea,y,9|B,2,tea,x,1")]
    public void Stock_may_come_in_lots_or_with_stores_across_the_top(string counts)
    {
        Write("stock.csv", counts);
        var sales = History("Store,Week,SKU,Qty|A,1,tea,4|B,1,tea,5|A,2,tea,3|B,2,tea,2", ", stock: stock.csv");
        Assert.Equal([[10, 9], [0, 1]], sales.Retailers.Select(spec => Series(spec.Stock)));
        Assert.Empty(Warnings);
    }

    [Theory]
    [InlineData("Store,Stock|A,4|A,6|B,1")]
    [InlineData("Store,Lot,Stock|A,x,5|A,y,5|B,x,1")]
    public void Rows_that_may_not_be_lots_add_up_only_once_accepted(string counts)
    {
        const string Sales = "Store,Week,Qty|A,1,1|B,1,2";
        Write("stock.csv", counts);
        Assert.Contains("'A' already has a stock, on line 2", Refusal(() => History(Sales, ", stock: stock.csv")));
        Assert.Equal([10], Series(History(Sales, ", stock: {file: stock.csv, accept: Stock}").Retailers[0].Stock));
    }

    [Fact]
    public void Counts_on_different_days_are_not_taken_for_lots()
    {
        Write("stock.csv", "Store,As At,Stock|A,2025-01-06,4|A,2025-01-13,5");
        Assert.Contains(
            "add columns: {period: As At}",
            Refusal(() => History("Store,Date,Qty|A,2025-01-06,1", ", stock: stock.csv")));
    }

    [Fact]
    public void Rows_that_are_left_out_of_a_wide_table_are_counted_across_it()
    {
        Write("sales.csv", "Store,Type,W1,W2|A,Sale,1,2|A,Plan,30,40");
        var world = Load("history: {file: sales.csv, where: {Type: Sale}}\noverrides: {A: {stock: 1}}");
        Assert.Equal(70, Assert.Single(world.Reading.LeftOut).Demand);
    }

    [Fact]
    public void The_totals_and_what_they_leave_out_make_up_the_file()
    {
        Write(
            "sales.csv",
            "Store,Week,SKU,Type,Qty|A,1,x,Sale,4|A,2,x,Sale,5.4|A,2,x,Receipt,30|A,2,,Sale,1|A,3,x,Sale,-2");
        var world = Load($"history: {{file: sales.csv, where: {{Type: Sale}}{Ordering}}}");
        Assert.Equal(5, StockTotals.Of(world.Scenario).Demand);
        Assert.Equal([-2, 0.4m, 1, 4, 30], world.Reading.LeftOut.Select(omission => omission.Demand).Order());
    }
}
