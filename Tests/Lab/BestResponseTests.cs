using ActorMarket.Lab;
using ActorMarket.Mechanisms;
using ActorMarket.Platform;
using ActorMarket.Simulation;

namespace ActorMarket.Tests.Lab;

public sealed class BestResponseTests
{
    private static readonly StudyControl Control = new();

    public static TheoryData<string> Mechanisms => [.. MechanismKind.BuiltIn.Select(kind => kind.Name)];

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
    [MemberData(nameof(Mechanisms))]
    public void Enumerating_every_report_never_beats_the_search(string name)
    {
        var kind = MechanismKind.BuiltIn.Single(known => known.Name == name);
        Parallel.For(0, kind.MostRetailers is null ? 40 : 8, seed =>
        {
            var round = Rounds.AsReported(new World(Tiny(seed, kind)), RoundNumber.First);
            for (var retailer = 0; retailer < round.Reports.Count; retailer++)
            {
                var found = BestResponses.Find(round, retailer);
                var reports = Enumerable.Range(0, 22).SelectMany(_ => Enumerable.Range(0, 15), (stock, salvage) =>
                    new Report(new Units(stock), Money.Of(salvage), Money.Zero));
                var best = reports.Select(report => (Report: report, round.Replay(retailer, report).Result().Gain))
                    .MaxBy(tried => tried.Gain);
                Assert.True(found.Gain >= best.Gain, $"Seed {seed}, retailer {retailer}: {found}, but {best}");
            }
        });
    }

    [Fact]
    public void Each_finding_replays_to_its_gain_and_its_regret() => Parallel.For(0, 100, seed =>
    {
        var scenario = Tiny(seed, MechanismKind.BuiltIn[seed % 7]).WithMischief();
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
    public void Known_manipulations_are_named(string settings, string? warning)
    {
        var known = KnownManipulations.In(Markets.Parse(Markets.TwoShops + settings)).ToList();
        Assert.Equal(warning is null ? 0 : 1, known.Count);
        Assert.All(known, said => Assert.Contains(warning!, said));
    }

    // Whole figures small enough to enumerate, with every sort of enforcement, and sometimes a weight of 0.
    private static Scenario Tiny(int seed, MechanismKind kind)
    {
        var random = new Seed(seed).Stream("tiny");
        var retailers = Enumerable.Range(0, (int)random.Between(2, 4)).Select(i => new RetailerSpec(
            new RetailerId($"r{i}"),
            new FixedQuantity(new Units(random.Between(0, 8))),
            new FixedQuantity(new Units(random.Between(0, 6))),
            Whole(6, 10),
            Whole(0, 3),
            Whole(0, 7))
        { Weight = Weight.Of(random.Chance(0.1) ? 0 : random.Between(1, 3)), Commission = Whole(0, 1) });
        return new Scenario(
            [.. retailers], new GeneratedTopology(ActorMarket.Mechanisms.Networks.Topology.Line, Whole(0, 2)))
        {
            Seed = new Seed(seed),
            Mechanism = new(kind),
            Enforcement = new EnforcementSettings(
                random.Chance(0.5) ? Whole(0, 12) : null, random.Chance(0.5) ? Whole(0, 3) : null),
        };

        Money Whole(int min, int max) => Money.Of(random.Between(min, max));
    }
}
