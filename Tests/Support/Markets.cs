using ActorMarket.Lab;
using ActorMarket.Mechanisms;
using ActorMarket.Mechanisms.Networks;
using ActorMarket.Mechanisms.Solvers;
using ActorMarket.Retailers;
using ActorMarket.Simulation;

namespace ActorMarket.Tests.Support;

/// <summary>Seeded markets for tests.</summary>
internal static class Markets
{
    public const string TwoShops = """
        network: {edges: [{from: seller, to: buyer, cost: 10}]}
        defaults: {demand: 100, price: 50, penalty: 10, salvage: 5, purchase_cost: 20}
        retailers:
          - {id: seller, stock: 110}
          - {id: buyer, stock: 90}

        """;

    public static World Parse(string yaml, LoadOptions? options = null) =>
        ScenarioFile.Parse(yaml, "test.yaml", options);

    public static World Example(string name) => ScenarioFile.Load(Repository.Path($"examples/{name}.yaml"));

    public static RoundOutcome Clear(Scenario scenario, TransportSolver? solver = null) =>
        Simulator.Clear(new World(scenario), solver ?? TransportSolver.Incremental);

    public static RoundOutcome Clear(string yaml) => Simulator.Clear(Parse(yaml), TransportSolver.Incremental);

    public static RetailerOutcome Retailer(this RoundOutcome outcome, string id) =>
        outcome.Retailers.Single(retailer => retailer.Id.Name == id);

    /// <summary>Truthful retailers. Odd seeds draw from so few values that most lanes and quantities tie.</summary>
    public static Scenario Random(int seed, MechanismKind mechanism, int mostRetailers = 10)
    {
        var random = new Seed(seed).Stream("market");
        var tied = seed % 2 == 1;
        var retailers = Enumerable.Range(0, (int)random.Between(2, mostRetailers)).Select(i => new RetailerSpec(
            new RetailerId($"r{i}"), Quantity(), Quantity(), Amount(30, 60), Amount(0, 10), Amount(0, 25))
        {
            Weight = tied ? Weight.Of(random.Between(1, 2)) : new Weight(random.Between(500_000, 2_500_000)),
            Commission = Amount(0, 5),
        }).ToValueArray();
        var edges = retailers
            .SelectMany(_ => retailers, (from, to) => new Edge(from.Id.Name, to.Id.Name, Amount(0, 20)))
            .Where(_ => random.Chance(0.4));
        var network = new ListedEdges(
            [.. edges], Directed: random.Chance(0.3), random.Chance(0.3) ? Routing.Direct : Routing.Shortest);
        return new Scenario(retailers, network) { Seed = new Seed(seed), Mechanism = new MechanismChoice(mechanism) };

        FixedQuantity Quantity() => new(new Units(tied ? 10 * random.Between(0, 3) : random.Between(0, 150)));

        Money Amount(int min, int max) =>
            tied ? Money.Of(min + 5 * random.Between(0, 1)) : new Money(random.Between(min * 10_000, max * 10_000));
    }

    /// <summary>
    /// The same market with each retailer on any built-in strategy but a program, and audits half the time.
    /// </summary>
    public static Scenario WithMischief(this Scenario scenario)
    {
        var random = scenario.Seed.Stream("mischief");
        var kinds = StrategyKind.BuiltIn.Where(kind => kind.Name != "program").ToList();
        return scenario with
        {
            Enforcement = scenario.Enforcement with { AuditProbability = 0.5 },
            Retailers =
            [
                .. scenario.Retailers.Select(retailer =>
                    retailer with { Strategy = new StrategyChoice(kinds[random.Index(kinds.Count)]) }),
            ],
        };
    }

    public static Scenario WithReport(this Scenario scenario, int retailer, Report report) =>
        BestResponses.Replaying(scenario, (scenario.Retailers[retailer].Id, report));

    public static Report AnyReport(RandomSource random) =>
        new(
            new Units(random.Between(0, 200)),
            new Money(random.Chance(0.2) ? 0 : random.Between(0, 400_000)),
            Money.Of(random.Between(0, 40)));
}
