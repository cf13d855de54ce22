using ActorMarket.Lab;
using ActorMarket.Platform;
using ActorMarket.Simulation;
using ActorMarket.Simulation.Input;

namespace ActorMarket.Tests;

/// <summary>Standings, capped fines and audits that err, in whole runs.</summary>
public sealed class SanctionTests : IDisposable
{
    /// <summary>Every key at once, with cheats of each kind and with chance everywhere.</summary>
    internal const string Town = """
        rounds: 60
        mechanism: vcg
        enforcement:
          {fine: 30, fine_cap: 200, audit_probability: 0.3, audit_cost: 7, audit_misses: 0.2, audit_false_alarms: 0.2,
          sanctions: [{name: watched, rounds: 3, audit_probability: 0.8, fine: 45},
            {name: out, rounds: 2, suspend: true}]}
        network: {topology: complete, cost: 2}
        defaults: {demand: 100, price: 50, penalty: 10, salvage: 30, stock: {uniform: {min: 80, max: 95}}}
        retailers:
          - {id: depot, stock: 200, salvage: 5}
          - {id: honest}
          - {id: hider, strategy: hide-stock}
          - {id: chancer, strategy: opportunist}
          - {id: refuser, stock: 120, salvage: 1, strategy: refuse-to-ship}
        """;

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void A_violation_leads_one_step_down_and_clean_rounds_one_step_up()
    {
        ValueArray<Sanction> steps = [new("watched", 2), new("fined", 1)];
        var standing = default(Standing);
        var path = "x.xx.x....".Select(round => standing = Standings.Next(standing, steps, round == 'x'));
        Assert.Equal(
            "1/0 1/1 2/0 2/0 1/0 2/0 1/0 1/1 0/0 0/0",
            string.Join(' ', path.Select(own => $"{own.Step}/{own.CleanRounds}")));
    }

    [Fact]
    public void A_retailer_that_is_always_caught_is_watched_and_suspended_in_turn()
    {
        var rounds = Played(Example(
            "enforcement.audit_probability=1",
            "enforcement.sanctions=[{name: watched, rounds: 3}, {name: suspended, rounds: 2, suspend: true}]"));
        var shop = rounds.Take(6).Select(round => round.Retailer("shop")).ToList();

        Assert.Equal(
            ["good", "watched", "suspended", "suspended", "watched", "suspended"], shop.Select(own => own.Standing));
        Assert.Equal([400, 400, 0, 0, 400, 0], shop.Select(own => own.Result.Fine.Amount));
        Assert.Equal(
            (Absence.Suspended, false, Money.Zero), (shop[2].Filing.Absence, shop[2].Deviated, shop[2].Result.Gain));
        Assert.Empty(rounds[2].Clearing.Shipments);
    }

    [Fact]
    public async Task The_actors_play_what_the_studies_do_and_the_ledger_pays_for_audits()
    {
        var world = Markets.Parse(Town);
        var rounds = await Simulator.Run(world).ToListAsync();

        Assert.Equal(Played(world).Select(Facts), rounds.Select(Facts));
        Assert.All(rounds, round => Assert.Equal(
            round.PlatformBalance, Ledger.Balances(round.Transfers).GetValueOrDefault(new Account(Party.Platform))));
        var all = rounds.SelectMany(round => round.Retailers).ToList();
        Assert.Equal(
            Money.Of(7 * all.Count(own => own.IsAudited)),
            Ledger.Balances(rounds.SelectMany(round => round.Transfers))[new Account(Party.Auditors)]);
        Assert.Equal(Money.Of(200), all.Max(own => own.Result.Fine));
        Assert.DoesNotContain(all, own => own is { Id.Name: "chancer", Standing: not "good", Deviated: true });

        static string Facts(RoundOutcome round) =>
            string.Join(' ', round.Retailers.Select(own => (own.Result.Enforcement.Standing, own.Result.Gain)));
    }

    [Fact]
    public void Audits_err_as_often_as_the_scenario_says_and_a_false_alarm_is_no_deviation()
    {
        var rounds = Played(new World(Markets.Parse(Town).Scenario with { Rounds = 3000 }));
        var (honest, hider) = (Audited("honest"), Audited("hider"));

        Assert.InRange(honest.Average(own => own.HadFalseAlarm ? 1.0 : 0), 0.17, 0.23);
        Assert.InRange(hider.Average(own => own.Violations.Count == 0 ? 1.0 : 0), 0.17, 0.23);
        Assert.DoesNotContain(honest, own => own.Deviated);
        Assert.All(
            honest.FindAll(own => own.HadFalseAlarm),
            own => Assert.Equal([new Violation(ViolationKind.HiddenStock, new Units(1))], own.Violations));

        List<RetailerOutcome> Audited(string id) =>
            [.. rounds.Select(round => round.Retailer(id)).Where(own => own.IsAudited)];
    }

    // A snapshot is taken every 20 rounds, and must hold the standings.
    [Theory]
    [InlineData(3)]
    [InlineData(21)]
    [InlineData(41)]
    public async Task Standings_outlive_an_interruption(int rounds)
    {
        var world = Markets.Parse(Town);
        await StoredRun.Create(_scratch["run"], world).Play().Take(rounds).ToListAsync();

        var resumed = await StoredRun.Open(_scratch["run"]).Play().ToListAsync();

        var expected = Played(world).Aggregate(Digest.Start, (digest, round) => digest.Then(round));
        Assert.Equal(expected, resumed.Aggregate(Digest.Start, (digest, round) => digest.Then(round)));
        Assert.Equal(expected, StoredRun.Open(_scratch["run"]).Verify().Digest);
    }

    [Fact]
    public void An_audit_works_the_standings_out_again()
    {
        var auditor = new Auditor(Example().Whole.Rulebook(Mechanisms.Solvers.TransportSolver.Incremental));
        Assert.Contains(
            "standings do not follow", auditor.Check(new RoundOpened(RoundNumber.First, [default, new(1, 0)])));
    }

    [Fact]
    public void A_seat_observes_its_standing_after_what_it_always_did()
    {
        using var games = new Games(Example("enforcement.audit_probability=1"), [new("shop")], 1, new StudyControl());
        using var without = new Games(Example("enforcement.sanctions=[]"), [new("shop")], 1, new StudyControl());
        games.Reset(new Seed(1));

        var seen = games.ObservationNames.Zip(games.Step(new[] { -1.0, 0, 1 }).Observations).ToDictionary();

        Assert.Equal(
            [.. without.ObservationNames, "standing", "clean_rounds", "suspended", "fine_cap"], games.ObservationNames);
        Assert.Equal((1, 0.6, 400), (seen["standing"], seen["audit_probability"], seen["fine_cap"]));
    }

    [Fact]
    public void A_scenario_reads_back_as_it_was_written()
    {
        var scenario = Markets.Parse(Town).Scenario;
        Assert.Equal(scenario.Enforcement, Markets.Parse(ScenarioWriter.ToYaml(scenario)).Scenario.Enforcement);
    }

    [Theory]
    [InlineData("sanctions: [{name: a}]", "'rounds' is missing")]
    [InlineData("sanctions: [{name: a, rounds: 0}]", "at least 1")]
    [InlineData("sanctions: [{name: a, rounds: 1001}]", "limit of 1,000")]
    [InlineData("sanctions: [{name: a, rounds: 1}, {name: A, rounds: 1}]", "for two steps")]
    [InlineData("sanctions: [{name: good, rounds: 1}]", "cannot be 'good'")]
    [InlineData("sanctions: [{name: a, rounds: 1, audit_probability: 2}]", "limit of 1")]
    [InlineData("sanctions: [{name: a, rounds: 1, suspend: true, fine: 3}]", "cannot go with 'suspend'")]
    [InlineData("audit_misses: -0.1", "negative")]
    [InlineData("audit_false_alarms: 1.5", "limit of 1")]
    [InlineData("fine_cap: -1", "negative")]
    public void Bad_rules_get_a_located_error(string keys, string cause)
    {
        var error = Assert.Throws<InputException>(() => Markets.Parse($"enforcement:\n  {keys}\n{Markets.TwoShops}"));
        Assert.Contains(cause, error.Message);
        Assert.Contains(":2:", error.Message);
    }

    internal static World Example(params string[] settings) => ScenarioFile.Load(
        Repository.Path("examples/sanctions.yaml"),
        new LoadOptions
        {
            Settings = [.. settings.Select(text => text.Split('=')).Select(own => new Setting(own[0], own[1]))],
        });

    internal static List<RoundOutcome> Played(World world)
    {
        using var retailers = new RetailerSet(world.Whole, new());
        return [.. retailers.PlayAll()];
    }
}
