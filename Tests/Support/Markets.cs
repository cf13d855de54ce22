using System.Text.Json;
using ActorMarket.Lab;
using ActorMarket.Mechanisms;
using ActorMarket.Mechanisms.Solvers;
using ActorMarket.Retailers;
using ActorMarket.Simulation;

namespace ActorMarket.Tests;

/// <summary>Fixed markets for tests, and ways to change them.</summary>
internal static class Markets
{
    public const string TwoShops = """
        network: {edges: [{from: seller, to: buyer, cost: 10}]}
        defaults: {demand: 100, price: 50, penalty: 10, salvage: 5, purchase_cost: 20}
        retailers:
          - {id: seller, stock: 110}
          - {id: buyer, stock: 90}

        """;

    /// <summary>Every built-in strategy but those that need a command or a list.</summary>
    public static ValueArray<StrategyKind> Mischief { get; } =
        [.. StrategyKind.BuiltIn.Where(kind => kind.Name is not ("program" or "by-round" or "by-standing"))];

    public static TheoryData<string> Mechanisms => [.. MechanismKind.BuiltIn.Select(kind => kind.Name)];

    public static MechanismKind Mechanism(string name) => MechanismKind.BuiltIn.Single(kind => kind.Name == name);

    public static World Parse(string yaml, LoadOptions? options = null) =>
        ScenarioFile.Parse(yaml, "test.yaml", options);

    public static World Example(string name) => ScenarioFile.Load(Repository.Path($"examples/{name}.yaml"));

    public static World OrangeJuice() => Parse($$"""
        retailers: {{JsonSerializer.Serialize(Repository.DataFile("orange-juice-stores.csv"))}}
        history:
          file: {{JsonSerializer.Serialize(Repository.DataFile("orange-juice-sales.csv"))}}
          columns: {demand: cartons, price: price_per_carton}
          ordering: {name: moving-average, window: 4}
        defaults: {penalty: 0.5, salvage: 0.4}
        network: {cost_per_km: 0.03}
        """);

    /// <summary>A market that is apt to mislead a study. Its file's first line has the right answer.</summary>
    public static World LabCase(string name, params ValueArray<Setting> settings) =>
        ScenarioFile.Load(Repository.Path($"Tests/Lab/Cases/{name}.yaml"), new LoadOptions { Settings = settings });

    public static RoundOutcome Clear(Scenario scenario, TransportSolver? solver = null) =>
        Simulator.Clear(new World(scenario), solver ?? TransportSolver.Incremental);

    public static RoundOutcome Clear(string yaml) => Simulator.Clear(Parse(yaml), TransportSolver.Incremental);

    public static RetailerOutcome Retailer(this RoundOutcome outcome, string id) =>
        outcome.Retailers.Single(retailer => retailer.Id.Name == id);

    /// <summary>The same market with the strategies of <see cref="Mischief"/> in turn, from the last.</summary>
    public static Scenario WithMischief(this Scenario scenario) =>
        scenario.Playing(scenario.Retailers.Select((_, i) => Mischief[^(1 + i % Mischief.Count)]));

    /// <summary>The same market on these strategies, with audits half the time.</summary>
    public static Scenario Playing(this Scenario scenario, IEnumerable<StrategyKind> kinds) => scenario with
    {
        Enforcement = scenario.Enforcement with { AuditProbability = 0.5 },
        Retailers = [.. scenario.Retailers.Zip(kinds, (spec, kind) => spec with { Strategy = new(kind) })],
    };

    public static Scenario WithReport(this Scenario scenario, int retailer, Report report) =>
        BestResponses.Replaying(scenario, (scenario.Retailers[retailer].Id, report));
}
