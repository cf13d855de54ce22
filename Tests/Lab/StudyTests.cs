using ActorMarket.Lab;
using ActorMarket.Reporting;
using ActorMarket.Retailers;
using ActorMarket.Simulation;

namespace ActorMarket.Tests;

public sealed class StudyTests
{
    private static readonly StudyControl Control = new();
    private static readonly StrategyChoice Shade = new(ShadeSalvage.Kind);

    [Fact]
    public void An_estimate_has_Students_interval()
    {
        var estimate = Estimate.Of([1, 2, 3, 4, 5]);
        Assert.Equal((3, 1.0368, 4.9632), (estimate.Mean, Math.Round(estimate.Low, 4), Math.Round(estimate.High, 4)));
    }

    [Fact]
    public void A_trial_shows_who_pays_for_a_lie()
    {
        var trial = StrategyTrial.Run(
            Markets.Example("two-shops"),
            [Shade, new(Withhold.Kind)],
            draws: 4,
            new RetailerId("seller"),
            Control).Strategies;
        Assert.Equal(
            (25, 1, 25, -50), (trial[0].Gain.Mean, trial[0].Pays, trial[0].Others.Mean, trial[0].Platform.Mean));
        Assert.Equal((-450, 0, Money.Of(-450)), (trial[1].Gain.Mean, trial[1].Pays, trial[1].Worst));
    }

    [Theory]
    [InlineData(2, 2)]
    [InlineData(4, 6)]
    [InlineData(3, 5)]
    public void In_a_trial_each_retailer_meets_each_period_once(int retailers, int periods)
    {
        var world = Markets.Parse($$"""
            network: {topology: star, cost: 1}
            defaults: {price: 9, penalty: 1, salvage: 1, demand: 3}
            retailers: {count: {{retailers}}, stock: {series: [{{string.Join(", ", Enumerable.Range(1, periods))}}]} }
            """);
        var draws = StrategyTrial.Run(world, [Shade], retailers * periods, null, Control).Draws;
        Assert.Equal(retailers * periods, draws.DistinctBy(draw => (draw.Retailer, draw.Draw % periods)).Count());
    }

    [Fact]
    public void Draws_are_paired_so_the_truth_ties_with_itself_exactly() =>
        Assert.All(
            StrategyTrial.Run(Markets.Example("market"), [StrategyChoice.Truth], 50, null, Control).Draws,
            draw => Assert.Equal((Money.Zero, Money.Zero), (draw.Gain, draw.Others)));

    [Fact]
    public void Lies_about_stock_stop_paying_just_at_the_thresholds()
    {
        var scenario = Markets.Parse("""
            mechanism: vcg
            network: {topology: line, cost: 3.5}
            defaults: {demand: 100, price: 50, penalty: 10, salvage: 5}
            retailers: [{id: a, stock: 130}, {id: b, stock: 90, salvage: 21.25}, {id: c, stock: 104, salvage: 9}, {id: d, stock: 60, price: 12}]
            """).Scenario;
        var thresholds = Deterrence.Find(new World(scenario), draws: 1, Control).Thresholds;
        var (price, fine) = (Least(Breach.PhantomStock), Least(Breach.PhantomDemand));
        Assert.True(price > Money.Zero && fine > Money.Zero);

        Assert.Equal(
            [false, true],
            new[] { price, price - new Money(1) }.Select(setting => AnyLiePays(new(OutsidePrice: setting))));
        Assert.Equal(
            [false, true], new[] { fine, fine - new Money(1) }.Select(setting => AnyLiePays(new(Fine: setting))));

        Money Least(Breach breach) => Money.Of(thresholds.First(found => found.Breach == breach).Least!.Value);

        bool AnyLiePays(ActorMarket.Platform.EnforcementSettings rules) =>
            BestResponses.Find(new World(scenario with { Enforcement = rules }), Control)
                .Any(found => found.Regret > Money.Zero);
    }

    [Theory]
    [InlineData(60, 0.25, 0.25)]
    [InlineData(10, 1, null)]
    public void Hiding_stops_when_the_expected_fine_meets_its_gain_of_15_a_unit(
        int fine, double least, double? againstNoBreach)
    {
        var world = Markets.Parse(
            $"{Markets.TwoShops}mechanism: vcg\nenforcement: {{fine: {fine}}}\n"
                + $"overrides: {{seller: {{stock: 130}}, buyer: {{salvage: 30}}}}");
        var hiding = Deterrence.Find(world, 1, Control).Thresholds.Single(found => found.Breach == Breach.HiddenStock);
        Assert.Equal((least, againstNoBreach), ((double?)hiding.Least, (double?)hiding.LeastAgainstNoBreach));
    }

    [Theory]
    [InlineData(0, 15, 1)]
    [InlineData(0.25, 60, 0.25)]
    public void The_joint_setting_makes_the_expected_fine_meet_that_gain(double own, int fine, double audits)
    {
        var world = Markets.Parse(
            $"{Markets.TwoShops}mechanism: vcg\nenforcement: {{audit_probability: {own}}}\n"
                + $"overrides: {{seller: {{stock: 130}}, buyer: {{salvage: 30}}}}");
        var joint = Deterrence.Find(world, 1, Control).StopsLoneBreaches!;
        Assert.Equal((fine, (decimal)audits, true), (joint.Fine, joint.AuditProbability, joint.Exact));
    }

    [Theory]
    [InlineData("wvt", "shade-salvage")]
    [InlineData("wvt-floor", "truthful")]
    public void A_population_finds_the_strategy_that_pays(string mechanism, string winner)
    {
        var world =
            Markets.Parse($"{Markets.TwoShops}mechanism: {mechanism}\noverrides: {{buyer: {{weight: 2, stock: 80}}}}");
        var found = Evolution.Run(
            world,
            mechanism == "wvt"
                ? [StrategyChoice.Truth, Shade, new(Withhold.Kind)]
                : [StrategyChoice.Truth, new(Withhold.Kind), new(PhantomStock.Kind)],
            40,
            Control);
        Assert.Equal(
            [winner, "truthful"],
            found.Roles.Select(role => role.Equilibrium.Single(own => own.Share > 0.99).Strategy));
        Assert.InRange(found.RegretBound, found.Regret, 0.01);
    }

    [Theory]
    [InlineData("greedy")]
    [InlineData("matcher")]
    public async Task Learners_find_the_lie_from_their_own_gains(string learner)
    {
        var late = (await Simulator.Run(Markets.Example("learners")).ToListAsync())
            .Skip(800)
            .Select(round => round.Retailer(learner))
            .ToList();
        Assert.InRange(late.Count(retailer => retailer.Filing.Report!.Salvage < retailer.Type.Salvage), 160, 199);
    }

    [Fact]
    public void Every_study_gives_the_same_numbers_on_any_number_of_threads()
    {
        var world = Markets.Example("market");
        Func<StudyControl, object>[] studies =
        [
            control => BestResponses.Find(world, control),
            control => Collusion.Find(world, 3, control, tries: 100),
            control => StrategyTrial.Run(world, StrategyChoice.UsualMenu, 40, null, control),
            control => Deterrence.Find(world, 2, control),
            control => Evolution.Run(world, [StrategyChoice.Truth, Shade], 20, control),
            control => Calibration.OfCommissions(world, 400, control).Scores,
        ];
        Assert.All(
            studies,
            study => Assert.Equal(
                Json.Of(study(new StudyControl { Threads = 1 })), Json.Of(study(new StudyControl { Threads = 5 }))));
    }
}
