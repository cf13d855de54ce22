using ActorMarket.Simulation;

namespace ActorMarket.Tests;

/// <summary>Files as other programs save them. Each expected.json in Saved/ says what its files show.</summary>
public sealed class SavedFileTests : ExportFolder
{
    private const string Three =
        "retailers: [{id: A, stock: 10, demand: 4}, {id: B, stock: 10, demand: 14}, {id: C, stock: 5, demand: 5}]";

    [Theory]
    [InlineData("empty-style", "A/tea", "2025-01-06")]
    [InlineData("pandas-period", "A/tea", "2025-01")]
    [InlineData("parquet-glob", "A/tea", "2025-01-01")]
    [InlineData("upper-x-escape", "A/CAM_X1000_BLK", "2025-01-06")]
    [InlineData("weekday-format-1904", "A/tea", "2025-W02")]
    [InlineData("weekday-format-time", "A/tea", "2025-01-06")]
    public void Its_names_and_dates_are_read_as_they_were_meant(string name, string firstId, string firstPeriod)
    {
        var scenario = Saved(name).Scenario;

        Assert.Equal([firstId, "B" + firstId[1..]], scenario.Retailers.Select(spec => spec.Id.Name));
        Assert.Equal(firstPeriod, scenario.Periods[0]);
    }

    [Theory]
    [InlineData("formula-zeros", "sales.xlsx:2: 'demand' has a formula with no stored result")]
    [InlineData("html-xls", "sales.xls:1: this is a web page")]
    public void What_cannot_be_read_is_refused_by_its_cause(string name, string cause) =>
        Assert.Contains(cause, Refusal(() => Saved(name)));

    [Fact]
    public async Task A_European_matrix_gives_its_surplus()
    {
        var world = Saved("semicolon-matrix");

        Assert.Empty(world.Reading.Warnings);
        Assert.Equal(30, (await Simulator.Run(world).SingleAsync()).Clearing.Surplus.Amount);
    }

    [Theory]
    [InlineData("0,00;1,50;2,25|1,50;0,00;3,10|2,25;3,10;0,00")]
    [InlineData("\tA\tB\tC|A\t0,00\t1,50\t2,25|B\t1,50\t0,00\t3,10|C\t2,25\t3,10\t0,00")]
    [InlineData(";a;b;c|A;0;1,5;2,25|B;1,5;0;3,1|C;2,25;3,1;0")]
    [InlineData("Kosten, netto|von, nach;A;B;C|A;;1,50;2,25|B;1,50;;3,10|C;2,25;3,10;")]
    public void A_matrix_is_never_split_on_its_decimal_commas(string rows)
    {
        Write("costs.csv", ",A,B,C|A,0,1.5,2.25|B,1.5,0,3.1|C,2.25,3.1,0");
        var expected = Load(Three, "{matrix: costs.csv}").Scenario;
        Write("costs.csv", rows);

        Assert.Equal(expected, Load(Three, "{matrix: costs.csv}").Scenario);
    }

    [Fact]
    public void A_date_that_has_lost_its_format_may_have_a_time() => Assert.Equal(
        ["2025-01-06", "2025-01-07"],
        History("store,date,stock,demand|a,45663.375,9,4|b,45663.9,1,6|a,45664,9,4|b,45664.5,1,6", ", every: day")
            .Periods);

    [Fact]
    public void Folders_name_columns_for_text_files_too_but_only_below_the_scenario()
    {
        Write("price=5/sales/store=a/part.csv", "week,stock,demand|1,9,4");
        Write("price=5/sales/store=b%20c/part.csv", "week,stock,demand|1,1,6");
        var expected = History("store,week,stock,demand|a,1,9,4|b c,1,1,6");
        var text = File.ReadAllText(Scratch["scenario.yaml"]).Replace("sales.csv", "'sales/*/*.csv'");

        Assert.Equal(expected, ScenarioFile.Load(Scratch.Write("price=5/scenario.yaml", text)).Scenario);
    }

    [Theory]
    [InlineData("price=20/sales.csv", "store,week,stock,demand|a,1,9,4|b,1,1,6")]
    [InlineData("price=20/*.csv", "store,week,stock,demand,unit_price|a,1,9,4,12|b,1,1,6,12")]
    [InlineData("store=all/date=2025-03-01/*.csv", "shop,week,stock,demand|a,1,9,4|b,1,1,6")]
    public void A_folder_gives_no_column_to_a_lone_file_or_to_one_that_has_its_own(string named, string rows)
    {
        Write(named.Replace("*", "sales"), rows);

        Assert.Equal(History(rows), Load($"history: '{named}'").Scenario);
    }

    [Theory]
    [InlineData("demand,Stock (cases)", "counts by the case")]
    [InlineData("Demand (cases),stock", "only one names its unit")]
    [InlineData("demand,Stock (kg)", "only one names its unit")]
    [InlineData("Demand (kg),Stock (lb)", "name different units")]
    [InlineData("Demand (cases),Stock (cases)", null)]
    [InlineData("Demand (units),stock", null)]
    public void Stock_and_sales_in_different_units_are_questioned(string headings, string? doubt)
    {
        var said = Said(() => History($"store,week,{headings}|a,1,4,9|b,1,6,1"));

        Assert.True(doubt is null ? said.Length == 0 : said.Contains(doubt, StringComparison.Ordinal), said);
    }

    private static World Saved(string name) =>
        ScenarioFile.Load(Repository.Path($"Tests/Input/Saved/{name}/scenario.yaml"));
}
