using System.Text.Json.Nodes;
using ActorMarket.Lab;
using ActorMarket.Retailers;
using ActorMarket.Simulation;

namespace ActorMarket.Tests;

/// <summary>Joint reports and conduct, against searches that try every one.</summary>
public sealed class RingTests
{
    private static readonly StudyControl Control = new();

    private static readonly Dictionary<string, JsonNode> Cases = JsonNode
        .Parse(File.ReadAllText(Repository.Path("Tests/Cases/ring-cases.json")))!.AsArray()
        .ToDictionary(known => (string)known!["name"]!, known => known!);

    public static TheoryData<string> Names => [.. Cases.Keys];

    public static TheoryData<string> SomeMechanisms => ["vcg", "wvt", "supply-auction", "dual-price", "posted-price"];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_ring_finds_what_trying_everything_does_and_its_replay_gains_that(string name)
    {
        var world = Markets.Parse(Cases[name]["scenario"]!.ToJsonString());
        var members = Cases[name]["members"]!.AsArray().Select(id => new RetailerId((string)id!)).ToList();

        var found = new LieSearch { Rings = [members] }.Run(world, Control);

        var ring = found.Rings.Single();
        Assert.True(ring.Regret.Amount >= (decimal)Cases[name]["regret"]!, $"{ring.Regret}");
        var (replay, honest) = (Markets.Parse(ScenarioWriter.ToYaml(found.Replay(ring))).Scenario, world.Scenario);
        Assert.Equal(ring.Gain.Amount, Expected(replay, InRing), 3);
        Assert.Equal(ring.Regret.Amount, Expected(replay, InRing) - Expected(honest, InRing), 3);
        Assert.Equal(ring.FromOthers.Amount, Expected(honest, Outside) - Expected(replay, Outside), 3);
        Assert.Equal(ring.FromPlatform.Amount, Expected(honest, Balance) - Expected(replay, Balance), 3);

        Money InRing(RoundOutcome round) => members.Sum(id => round.Retailer(id.Name).Result.Gain);

        Money Outside(RoundOutcome round) => round.Retailers.Sum(own => own.Result.Gain) - InRing(round);

        static Money Balance(RoundOutcome round) => round.PlatformBalance;
    }

    [Fact]
    public void A_pair_that_hides_stock_is_found_and_deterred()
    {
        var world = Markets.LabCase("pair-hides-stock");
        var pair = Collusion.Find(world, 1, Control).Single();
        Assert.Equal((Money.Of(3650), Conduct.HideStock), (pair.Regret, pair.Moves[1].Conduct));

        var found = Deterrence.Find(world, 1, Control);

        Assert.Equal(
            (40, 1, false),
            (found.StopsEveryBreach!.Fine, found.StopsEveryBreach.AuditProbability, found.StopsEveryBreach.Exact));
        Assert.Equal(Money.Of(50), Collusion.Find(Under(found.StopsEveryBreach, world), 1, Control).Single().Regret);
    }

    [Fact]
    public void Members_in_different_markets_gain_what_each_part_does()
    {
        var world = Markets.Parse("""
            mechanism: vcg
            network: {topology: complete, cost: 10}
            defaults: {demand: 100, price: 50, penalty: 10, salvage: 5}
            retailers:
              - {id: a/tea, store: a, product: tea, stock: 200}
              - {id: b/tea, store: b, product: tea, stock: 90}
              - {id: a/jam, store: a, product: jam, stock: 110}
              - {id: b/jam, store: b, product: jam, stock: 90}
            """);
        Assert.Equal(Money.Of(3650 + 50), new LieSearch { Rings = [world.Roster] }.Run(world, Control).Rings[0].Regret);
    }

    // Too many reports for the usual search to try them all.
    [Theory]
    [MemberData(nameof(SomeMechanisms))]
    public void Climbing_finds_nearly_all_that_trying_everything_does(string mechanism)
    {
        var regrets = Enumerable.Range(1, 6).Select(seed => Random(mechanism, seed, most: 25)).AsParallel()
            .Select(world => (Climbed: RegretOf(world, 3000), All: RegretOf(world, 100_000)))
            .ToList();
        Assert.InRange(regrets.Sum(own => own.Climbed) / regrets.Sum(own => own.All), 0.98m, 1.02m);

        static decimal RegretOf(World world, int tries) =>
            new LieSearch { Rings = [[new("r0"), new("r1")]], Retailers = [], Tries = tries }.Run(world, Control)
                .Rings[0].Regret.Amount;
    }

    [Theory]
    [MemberData(nameof(SomeMechanisms))]
    public void No_pair_gains_by_a_breach_under_the_headline_setting(string mechanism) => Assert.All(
        Enumerable.Range(1, 8),
        seed =>
        {
            var world = Random(mechanism, seed, most: 6);
            var deterred = Under(Deterrence.Find(world, 1, Control).StopsEveryBreach!, world);
            var round = Counterfactual.AsReported(deterred.Whole, [RoundNumber.First], new())[0];
            foreach (var (first, second) in new[] { (0, 1), (0, 2), (0, 3), (1, 2), (1, 3), (2, 3) })
            {
                var moves = EveryReport(round, first)
                    .SelectMany(
                        _ => EveryReport(round, second), (a, b) => RingMove.Of(round, [first, second], [a, b], null))
                    .ToList();

                // A lie that breaks no rule may need another salvage value than these two.
                var (clean, _) = new RingSearch(round, [first, second], Lies.All, 4000, null, default).CleanAndBest();
                Assert.InRange(
                    moves.Max(move => move.Gain), 0, Math.Max(clean, moves.Max(move => move.IfClean)!.Value));
            }
        });

    private static IEnumerable<Report> EveryReport(Counterfactual round, int retailer) =>
        from stock in Enumerable.Range(0, (int)round.Draw.Facts.Sum(own => own.Demand).Count + 2)
        from salvage in new[] { round.Draw.Types[retailer].Salvage, Money.Zero }
        select new Report(new Units(stock), salvage, Money.Zero);

    private static World Random(string mechanism, int seed, int most)
    {
        var random = new Seed(seed).Stream(mechanism);
        var shops = Enumerable.Range(0, 4).Select(i =>
            $"{{id: r{i}, stock: {random.Between(0, most)}, demand: {random.Between(0, most)}, "
                + $"price: {random.Between(30, 60)}, "
                + $"salvage: {random.Between(1, 25)}, weight: {random.Between(1, 3)}}}");
        return Markets.Parse($$"""
            mechanism: {{mechanism}}
            enforcement: {audit_probability: {{random.Between(0, 2) * 0.2}}}
            network: {topology: line, cost: {{random.Between(1, 9)}}}
            defaults: {penalty: 5}
            retailers: [{{string.Join(", ", shops)}}]
            """);
    }

    private static World Under(JointSetting setting, World world) => new(world.Scenario with
    {
        Enforcement = new(Money.Of(setting.OutsidePrice), Money.Of(setting.Fine), (double)setting.AuditProbability),
    });

    private static decimal Expected(Scenario scenario, Func<RoundOutcome, Money> figure)
    {
        var chance = (decimal)scenario.Enforcement.AuditProbability;
        return (1 - chance) * WithAudits(0) + chance * WithAudits(1);

        decimal WithAudits(double share) =>
            figure(Markets.Clear(scenario with { Enforcement = scenario.Enforcement with { AuditProbability = share } })).Amount;
    }
}
