using ActorMarket.Lab;
using ActorMarket.Mechanisms;
using ActorMarket.Simulation;
using CsCheck;

namespace ActorMarket.Tests;

/// <summary>
/// Attempts to refute docs/truthfulness.md, in its order. <see cref="FalseNameTests"/> has those on two names, and
/// <see cref="LabCaseTests"/> the one on shipping at a loss.
/// </summary>
public sealed class TruthfulnessTests
{
    private static readonly StudyControl Control = new() { Threads = 1 };

    public static TheoryData<string> Truthful => ["vcg", "wvt-floor", "vcg-commission", "supply-auction"];

    public static TheoryData<string> Others =>
        ["dual-price", "posted-price", "participation-fee", "shapley", "nucleolus", "tau-value", "trade-reduction"];

    [Fact]
    public void Where_a_run_gives_no_warning_no_report_pays() =>
        Gen.OneOf([.. MechanismKind.BuiltIn.Where(kind => kind.MostRetailers is null)]).SelectMany(TinyMarkets.Under)
            .Where(scenario => !KnownManipulations.In(new World(scenario)).Any())
            .Holds(200, scenario => Assert.False(AnyReportPays(scenario)));

    [Fact]
    public void Under_wvt_a_lighter_seller_gains_the_stated_amount_on_each_unit() =>
        Gen.Select(Gen.Int[1, 4], Gen.Int[0, 4], Gen.Int[0, 40]).Holds(100, figures =>
        {
            var (light, heavy, salvage) = (figures.Item1, figures.Item1 + figures.Item2, figures.Item3);
            var world = Markets.Parse(
                $"{Markets.TwoShops}overrides: {{seller: {{weight: {light}, salvage: {salvage}}}, "
                    + $"buyer: {{weight: {heavy}}}}}");
            var stated = 10 * ((decimal)heavy / light - 1) * salvage;
            Assert.InRange(BestResponses.Find(world, Control)[0].Regret.Amount - stated, -0.0001m, 0.0001m);
        });

    [Fact]
    public void With_equal_weights_no_report_pays_under_wvt() => Orderly(Wvt.Kind)
        .Select(scenario => Each(scenario, spec => spec with { Weight = Weight.Of(2) }))
        .Holds(200, scenario => Assert.False(AnyReportPays(scenario)));

    [Theory]
    [MemberData(nameof(Truthful))]
    public void No_report_pays_under_a_truthful_mechanism_whatever_the_others_report(string mechanism) =>
        Orderly(Markets.Mechanism(mechanism)).WithMischief()
            .Holds(200, scenario => Assert.False(AnyReportPays(scenario)));

    [Theory]
    [MemberData(nameof(Truthful))]
    public void That_needs_a_sale_to_beat_salvage(string mechanism) => Assert.Contains(
        Orderly(Markets.Mechanism(mechanism)).Cases(200),
        scenario => AnyReportPays(scenario with
        {
            Retailers = scenario.Retailers.With(0, scenario.Retailers[0] with { Salvage = new Money(13) }),
        }));

    [Fact]
    public void And_it_needs_positive_weights() => Assert.Contains(
        Orderly(WvtFloor.Kind).Cases(200),
        scenario => AnyReportPays(scenario with
        {
            Retailers = scenario.Retailers.With(0, scenario.Retailers[0] with { Weight = Weight.Of(0) }),
        }));

    [Theory]
    [InlineData("vcg")]
    [InlineData("wvt-floor")]
    public void Without_commissions_the_platform_never_makes_money(string mechanism) =>
        Generate.Market(Markets.Mechanism(mechanism))
            .Holds(500, scenario => Assert.True(Markets.Clear(scenario).PlatformBalance <= Money.Zero));

    [Fact]
    public void With_default_enforcement_no_lie_about_stock_alone_pays_under_wvt() => Orderly(Wvt.Kind)
        .Holds(200, scenario => Assert.False(AnyReportPays(scenario, Lies.Stock)));

    [Fact]
    public void With_weak_enforcement_lies_about_stock_pay_in_the_example_market()
    {
        var market = Markets.Example("market").Under(Vcg.Kind).Scenario;
        Assert.Equal(8, Liars(market with { Enforcement = new(OutsidePrice: Money.Of(35)) }).Count);

        var unfined = market with { Enforcement = market.Enforcement with { Fine = Money.Zero }, Seed = new Seed(3) };
        Assert.Equal(1311, Math.Round(Liars(unfined).Max(found => found.Regret).Amount));

        static List<BestResponse> Liars(Scenario scenario) =>
            [.. BestResponses.Find(new World(scenario), Control).Where(found => found.Regret > Money.Zero)];
    }

    [Fact]
    public void Under_shapley_a_lie_about_stock_pays_despite_default_enforcement()
    {
        var world = Markets.Example("market").Under(Markets.Mechanism("shapley"));
        Assert.Equal(87, (int)BestResponses.Find(world, Control, Lies.Stock).Max(found => found.Regret).Amount);
    }

    [Theory]
    [InlineData(0, 150, 0)]
    [InlineData(1, -300, 1)]
    public void Hidden_stock_pays_and_goes_unseen_unless_it_is_audited(int audits, int gain, int violations)
    {
        var buyer = Markets.Clear(
            $"{Markets.TwoShops}mechanism: vcg\nenforcement: {{audit_probability: {audits}}}\n"
                + "overrides: {seller: {stock: 120}, buyer: {salvage: 30, strategy: hide-stock}}").Retailer("buyer");
        Assert.Equal((Money.Of(gain), violations), (buyer.GainOverTruth, buyer.Violations.Count));
    }

    [Theory]
    [InlineData("vcg")]
    [InlineData("wvt-floor")]
    [InlineData("vcg-commission")]
    public void A_pair_gains_where_neither_can_alone(string mechanism)
    {
        var world = Markets.Parse($"{Markets.TwoShops}mechanism: {mechanism}");
        Assert.All(BestResponses.Find(world, Control), alone => Assert.Equal(Money.Zero, alone.Regret));
        Assert.Equal(Money.Of(50), Collusion.Find(world, pairs: 1, Control)[0].Regret);
    }

    [Theory]
    [MemberData(nameof(Others))]
    public void Under_every_other_rule_some_report_pays(string mechanism) =>
        Assert.Contains(Orderly(Markets.Mechanism(mechanism)).Cases(100), scenario => AnyReportPays(scenario));

    [Fact]
    public void Under_vcg_no_group_does_better_alone_yet_the_gains_exceed_the_surplus()
    {
        var vcg = Comparison.Run(Markets.Parse(Markets.TwoShops), 1, 1, Control).Mechanisms
            .Single(row => row.Mechanism == "vcg");
        Assert.Equal((1, 0, 450, -450), (vcg.Unblocked, vcg.InCore, vcg.Surplus.Mean, vcg.PlatformBalance.Mean));
    }

    private static Gen<Scenario> Orderly(MechanismKind kind) => TinyMarkets.Under(kind).Orderly();

    private static Scenario Each(Scenario scenario, Func<RetailerSpec, RetailerSpec> change) =>
        scenario with { Retailers = [.. scenario.Retailers.Select(change)] };

    // By enumeration, so that it owes nothing to the lab's search.
    private static bool AnyReportPays(Scenario scenario, Lies lies = Lies.All)
    {
        var round = Counterfactual.AsReported(new World(scenario).Whole, [RoundNumber.First], new RunLog())[0];
        return round.Draw.Truths.Index().Any(own =>
        {
            var honest = round.With(own.Index, own.Item!).AccountOf(own.Index).Gain;
            return TinyMarkets.EveryReport(round.Draw, own.Index)
                .Select(report => lies == Lies.Stock ? own.Item! with { Stock = report.Stock } : report)
                .Distinct()
                .Any(report => round.With(own.Index, report).AccountOf(own.Index).Gain > honest);
        });
    }
}
