using System.Text.Json.Nodes;
using ActorMarket.Simulation;
using ActorMarket.Simulation.Input;

namespace ActorMarket.Tests;

/// <summary>Small made-up files in the shapes of real exports. Each expected.json says what it shows.</summary>
public sealed class ExportCaseTests
{
    private static readonly string Folder = Repository.Path("Tests/Input/Exports");

    // These are refused until they have one of the lines on offer.
    private static readonly Dictionary<string, string> Settlements = new()
    {
        ["column-revenue"] = "ignore: [Sales]",
        ["rows-absent"] = "absent: closed",
        ["rows-sales-capped"] = "sold_out: as-sold",
    };

    // No line could give these the surplus that their authors meant.
    private static readonly string[] Refused = ["rows-name-case", "rows-store-stock"];

    // No lane reaches one of their retailers.
    private static readonly string[] WithLoneRetailer = ["column-product-name", "lanes-minus-one"];

    // These have a column that varies, and that their scenario neither reads nor lists under 'ignore'.
    private static readonly string[] WithUnreadColumn = ["column-row-number", "log-of-sales"];

    public static TheoryData<string> Cases =>
        [.. Directory.GetDirectories(Folder).Select(path => Path.GetFileName(path))];

    [Theory]
    [MemberData(nameof(Cases))]
    public async Task An_export_gives_its_surplus_and_only_the_warnings_that_it_should(string name)
    {
        var expected = JsonNode.Parse(File.ReadAllText(Path.Combine(Folder, name, "expected.json")))!;
        var path = Path.Combine(Folder, name, "scenario.yaml");
        var (text, word) = (File.ReadAllText(path), (string?)expected["warns"]);
        if (Settlements.TryGetValue(name, out var line) || Refused.Contains(name))
        {
            var refusal = Assert.Throws<InputException>(() => ScenarioFile.Parse(text, path)).Message;
            Assert.Contains(line ?? (string)expected["or_names"]!, refusal.Replace(Path.Combine(Folder, name), ""));
            if (line is null)
                return;
            text = text.Replace("history: sales.csv", "history: {file: sales.csv}").Replace(".csv", $".csv, {line}");
            word = null;
        }

        var world = ScenarioFile.Parse(text, path);

        var warnings = world.Reading.Warnings.Select(said => said.Replace(Path.Combine(Folder, name), "")).ToList();
        var unread = warnings.RemoveAll(warning =>
            WithUnreadColumn.Contains(name) && warning.Contains("ignore: [", StringComparison.Ordinal));
        Assert.Equal(WithUnreadColumn.Contains(name) ? 1 : 0, unread);

        // A market has no use for a lane's capacity, so that case cannot give its surplus.
        if ((name == "lanes-capacity" ? "capacity" : word) is { } named)
            Assert.Contains(warnings, warning => warning.Contains(named, StringComparison.OrdinalIgnoreCase));
        else
            Assert.Equal(WithLoneRetailer.Contains(name) ? 1 : 0, warnings.Count);
        if (name != "lanes-capacity")
            Assert.Equal(
                expected["surplus"]!.AsArray().Select(surplus => (decimal)surplus!),
                (await Simulator.Run(world).ToListAsync()).Select(round => round.Clearing.Surplus.Amount));
        Assert.Equal(world.Scenario, Markets.Parse(ScenarioWriter.ToYaml(world.Scenario)).Scenario);
    }
}
