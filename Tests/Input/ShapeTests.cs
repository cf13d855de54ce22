using System.IO.Compression;
using System.Text;
using ActorMarket.Simulation;
using CsCheck;
using Parquet.Serialization;

namespace ActorMarket.Tests;

/// <summary>The same sales, in the shapes and kinds of file that people have.</summary>
public sealed class ShapeTests : ExportFolder
{
    private const string Plain = "Store,Date,Units,Stock,Price|A,2025-01-06,4,10,2.125|B,2025-01-06,5,0,2.125";

    [Fact]
    public void Sales_give_one_scenario_as_a_long_table_a_wide_one_or_a_log()
    {
        (string Store, string Product)[] lines = [("A", "jam"), ("A", "tea"), ("B", "jam"), ("B", "tea")];
        var weeks = Enumerable.Range(0, 3).ToList();
        Gen.Int[1, 6].Array[lines.Length * weeks.Count].Holds(30, inParallel: false, assert: units =>
        {
            var cells = lines.SelectMany(_ => weeks, (line, week) => (line.Store, line.Product, Week: week))
                .Zip(units, (cell, sold) => (cell.Store, cell.Product, cell.Week, Sold: sold))
                .ToList();
            var byPeriod = cells.Select(cell => $"|{cell.Store},{cell.Product},2025-W0{cell.Week + 2},{cell.Sold}");
            var across = cells.Chunk(weeks.Count)
                .Select(row => $"|{row[0].Store},{row[0].Product},{string.Join(',', row.Select(cell => cell.Sold))}");

            // One unit too many is sold each week, and brought back on the Sunday.
            var bySale = cells.SelectMany(cell => Enumerable.Range(0, cell.Sold + 1)
                .Select(sale => (Day: 6 + 7 * cell.Week + sale, Units: 1))
                .Append((Day: 12 + 7 * cell.Week, Units: -1))
                .Select(sale => $"|{cell.Store},{cell.Product},{sale.Day} Jan 2025 9:30,{sale.Units}"));

            var expected = History("Store,SKU,Week,Units" + string.Concat(byPeriod), Ordering);
            Assert.Equal(expected, History("Store,SKU,2025-W02,2025-W03,2025-W04" + string.Concat(across), Ordering));
            Assert.Equal(expected, History("Store,SKU,Date,Qty" + string.Concat(bySale), Ordering + ", every: week"));
        });
    }

    [Theory]
    [InlineData("day", "2024-12-29 2024-12-30 2025-01-02", "1 2 4")]
    [InlineData("week", "2024-W52 2025-W01", "1 6")]
    [InlineData("month", "2024-12 2025-01", "3 4")]
    [InlineData("quarter", "2024-Q4 2025-Q1", "3 4")]
    public void Rows_are_added_up_by_the_calendar(string every, string periods, string demands)
    {
        var scenario = History(
            "Store,Date,Qty,Stock|A,2025-01-02,4,7|A,2024-12-29T23:30:00-05:00,1,9|A,2024-12-30,2,8",
            $", every: {every}");
        Assert.Equal(periods.Split(' '), scenario.Periods);
        Assert.Equal(demands, string.Join(' ', Series(scenario.Retailers[0].Demand)));
        Assert.Equal(9, Series(scenario.Retailers[0].Stock)[0]);
    }

    [Fact]
    public void The_price_of_a_period_is_the_mean_of_those_paid() =>
        Assert.Equal(
            2.5m, History("Store,Week,Qty,Price|A,1,3,2|A,1,1,4|A,1,-1,9", Ordering).Retailers[0].Price.Amount);

    [Theory]
    [InlineData("Store,Week,Qty|A,1,6|A,3,1|B,1,1|B,2,1|B,3,1", Ordering + ", absent: closed", "0 0 6")]
    [InlineData("Store,Week,Qty|A,1,6|A,3,1|B,1,1|B,2,1|B,3,1", Ordering + ", absent: no-sales", "0 6 0")]
    [InlineData("Store,Week,Qty|A,1,4|A,1,2|A,3,1|B,1,1|B,2,1|B,3,1", Ordering, "0 6 0")]
    [InlineData("Store,Week,Qty|A,1,4|A,1,2|A,3,1|B,1,1|B,2,1|B,3,1", Ordering + ", absent: closed", "0 0 6")]
    [InlineData("Store,Week,Qty,Stock|A,1,6,9|A,3,1,2|B,1,1,0|B,2,1,0|B,3,1,0", ", absent: no-sales", "9 3 2")]
    public void A_missing_row_means_what_is_stated_or_no_sales_in_a_log(
        string rows, string options, string stocks) =>
        Assert.Equal(stocks, string.Join(' ', Series(History(rows, options).Retailers[0].Stock)));

    [Fact]
    public void Separate_tables_join_on_whichever_names_and_dates_they_share()
    {
        Write(
            "stock.csv",
            "Shop,Item,As At,Qty|A,tea,13/01/2025,7|A,tea,06/01/2025,9|B,tea,06/01/2025,3|A,jam,06/01/2025,2");
        Write("products.csv", "SKU,Product Name,Retail Price,Scrap Value|1,tea,4,0.5|2,jam,6,0.25|3,figs,1,1");
        Write(
            "sales.csv",
            "Store,Date,Product Name,Qty|A,2025-01-06,tea,1|A,2025-01-13,tea,2|B,2025-01-06,tea,5|B,2025-01-13,tea,5");
        const string Keys = "history: {file: sales.csv, absent: no-sales, products: products.csv, "
            + "stock: {file: stock.csv, columns: {period: As At}}}";

        var retailers = Load(Keys, defaults: ", stock: 0").Scenario.Retailers;

        Assert.Equal(
            [("A/jam", 6m, 0.25m), ("A/tea", 4m, 0.5m), ("B/tea", 4m, 0.5m)],
            retailers.Select(spec => (spec.Id.Name, spec.Price.Amount, spec.Salvage.Amount)));
        Assert.Equal([[2, 0], [9, 7], [3, 0]], retailers.Select(spec => Series(spec.Stock)));
        Assert.Contains("there is no stock for 2 periods of sales: A/jam, B/tea", Refusal(() => Load(Keys)));
    }

    [Theory]
    [InlineData("Store,Stock|A,1", "the column 'product' is missing, though sales.csv has one")]
    [InlineData("Store,SKU,Stock|001,tea,1", "Here the first is '001/tea', and there 'A/tea'")]
    [InlineData("Store,SKU,Week,Stock|A,tea,7,1|A,tea,8,1", "no row is of a period that sales.csv has")]
    [InlineData("Store,SKU,Stock|A,tea,2|A,tea,2", "stock.csv:3: 'A/tea' already has a stock, on line 2")]
    public void A_table_of_stock_that_does_not_fit_the_sales_is_refused(string stock, string cause)
    {
        Write("stock.csv", stock);
        Assert.Contains(cause, Refusal(() => History("Store,SKU,Week,Qty|A,tea,1,1", ", stock: stock.csv")));
    }

    [Fact]
    public void One_wide_file_can_hold_both_sales_and_stock()
    {
        var store = History("Store,Sales W1,Sales W2,Stock W1,Stock W2|A,1,5,3,4|B,3,2,1,1", ", stock: sales.csv")
            .Retailers[0];
        Assert.Equal([[1, 5], [3, 4]], [Series(store.Demand), Series(store.Stock)]);
        Assert.Empty(Warnings);
    }

    [Fact]
    public void A_history_can_hold_any_figure_of_a_retailer()
    {
        const string Rows = "Store,Week,Qty,Stock,Penalty,Salvage,Unit Cost,Lat,Lon,Strategy|"
            + "A,1,4,1,2,1,3,52,5,silent|A,2,4,1,2,2,3,52,5,";
        var store = History(Rows, ", accept: Salvage").Retailers[0];
        Assert.Equal(
            (2m, 1.5m, 3m, 52.0, "silent"),
            (store.Penalty.Amount, store.Salvage.Amount, store.PurchaseCost.Amount, store.Place!.Value.Latitude,
                store.Strategy.Kind.Name));
        Assert.Contains("'Salvage' changes over time in 2 rows", Refusal(() => History(Rows)));
    }

    [Fact]
    public void A_snapshot_has_a_retailer_for_each_store_and_product()
    {
        var retailers = Retailers(
            "id,Store,Item Code,On Hand,Forecast|1,A,tea,-3,4.4|2,B,tea,9,|3,A,jam,0,2|4,B,jam,9,1",
            more: "overrides: {A: {salvage: 2}, A/jam: {salvage: 3}}").Retailers;
        Assert.Equal(
            [("A/tea", 0L, 4L, 2m), ("B/tea", 9, 0, 1), ("A/jam", 0, 2, 3), ("B/jam", 9, 1, 1)],
            retailers.Select(r => (r.Id.Name, r.Stock.Most.Count, r.Demand.Most.Count, r.Salvage.Amount)));
    }

    [Fact]
    public void A_column_that_names_the_only_product_leaves_the_ids_alone() =>
        Assert.Equal(
            History("Store,Week,Qty,Stock|A,1,4,9|B,1,5,0"),
            History("Store,Week,Product Name,Qty,Stock|A,1,tea,4,9|B,1,tea,5,0"));

    [Fact]
    public void A_gzip_file_reads_as_its_contents_unless_it_is_cut_short()
    {
        using var zipped = new MemoryStream();
        using (var gzip = new GZipStream(zipped, CompressionLevel.Optimal))
            gzip.Write(Encoding.UTF8.GetBytes(Plain.Replace('|', '\n')));
        Scratch.Write("sales.csv.gz", zipped.ToArray());
        Assert.Equal(History(Plain), Load("history: sales.csv.gz").Scenario);

        Scratch.Write("sales.csv.gz", zipped.ToArray()[..^12]);
        Assert.Contains("this gzip file is cut short", Refusal(() => Load("history: sales.csv.gz")));
    }

    [Fact]
    public async Task A_Parquet_file_reads_as_its_table_unless_it_is_damaged()
    {
        var day = new DateTime(2025, 1, 6, 0, 0, 0, DateTimeKind.Utc);
        Sale[] sales =
        [
            new() { Store = "A", Date = day, Units = 4, Stock = 10, Price = 2.125 },
            new() { Store = "B", Date = day, Units = 5, Stock = 0, Price = 2.125 },
        ];
        await ParquetSerializer.SerializeAsync(sales, Scratch["sales.parquet"], new() { RowGroupSize = 1 });
        Assert.Equal(History(Plain), Load("history: sales.parquet").Scenario);

        Scratch.Write("sales.parquet", File.ReadAllBytes(Scratch["sales.parquet"])[..^20]);
        Assert.Contains("not a Parquet file that can be read", Refusal(() => Load("history: sales.parquet")));
    }

    [Theory]
    [InlineData("```csv|" + Plain + "|```|")]
    [InlineData("Store,Date,Units,Stock,Price|,-,pcs,(cases),€|A,2025-01-06,4,10,2.125|B,2025-01-06,5,0,2.125")]
    [InlineData("Store,Date,Units,Stock,Price|A\u200B,2025-01-06,４,１０,2.125|B,2025-01-06,5,0,2.125")]
    public void A_table_that_was_pasted_or_annotated_reads_as_the_clean_one(string rows) =>
        Assert.Equal(History(Plain), History(rows));

    [Theory]
    [InlineData("```yaml\nrounds: 1\n```", ":1: this is not valid YAML: this line is a Markdown fence")]
    [InlineData("rounds: 1\nseed:\u00A02\nties: lottery", ":2: this is not valid YAML: this line has a no-break space")]
    [InlineData("network:\n\tcost: 1", ":2: this is not valid YAML: this line is indented with a tab")]
    public void A_pasted_scenario_is_refused_with_its_cause(string yaml, string cause) =>
        Assert.Contains(cause, Refusal(() => ScenarioFile.Parse(yaml, "scenario.yaml")));

    public sealed class Sale
    {
        public string? Store { get; set; }

        public DateTime Date { get; set; }

        public int Units { get; set; }

        public long? Stock { get; set; }

        public double Price { get; set; }
    }
}
