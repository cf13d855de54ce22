using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using ActorMarket.Input;
using ActorMarket.Simulation;
using ActorMarket.Simulation.Input;

namespace ActorMarket.Tests;

/// <summary>
/// Small made-up files whose headings are clear and whose meaning is not. In each expected.json, 'or_names' is what a
/// note, a warning or a refusal must say where the file cannot be read rightly unaided, and 'init' lists the files of a
/// draft.
/// </summary>
public sealed class MeaningCaseTests
{
    private static readonly string Folder = Repository.Path("Tests/Input/Meanings");

    public static TheoryData<string> Cases =>
        [.. Directory.GetDirectories(Folder).Select(path => Path.GetFileName(path))];

    [Theory]
    [MemberData(nameof(Cases))]
    public async Task An_export_is_read_rightly_or_its_doubt_is_named(string name)
    {
        var (folder, said) = (Path.Combine(Folder, name), new List<string>());
        var expected = JsonNode.Parse(File.ReadAllText(Path.Combine(folder, "expected.json")))!;
        var path = Path.Combine(folder, "scenario.yaml");
        var text = expected["init"] is null
            ? File.ReadAllText(path)
            : ScenarioDraft.For(Texts(expected["init"]).Select(file => Path.Combine(folder, file)), path);
        World? world = null;
        if (Record.Exception(() => world = ScenarioFile.Parse(text, path, new() { Warn = said.Add })) is { } refusal)
            said.Add(Assert.IsType<InputException>(refusal).Message);
        said = said.ConvertAll(message => message.Replace(folder, ""));

        var notes = world?.Reading.Tables.SelectMany(table => table.Notes) ?? [];
        if (Texts(expected["or_names"] ?? expected["warns"]) is [_, ..] words)
            Assert.Contains(said.Concat(notes), message => words.TrueForAll(message.Contains));
        if (expected["quiet"] is not null)
            Assert.Empty(said);
        if (expected["or_names"] is null)
            await AssertFigures(expected, Assert.IsType<World>(world));
    }

    [Theory]
    [InlineData("demand-cumulative")]
    [InlineData("demand-returns")]
    [InlineData("price-from-takings")]
    [InlineData("price-line-total")]
    [InlineData("product-sizes")]
    [InlineData("rows-ledger")]
    [InlineData("rows-subtotals")]
    [InlineData("rows-total-german")]
    [InlineData("stock-committed")]
    [InlineData("stock-received")]
    [InlineData("store-under-id")]
    public async Task The_line_that_a_doubt_offers_gives_the_right_figures(string name)
    {
        var path = Path.Combine(Folder, name, "scenario.yaml");
        var (text, said) = (File.ReadAllText(path), new List<string>());
        said.Add(Record.Exception(() => ScenarioFile.Parse(text, path, new() { Warn = said.Add }))?.Message ?? "");
        var offer = Regex.Match(
            string.Join('\n', said), @"[aA]dd ((columns|where): \{.*?\})[.;]").Groups[1].Value;

        var settled = text.Replace("retailers: stock.csv", "retailers: {file: stock.csv}")
            .Replace(".csv", $".csv, {offer}");
        var expected = JsonNode.Parse(File.ReadAllText(Path.Combine(Folder, name, "expected.json")))!;
        await AssertFigures(expected, ScenarioFile.Parse(settled, path));
    }

    private static async Task AssertFigures(JsonNode expected, World world)
    {
        if (expected["surplus"] is JsonArray surpluses)
            Assert.Equal(
                surpluses.Select(surplus => (decimal)surplus!),
                (await Simulator.Run(world).ToListAsync()).Select(round => round.Clearing.Surplus.Amount));
        var (totals, stores) = (StockTotals.Of(world.Scenario), world.Reading.Tables[0].Stores);
        Assert.Equal((int?)expected["stores"] ?? stores, stores);
        Assert.Equal((long?)expected["totals"]?["stock"] ?? totals.Stock, totals.Stock);
        Assert.Equal((long?)expected["totals"]?["demand"] ?? totals.Demand, totals.Demand);
    }

    private static List<string> Texts(JsonNode? node) =>
        node is JsonArray several ? [.. several.Select(text => (string)text!)] : node is null ? [] : [(string)node!];
}
