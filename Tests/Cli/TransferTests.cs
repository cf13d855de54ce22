using ActorMarket.Reporting;
using ClosedXML.Excel;
using CsvHelper;

namespace ActorMarket.Tests;

/// <summary>What the commands leave in a folder for people to act on, and to join to their own data.</summary>
public sealed class TransferTests : IDisposable
{
    private const string Formula = "x;=1+1";
    private const string Markup = "<b>Zürich</b>";

    private readonly Scratch _scratch = new();
    private readonly string _scenario;

    public TransferTests()
    {
        _scratch.Write("sales.csv", $"""
            store,sku,week,stock,demand
            007,{Formula},2025-W01,30,4
            {Markup},{Formula},2025-W01,5,8
            007,{Formula},2025-W02,26,6
            {Markup},{Formula},2025-W02,0,6
            """);
        _scenario = _scratch.Write("chain.yaml", """
            mechanism: vcg
            history: sales.csv
            defaults: {price: 10, penalty: 2, salvage: 1}
            network: {topology: complete, cost: 0.5}
            """);
    }

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public async Task The_next_periods_transfers_are_the_same_in_every_file_and_names_stay_text()
    {
        var shown = await Terminal.Run(
            "clear", _scenario, "--next", "--forecast", "moving-average", "--out", _scratch["out"], "--json",
            "--heading", "consignment=Order No.", "--heading", "units=Quantity");

        // 007 has 20 left and expects to sell 5; the other has none and expects 7.
        Assert.Equal(["next"], shown.Json.AsObject().Select(key => key.Key));
        var line = Assert.Single(shown.Json["next"]!["transfers"]!.AsArray())!;
        var (units, value) = ((int)line["units"]!, (decimal)line["value"]!);
        Assert.InRange(units, 8, 12);
        Assert.Equal(value, (decimal)shown.Json["next"]!["value"]!);

        var row = Assert.Single(Rows(_scratch["out/transfers.csv"]));
        Assert.Equal(
            ["x;'=1+1", "007", Markup, $"{units}", $"{units * 0.5}", $"{value}", "2025-W03", "1", "1"],
            row.Values.Take(9));
        Assert.Equal(["Order No.,Quantity", $"1,{units}"], await File.ReadAllLinesAsync(_scratch["out/import.csv"]));

        using var book = new XLWorkbook(_scratch["out/transfers.xlsx"]);
        Assert.Equal(
            [Formula, "007", Markup, units, units * 0.5, value, "2025-W03"],
            book.Worksheet("transfers").Row(2).CellsUsed().Select(cell => cell.Value).Take(7));

        var page = await File.ReadAllTextAsync(_scratch["out/transfers.html"]);
        Assert.Contains("From <bdi>007</bdi>", page);
        Assert.Contains("Expected at <bdi>&lt;b&gt;Z&#252;rich", page);
        Assert.DoesNotContain("<b>Z", page);

        // The market on the mean forecast: 7 units, each worth 10 + 2 − 1 − 0.5.
        var market = await Terminal.Run("clear", _scratch["out/scenario.yaml"], "--json");
        Assert.Equal(73.5m, (decimal)market.Json["rounds"]![0]!["surplus"]!);
    }

    [Fact]
    public async Task A_report_of_a_plans_folder_is_its_page_with_its_cautions()
    {
        var count = _scratch.Write("count.csv", $"store,sku,stock\n007,{Formula},20\n");
        (await Terminal.Run("clear", _scenario, "--next", "--stock", count, "--out", _scratch["out"])).Succeeded();

        (await Terminal.Run("report", _scratch["out"])).Succeeded();

        var page = await File.ReadAllTextAsync(_scratch["out/report.html"]);
        Assert.Equal(await File.ReadAllTextAsync(_scratch["out/transfers.html"]), page);
        Assert.Contains("Taken to have none", page);
    }

    [Fact]
    public async Task Each_consignment_has_a_sheet_and_no_two_are_sent_to_the_same_units_of_a_lot()
    {
        (await Terminal.Run("clear", "examples/depot/scenario.yaml", "--next", "--out", _scratch["out"])).Succeeded();

        var sheets =
            (await File.ReadAllTextAsync(_scratch["out/transfers.html"])).Split("<section class=\"sheet\"")[1..];
        var lines = Rows(_scratch["out/transfers.csv"]);
        var consignments = lines.GroupBy(line => line["consignment"]).ToList();
        Assert.Equal(consignments.Count + lines.DistinctBy(line => line["to"]).Count(), sheets.Length);
        Assert.All(consignments, (own, i) =>
        {
            Assert.Matches($"Total to pick.*>{own.Sum(line => int.Parse(line["units"], provider: null))}<", sheets[i]);
            Assert.All(own, line => Assert.Contains(line["description"], sheets[i]));
        });

        // The depot's oldest tea goes first and once, and its expired coffee stays.
        Assert.Contains("18 of lot <bdi>L402</bdi>", Assert.Single(sheets, sheet => sheet.Contains("L402")));
        Assert.DoesNotContain(sheets, sheet => sheet.Contains("L398"));
    }

    [Fact]
    public async Task Force_never_overwrites_a_file_that_is_being_read()
    {
        (await Terminal.Run("clear", _scenario, "--next", "--out", _scratch["out"])).Succeeded();
        var text = $"store,sku,stock\n007,{Formula},20\n";
        var count = _scratch.Write("out/stock.csv", text);

        string[][] readers = [[_scenario, "--next", "--stock", count], [_scratch["out/scenario.yaml"]]];
        foreach (var reader in readers)
        {
            var refused = await Terminal.Run(["clear", .. reader, "--out", _scratch["out"], "--force"]);
            Assert.Equal(2, refused.ExitCode);
            Assert.Contains("this command reads this file", refused.Errors);
        }
        Assert.Equal(text, await File.ReadAllTextAsync(count));
    }

    [Fact]
    public async Task A_runs_tables_name_the_period_store_and_product_and_come_as_a_workbook_too()
    {
        (await Terminal.Run("run", _scenario, "--out", _scratch["run"], "--workbook")).Succeeded();

        using var book = new XLWorkbook(_scratch["run/tables.xlsx"]);
        (string, string)[] tables =
            [("retailers", "id"), ("shipments", "from"), ("statements", "retailer"), ("ledger", "retailer")];
        foreach (var (table, id) in tables)
        {
            var rows = Rows(_scratch[$"run/{table}.csv"]);
            Assert.NotEmpty(rows);
            Assert.All(rows, row => Assert.Equal($"2025-W0{row["round"]}", row["period"]));
            Assert.All(rows, row => Assert.Equal(row[id], $"{row["store"]}/{row["product"]}".Trim('/')));
            Assert.Equal(1 + rows.Count, book.Worksheet(table).RowsUsed().Count());
        }
    }

    [Fact]
    public async Task A_table_longer_than_a_sheet_goes_on_in_the_next()
    {
        var table = _scratch.Write("ledger.csv", "entry\n1\n2\n3\n");

        await TablesWorkbook.Write(_scratch["tables.xlsx"], [table], CancellationToken.None, rowsOnASheet: 2);

        using var book = new XLWorkbook(_scratch["tables.xlsx"]);
        Assert.Equal(["entry", 1, 2], book.Worksheet("ledger").CellsUsed().Select(cell => cell.Value));
        Assert.Equal(["entry", 3], book.Worksheet("ledger 2").CellsUsed().Select(cell => cell.Value));
    }

    [Theory]
    [InlineData("clear examples/market.yaml --next", "drawn at random")]
    [InlineData("clear examples/two-shops.yaml --next --round 1", "--round: cannot be used with --next")]
    [InlineData("clear examples/two-shops.yaml --forecast last-period", "--forecast: needs --next")]
    [InlineData("clear examples/two-shops.yaml --next --backtest 3", "--backtest: a backtest needs the stock")]
    [InlineData("clear examples/two-shops.yaml --next --heading units=Qty", "--heading: needs --out")]
    [InlineData("run examples/two-shops.yaml --workbook", "--workbook needs --out")]
    public async Task A_flag_that_could_not_do_what_it_says_is_refused(string command, string cause)
    {
        var refused = await Terminal.Run(command.Split(' '));

        Assert.Equal(2, refused.ExitCode);
        Assert.Contains(cause, refused.Errors);
    }

    private static List<Dictionary<string, string>> Rows(string path)
    {
        using var csv = CsvReader.FromFile(path, new CsvReaderOptions { Separator = ',' });
        List<Dictionary<string, string>> rows = [];
        while (csv.Read())
            rows.Add(csv.Headers.ToDictionary(heading => heading, csv.GetString));
        return rows;
    }
}
