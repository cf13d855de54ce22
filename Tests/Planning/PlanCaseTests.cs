using System.Text.Json.Nodes;
using ActorMarket.Input;
using ActorMarket.Planning;
using ActorMarket.Simulation;
using ActorMarket.Simulation.Input;

namespace ActorMarket.Tests;

/// <summary>
/// Small made-up exports that invite a wrong plan. Each expected.json says why, and how much a store may send or get.
/// 'init' lists the files of a draft, and 'flags' those that the command line would name.
/// </summary>
public sealed class PlanCaseTests
{
    private static readonly string Folder = Repository.Path("Tests/Planning/Exports");

    public static TheoryData<string> Cases =>
        [.. Directory.GetDirectories(Folder).Select(path => Path.GetFileName(path)).Except(["count-twice"])];

    [Theory]
    [MemberData(nameof(Cases))]
    public void An_export_is_planned_rightly(string name)
    {
        var expected = Expected(name);

        var plan = Plan(name);

        AssertUnits(expected["sends"], line => line.From);
        AssertUnits(expected["gets"], line => line.To);
        if (expected["quiet"] is not null)
            Assert.Empty(plan.Cautions);
        if (expected["init"] is not null)
            Assert.Contains(plan.Cautions, caution => caution.Contains("marked ASSUMED", StringComparison.Ordinal));

        void AssertUnits(JsonNode? ranges, Func<PlannedTransfer, string> end)
        {
            foreach (var (store, range) in ranges?.AsObject() ?? [])
            {
                var units = plan.Transfers.Where(line => end(line) == store).Sum(line => line.Units.Count);
                Assert.InRange(units, (long)range![0]!, (long)range[1]!);
            }
        }
    }

    [Fact]
    public void A_count_whose_every_row_is_there_twice_is_refused() =>
        Assert.Contains("stock.csv", Assert.Throws<InputException>(() => Plan("count-twice")).Message);

    [Fact]
    public void A_draft_takes_a_fresh_count_beside_sales_that_have_their_own_stock()
    {
        var path = Repository.Path("examples/depot/draft.yaml");
        var draft = ScenarioDraft.For(Directory.GetFiles(Repository.Path("examples/depot"), "*.csv"), path);

        var plan = TransferPlanner.Plan(ChainFile.Parse(draft, path));

        Assert.DoesNotContain("TO DO", draft);
        Assert.Equal(
            [48, 7, 78], plan.Positions.Where(each => each.Store == "Depot").Select(each => each.Stock.Count));
    }

    private static JsonNode Expected(string name) =>
        JsonNode.Parse(File.ReadAllText(Path.Combine(Folder, name, "expected.json")))!;

    private static TransferPlan Plan(string name)
    {
        var (expected, path) = (Expected(name), InCase("scenario.yaml"));
        var flags = (expected["flags"]?.AsArray() ?? []).Chunk(2)
            .ToDictionary(flag => (string)flag[0]!, flag => InCase((string)flag[1]!));
        var text = expected["init"] is JsonArray files
            ? ScenarioDraft.For(files.Select(file => InCase((string)file!)), path)
            : File.ReadAllText(path);
        var options = new ChainOptions
        {
            Stock = flags.GetValueOrDefault("--stock"),
            Forecast = flags.GetValueOrDefault("--forecast"),
        };
        return TransferPlanner.Plan(ChainFile.Parse(text, path, options));

        string InCase(string file) => Path.Combine(Folder, name, file);
    }
}
