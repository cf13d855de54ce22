using ActorMarket.Mechanisms;
using ActorMarket.Mechanisms.Solvers;
using ActorMarket.Platform;
using ActorMarket.Simulation;

namespace ActorMarket.Tests.Simulation;

/// <summary>Properties of whole rounds, on seeded markets of which half are heavily tied.</summary>
public sealed class MarketPropertyTests
{
    private static IEnumerable<Scenario> Mischievous(int count) =>
        Enumerable.Range(0, count)
            .Select(seed => Markets.Random(seed, seed % 3 == 0 ? Vcg.Kind : Wvt.Kind).WithMischief());

    [Fact]
    public void The_solvers_give_the_same_outcome_even_to_liars_in_tied_markets() =>
        Assert.All(Mischievous(400), scenario =>
            Assert.Equal(
                Markets.Clear(scenario, TransportSolver.OrTools),
                Markets.Clear(scenario, TransportSolver.Incremental)));

    [Fact]
    public void A_truthful_retailer_never_loses_whatever_the_others_do() => Assert.All(Mischievous(1000), scenario =>
        Assert.All(Markets.Clear(scenario).Retailers.Where(retailer => !retailer.Deviated), retailer =>
            Assert.True(retailer.Result.Gain >= Money.Zero)));

    [Fact]
    public void The_order_of_the_retailers_changes_nothing() => Assert.All(Mischievous(300), scenario =>
    {
        var random = scenario.Seed.Stream("shuffle");
        var shuffled = scenario with { Retailers = [.. scenario.Retailers.OrderBy(_ => random.NextDouble())] };
        Assert.Equal(Digest.Start.Then(Markets.Clear(scenario)), Digest.Start.Then(Markets.Clear(shuffled)));
    });

    [Fact]
    public void The_ledger_sums_to_zero_and_each_party_holds_what_the_contracts_say() =>
        Assert.All(Mischievous(500), scenario =>
        {
            var outcome = Markets.Clear(scenario);
            var balances = Ledger.Balances(outcome.Transfers);
            Assert.Equal(Money.Zero, balances.Sum(account => account.Value));
            Assert.Equal(
                outcome.Clearing.Payments.Sum(payment => payment)
                    + outcome.Retailers.Sum(retailer => retailer.Result.Fine),
                balances.GetValueOrDefault(new Account(Party.Platform)));
            Assert.Equal(
                outcome.Clearing.Shipments.Sum(lane => lane.Freight * lane.Units),
                balances.GetValueOrDefault(new Account(Party.Carrier)));
            Assert.All(
                outcome.Retailers,
                retailer => Assert.Equal(
                    retailer.Result.Utility, balances.GetValueOrDefault(new Account(Party.Retailer, retailer.Id))));
        });

    [Fact]
    public void What_a_lie_won_is_what_running_the_round_again_with_the_truth_shows() =>
        Assert.All(Mischievous(200), scenario =>
        {
            foreach (var (i, retailer) in Markets.Clear(scenario).Retailers.Index())
            {
                var honest = Markets.Clear(scenario.WithReport(i, retailer.Type.Truth)).Retailers[i];
                Assert.Equal(retailer.Result.Gain - honest.Result.Gain, retailer.GainOverTruth);
            }
        });

    [Fact]
    public void No_misreport_pays_under_vcg_with_default_enforcement() =>
        Assert.Equal(0, ProfitableLies(Vcg.Kind, new EnforcementSettings()));

    [Fact]
    public void The_same_misreports_do_pay_under_wvt_or_with_weak_enforcement()
    {
        Assert.NotEqual(0, ProfitableLies(Wvt.Kind, new EnforcementSettings()));
        Assert.NotEqual(0, ProfitableLies(Vcg.Kind, new EnforcementSettings(Fine: Money.Zero)));
        Assert.NotEqual(0, ProfitableLies(Vcg.Kind, new EnforcementSettings(OutsidePrice: Money.Of(20))));
    }

    /// <summary>Of 20 random misreports in each of some random markets, each played as a whole round.</summary>
    internal static int ProfitableLies(MechanismKind mechanism, EnforcementSettings enforcement, int markets = 200) =>
        Enumerable.Range(0, markets).AsParallel().Sum(seed =>
        {
            var scenario = Markets.Random(seed, mechanism, mostRetailers: 6) with { Enforcement = enforcement };
            var (truth, random) = (Markets.Clear(scenario), scenario.Seed.Stream("lies"));
            return Enumerable.Range(0, 20).Select(_ => random.Index(scenario.Retailers.Count)).Count(liar =>
                Markets.Clear(scenario.WithReport(liar, Markets.AnyReport(random))).Retailers[liar].Result.Gain
                    > truth.Retailers[liar].Result.Gain);
        });
}
