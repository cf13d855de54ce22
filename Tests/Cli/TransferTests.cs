using System.Globalization;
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
        var shown = await Terminal.Run("clear", _scenario, "--next", "--out", _scratch["out"], "--json");

        // 007 has 20 left and expects to sell 5; the other has none and expects 7, each worth 10 + 2 − 1 − 0.5.
        Assert.Equal(73.5m, (decimal)shown.Json["rounds"]![0]!["surplus"]!);
        Assert.Equal(73.5m, (decimal)shown.Json["next"]!["value"]!);
        Assert.Equal(
            ["product,from,to,units,freight,value,period", $"x;'=1+1,007,{Markup},7,3.5,73.5,2025-W03"],
            await File.ReadAllLinesAsync(_scratch["out/transfers.csv"]));

        using var book = new XLWorkbook(_scratch["out/transfers.xlsx"]);
        Assert.Equal(
            [Formula, "007", Markup, 7, 3.5, 73.5, "2025-W03"],
            book.Worksheet("transfers").Row(2).CellsUsed().Select(cell => cell.Value));

        var page = await File.ReadAllTextAsync(_scratch["out/transfers.html"]);
        Assert.Contains("From <bdi>007</bdi>", page);
        Assert.Contains("&lt;b&gt;Z&#252;rich", page);
        Assert.DoesNotContain("<b>Z", page);

        Assert.Equal(shown.Digest, (await Terminal.Run("clear", _scratch["out/scenario.yaml"], "--json")).Digest);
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
