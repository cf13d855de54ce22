using System.Text.Json.Nodes;
using ActorMarket.Lab;
using ActorMarket.Retailers;
using ActorMarket.Simulation;
using static ActorMarket.Tests.SanctionTests;

namespace ActorMarket.Tests;

/// <summary>The best policy under sanctions, and the fewest audits that leave it no breach.</summary>
public sealed class PolicyTests
{
    private const string Suspension = "enforcement.sanctions=[{name: out, rounds: 2, suspend: true}]";
    private const string RandomStock = "retailers.shop.stock={uniform: {min: 75, max: 99}}";

    private static readonly StudyControl Control = new();
    private static readonly RetailerId Shop = new("shop");

    private static readonly Dictionary<string, JsonNode> Cases = JsonNode
        .Parse(File.ReadAllText(Repository.Path("Tests/Cases/sanction-cases.json")))!.AsArray()
        .ToDictionary(known => (string)known!["name"]!, known => known!);

    public static TheoryData<string> Names => [.. Cases.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void The_regret_is_what_trying_every_move_finds(string name)
    {
        var world = Markets.Parse(Cases[name]["scenario"]!.ToJsonString());
        Assert.All(EpisodeSearch.Run(world, world.Scenario.Rounds, Control).Retailers, best =>
        {
            Assert.Equal((double)Cases[name]["regret"]![best.Id.Name]!, best.Gain.Mean, tolerance: 1e-4);
            Assert.True(best.Exact);
        });
    }

    [Theory]
    [InlineData("vcg", "12")]
    [InlineData("vcg", "deterrent")]
    [InlineData("wvt", "12")]
    [InlineData("wvt", "deterrent")]
    [InlineData("wvt-floor", "3")]
    [InlineData("{name: supply-auction, margin: 4}", "12")]
    [InlineData("{name: supply-auction, margin: 4}", "deterrent")]
    public void Where_the_moves_are_called_complete_no_other_gains_more_at_its_risk(string mechanism, string fine)
    {
        var complete = 0;
        foreach (var seed in Enumerable.Range(1, 40))
        {
            var market = Tiny(mechanism, fine, seed).Whole;
            var draw = market.Draws.Of(RoundNumber.First);
            var round = new Counterfactual(market, draw, draw.Truths);
            foreach (var (retailer, id) in market.Roster.Index())
            {
                if (RoundMoves.Of(round, id) is not { IsComplete: true } moves)
                    continue;
                complete++;
                var good = draw.Terms.EnforcementOf(retailer);
                foreach (var terms in (Enforcement[])[good, good.At(new Standing(1, 0))])
                {
                    var best = moves.All.Select(move => move.Under(terms)).ToList();
                    foreach (var (move, gain, risk) in EveryMove(round, retailer, terms))
                    {
                        Assert.True(
                            best.Exists(own => own.Risk <= risk + 1e-9 && own.Gain >= gain - 1e-6),
                            $"seed {seed}, {id}: {move} gains {gain} at a risk of {risk}");
                    }
                }
            }
        }
        Assert.InRange(complete, 100, 160);
    }

    [Theory]
    [InlineData("seed=1")]
    [InlineData("enforcement.audit_false_alarms=0.1")]
    [InlineData("enforcement.fine=deterrent")]
    public void A_replay_earns_the_regret_on_average(string setting)
    {
        var world = Example(setting, "enforcement.audit_misses=0.2");
        var found = EpisodeSearch.Run(world, 10, Control, [Shop]);
        var (best, replay) =
            (found.Retailers[0], Markets.Parse(ScenarioWriter.ToYaml(found.Replay(world, found.Retailers[0]))));

        var earned = Estimate.Of(Enumerable.Range(1, 2000).Select(seed =>
            Played(replay.Reseeded(new Seed(seed))).Sum(round => round.Retailer("shop").Result.Gain).AsDouble()));

        Assert.Equal(
            (best.TruthfulGain + best.Regret).AsDouble(), earned.Mean, tolerance: 1.5 * (earned.High - earned.Mean));
        Assert.True(best.Regret > Money.Of(500));
    }

    [Fact]
    public void With_random_draws_the_interval_holds_what_many_more_draws_give()
    {
        var world = Example(RandomStock);
        var truth = EpisodeSearch.Run(world, 10, Control, [Shop], episodes: 10_000).Retailers[0].Gain.Mean;
        var found = Enumerable.Range(2, 60)
            .Select(seed => EpisodeSearch.Run(world.Reseeded(new Seed(seed)), 10, Control, [Shop]).Retailers[0])
            .ToList();

        Assert.InRange(found.Count(best => best.Gain.Low <= truth && truth <= best.Gain.High), 53, 60);
        Assert.All(found, best => Assert.InRange(best.Gain.High - best.Gain.Mean, 1, truth / 5));
        Assert.DoesNotContain(found, best => best.Exact);
    }

    // Hiding gains 300. A cheat that is caught pays 400, and under suspension also loses two rounds of 450.
    [Fact]
    public void The_fewest_audits_are_those_of_the_closed_form()
    {
        var found = EpisodeDeterrence.Find(Example(Suspension), 20, Control);

        Assert.Equal([0.75m, 0.2308m, 0.75m], found.Plans.Select(plan => plan.AuditProbability));
        Assert.Equal((true, 19), (found.Exact, found.Plans[1].UnravelsFrom));
        Assert.Equal(0.75 * 15, found.Plans[0].Costs!.Total, 6);
    }

    [Fact]
    public void Neither_study_claims_a_proof_where_a_violation_leads_to_a_milder_step()
    {
        var world = Example(
            "enforcement.fine=deterrent",
            "enforcement.sanctions=[{name: harsh, audit_probability: 1, rounds: 9}, "
                + "{name: mild, audit_probability: 0, rounds: 9}]");

        Assert.False(EpisodeSearch.Run(world, 20, Control, [Shop]).Retailers[0].Exact);
        Assert.False(EpisodeDeterrence.Find(world, 20, Control).Exact);
    }

    [Theory]
    [InlineData("enforcement.audit_probability=0")]
    [InlineData("enforcement.audit_probability=0.3")]
    public void A_plan_whose_audits_may_suspend_the_innocent_is_not_proved(string ownAudits)
    {
        var world = Example(Suspension, "enforcement.audit_false_alarms=0.1", ownAudits);

        Assert.False(EpisodeDeterrence.Find(world, 20, Control).Exact);
    }

    [Fact]
    public void The_costs_are_those_of_honest_runs()
    {
        var world = Example(Suspension, "enforcement.audit_false_alarms=0.1", "retailers.shop.strategy=truthful");
        var plan = EpisodeDeterrence.Find(world, 20, Control).Plans[1];
        var rules = world.Scenario.Enforcement with { AuditProbability = (double)plan.AuditProbability! };
        var audited = new World(world.Scenario with { Enforcement = rules });

        var rounds = Enumerable.Range(1, 1000).SelectMany(seed => Played(audited.Reseeded(new Seed(seed)))).ToList();

        Assert.Equal(plan.Costs!.Audits, rounds.Average(round => round.Retailers.Count(own => own.IsAudited)), 0.01);
        Assert.Equal(
            plan.Costs.FalseAlarms, rounds.Average(round => round.Retailers.Count(own => own.HadFalseAlarm)), 0.004);
        Assert.Equal(plan.Costs.TradeLost, rounds.Average(round => 450 - round.Clearing.Surplus.AsDouble()), 3.0);
    }

    [Fact]
    public void A_cap_lets_a_false_report_pay_under_the_deterrent_fine()
    {
        var world = Example("enforcement.fine=deterrent", "enforcement.fine_cap=100");
        var best = BestResponses.Find(world, Control, retailers: [Shop])[0];

        Assert.Equal((Money.Of(200), true), (best.Regret, best.Exact));
        Assert.Contains(
            KnownManipulations.In(world), warning => warning.Contains("cap on fines", StringComparison.Ordinal));
        Assert.Null(Deterrence.Find(world, 1, Control).StopsEveryBreach);
    }

    [Theory]
    [InlineData("enforcement.audit_misses=0")]
    [InlineData("enforcement.audit_misses=0.2")]
    [InlineData("enforcement.audit_false_alarms=0.1")]
    public void Under_a_cap_the_setting_that_deter_gives_for_one_round_leaves_no_breach(string errors)
    {
        var world = Example("enforcement.sanctions=[]", errors);
        var setting = Deterrence.Find(world, 1, Control).StopsLoneBreaches!;
        var rules = world.Scenario.Enforcement with
        {
            OutsidePrice = Money.Of(setting.OutsidePrice),
            Fine = Money.Of(setting.Fine),
            AuditProbability = (double)setting.AuditProbability,
        };

        var found = EpisodeSearch.Run(new World(world.Scenario with { Enforcement = rules }), 1, Control);

        Assert.All(found.Retailers, best => Assert.Equal(Money.Zero, best.Regret));
        Assert.InRange(setting.AuditProbability, 0.75m, 0.95m);
    }

    private static World Tiny(string mechanism, string fine, int seed)
    {
        var random = new Seed(seed).Stream("tiny");
        var shops = Enumerable.Range(0, 4).Select(i =>
            $"{{id: r{i}, stock: {random.Between(0, 7)}, demand: {random.Between(0, 7)}, "
                + $"price: {random.Between(20, 40)}, salvage: {random.Between(0, 30)}, "
                + $"weight: {random.Between(1, 3)}}}");
        return Markets.Parse($$"""
            mechanism: {{mechanism}}
            enforcement:
              {fine: {{fine}}, fine_cap: {{random.Between(5, 60)}}, outside_price: {{random.Between(15, 60)}},
              audit_probability: 0.3, audit_misses: 0.2, audit_false_alarms: 0.1,
              sanctions: [{name: watched, rounds: 2, fine: {{random.Between(0, 40)}}, audit_probability: 0.7}]}
            network: {topology: line, cost: {{random.Between(0, 3)}}}
            defaults: {penalty: 2}
            retailers: [{{string.Join(", ", shops)}}]
            """);
    }

    private static IEnumerable<(object Move, double Gain, double Risk)> EveryMove(
        Counterfactual round, int retailer, Enforcement terms) =>
        from stock in Enumerable.Range(0, 30)
        from salvage in Enumerable.Sequence(0, 40, 4)
        let report = new Report(new Units(stock), Money.Of(salvage), Money.Zero)
        let played = round.With(retailer, report)
        from conduct in Enum.GetValues<Conduct>()
        select (
            (object)(report, conduct),
            (double)played.Expected(retailer, conduct, terms, account => account.Gain),
            (double)played.Expected(
                retailer, conduct, terms, account => Money.Of(account.Books[LedgerItem.Fine].Units.Any ? 1 : 0)));
}
