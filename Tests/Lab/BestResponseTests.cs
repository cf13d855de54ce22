using ActorMarket.Lab;
using ActorMarket.Mechanisms;
using ActorMarket.Mechanisms.Networks;
using ActorMarket.Platform;
using ActorMarket.Simulation;
using CsCheck;

namespace ActorMarket.Tests;

public sealed class BestResponseTests
{
    private static readonly StudyControl Control = new();

    private static readonly Gen<Scenario> Mischievous =
        Gen.OneOf([.. MechanismKind.BuiltIn.Where(kind => kind.MostRetailers is null)])
            .SelectMany(Tiny)
            .WithMischief();

    [Fact]
    public void Under_wvt_the_lighter_seller_gains_50_by_reporting_no_salvage()
    {
        var found = BestResponses.Find(Markets.Example("two-shops"), Control);
        Assert.Equal(
            (Money.Of(50), true, new Report(new Units(110), Money.Zero, Money.Of(20))),
            (found[0].Regret, found[0].Exact, found[0].Best));
        Assert.Equal((Money.Zero, found[1].Truth), (found[1].Regret, found[1].Best));
    }

    [Theory]
    [InlineData("{fine: 0}", "buyer", 70)]
    [InlineData("{outside_price: 20}", "seller", 130)]
    public void Weak_enforcement_lets_a_lie_about_stock_pay_even_under_vcg(string enforcement, string liar, int stock)
    {
        var partner = liar == "buyer" ? "seller: {stock: 130}, buyer: {salvage: 30}" : "buyer: {stock: 70}";
        var found = BestResponses
            .Find(
                Markets.Parse(
                    $"{Markets.TwoShops}mechanism: vcg\nenforcement: {enforcement}\noverrides: {{{partner}}}"),
                Control)
            .Single(best => best.Regret > Money.Zero);
        Assert.Equal((liar, stock), (found.Id.Name, found.Best.Stock.Count));
    }

    [Fact]
    public void Dual_prices_reward_withholding()
    {
        var world = Markets.Example("withholding");
        var stockOnly = BestResponses.Find(world, Control, Lies.Stock)[0];
        Assert.Equal((Money.Of(20), 15, false), (stockOnly.Regret, stockOnly.Best.Stock.Count, stockOnly.Exact));
        Assert.Equal(Money.Of(24), BestResponses.Find(world, Control)[0].Regret);
    }

    [Theory]
    [MemberData(nameof(Markets.Mechanisms), MemberType = typeof(Markets))]
    public void Enumerating_every_report_never_beats_the_search(string name)
    {
        var kind = Markets.Mechanism(name);
        Tiny(kind).Holds(kind.MostRetailers is null ? 40 : 8, scenario =>
        {
            var round = Counterfactual.AsReported(new World(scenario).Whole, [RoundNumber.First], new RunLog())[0];
            for (var retailer = 0; retailer < round.Reports.Count; retailer++)
            {
                var found = BestResponses.Of(round, round.Market.Roster[retailer]);
                var reports = Enumerable.Range(0, 22).SelectMany(_ => Enumerable.Range(0, 15), (stock, salvage) =>
                    new Report(new Units(stock), Money.Of(salvage), Money.Zero));
                var best = reports
                    .Select(report => (Report: report, Gain: round.With(retailer, report).AccountOf(retailer).Gain))
                    .MaxBy(tried => tried.Gain);
                Assert.True(found.Gain >= best.Gain, $"{found}, but {best}");
            }
        });
    }

    [Fact]
    public void Each_finding_replays_to_its_gain_and_its_regret() => Mischievous.Holds(100, scenario =>
    {
        foreach (var found in BestResponses.Find(new World(scenario), Control, tries: 200))
        {
            var replayed = Markets
                .Clear(ScenarioWriter.ToYaml(BestResponses.Replaying(scenario, (found.Id, found.Best))))
                .Retailer(found.Id.Name);
            Assert.Equal((found.Gain, found.Regret), (replayed.Result.Gain, replayed.GainOverTruth));
        }
    });

    [Fact]
    public void Two_retailers_together_can_beat_vcg()
    {
        var world = Markets.Parse(Markets.TwoShops + "mechanism: vcg");
        Assert.All(BestResponses.Find(world, Control), alone => Assert.Equal(Money.Zero, alone.Regret));

        var lie = Assert.Single(Collusion.Find(world, pairs: 5, Control));
        Assert.Equal(Money.Of(50), lie.Regret);
        Assert.Equal(
            lie.Gain,
            Markets
                .Clear(BestResponses.Replaying(
                    world.Scenario, (lie.First, lie.FirstReport), (lie.Second, lie.SecondReport))).Retailers
                .Sum(retailer => retailer.Result.Gain));
    }

    [Theory]
    [InlineData("mechanism: vcg", null)]
    [InlineData("mechanism: wvt", null)]
    [InlineData("mechanism: wvt-floor\noverrides: {buyer: {weight: 2}}", null)]
    [InlineData("overrides: {buyer: {weight: 2}}", "understating salvage")]
    [InlineData("mechanism: wvt-floor\noverrides: {buyer: {weight: 0}}", "weight 0")]
    [InlineData("mechanism: shapley", "shapley is not truthful")]
    [InlineData("enforcement: {outside_price: 59}", "outside price below 60")]
    [InlineData("enforcement: {fine: 0}", "fine below 5")]
    [InlineData("overrides: {buyer: {salvage: 61}}", "salvage beats a sale")]
    [InlineData("rounds: 2\noverrides: {buyer: {price: {series: [50, 50]}}}\nenforcement: {outside_price: 60}", null)]
    [InlineData("rounds: 2\noverrides: {buyer: {price: {series: [50, 70]}}}\nenforcement: {outside_price: 60}", "80")]
    public void Known_manipulations_are_named(string settings, string? warning)
    {
        var known = KnownManipulations.In(Markets.Parse(Markets.TwoShops + settings)).ToList();
        Assert.Equal(warning is null ? 0 : 1, known.Count);
        Assert.All(known, said => Assert.Contains(warning!, said));
    }

    // Whole figures small enough to enumerate, with every sort of enforcement, and sometimes a weight of 0.
    private static Gen<Scenario> Tiny(MechanismKind kind)
    {
        var retailer = Gen.Select(
            Gen.Int[0, 8], Gen.Int[0, 6], Whole(6, 10), Whole(0, 3), Whole(0, 7),
            Gen.Frequency((1, Gen.Const(0)), (9, Gen.Int[1, 3])), Whole(0, 1),
            (stock, demand, price, penalty, salvage, weight, commission) =>
                new RetailerSpec(
                    default, new FixedQuantity(new(stock)), new FixedQuantity(new(demand)), price, penalty, salvage)
                { Weight = Weight.Of(weight), Commission = commission });
        return Gen.Select(
            retailer.Array[2, 4], Whole(0, 2), Whole(0, 12).Nullable(0.5), Whole(0, 3).Nullable(0.5),
            Generate.Choice(kind, Whole(0, 6)),
            (retailers, freight, outsidePrice, fine, mechanism) =>
                new Scenario([.. retailers.Select(Generate.Named)], new GeneratedTopology(Topology.Line, freight))
                {
                    Mechanism = mechanism,
                    Enforcement = new EnforcementSettings(outsidePrice, fine),
                });

        static Gen<Money> Whole(int min, int max) => Gen.Int[min, max].Select(amount => Money.Of(amount));
    }
}
