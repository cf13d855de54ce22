using ActorMarket.Mechanisms;
using ActorMarket.Mechanisms.Solvers;
using ActorMarket.Platform;
using ActorMarket.Simulation;
using CsCheck;

namespace ActorMarket.Tests;

/// <summary>Properties of whole rounds, on seeded markets of which half are heavily tied.</summary>
public sealed class MarketPropertyTests
{
    private static readonly Gen<Scenario> Mischievous =
        Gen.Frequency((1, Generate.Market(Vcg.Kind)), (2, Generate.Market(Wvt.Kind))).WithMischief();

    [Fact]
    public void The_solvers_give_the_same_outcome_even_to_liars_in_tied_markets() =>
        Mischievous.Holds(400, scenario =>
            Assert.Equal(
                Markets.Clear(scenario, TransportSolver.OrTools),
                Markets.Clear(scenario, TransportSolver.Incremental)));

    [Fact]
    public void A_truthful_retailer_never_loses_whatever_the_others_do() => Mischievous.Holds(1000, scenario =>
        Assert.All(Markets.Clear(scenario).Retailers.Where(retailer => !retailer.Deviated), retailer =>
            Assert.True(retailer.Result.Gain >= Money.Zero)));

    [Fact]
    public void Many_of_those_markets_have_a_truthful_trader_beside_a_liar() => Assert.InRange(
        Mischievous.Cases(200).Select(scenario => Markets.Clear(scenario).Retailers).Count(retailers =>
            retailers.Any(one => one.Deviated) && retailers.Any(one => !one.Deviated && one.Result.Gain != Money.Zero)),
        20,
        200);

    [Fact]
    public void The_order_of_the_retailers_changes_nothing()
    {
        var orders =
            from scenario in Mischievous
            from shuffled in Gen.Shuffle(scenario.Retailers.ToArray())
            select (Given: scenario, Shuffled: scenario with { Retailers = [.. shuffled] });
        orders.Holds(300, pair => Assert.Equal(
            Digest.Start.Then(Markets.Clear(pair.Given)), Digest.Start.Then(Markets.Clear(pair.Shuffled))));
    }

    [Fact]
    public void The_ledger_sums_to_zero_and_each_party_holds_what_the_contracts_say() =>
        Mischievous.Holds(500, scenario =>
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
        Mischievous.Holds(200, scenario =>
        {
            foreach (var (i, retailer) in Markets.Clear(scenario).Retailers.Index())
            {
                var honest = Markets.Clear(scenario.WithReport(i, retailer.Type.Truth)).Retailers[i];
                Assert.Equal(retailer.Result.Gain - honest.Result.Gain, retailer.GainOverTruth);
            }
        });

    [Fact]
    public void A_gain_is_the_sum_of_its_lines_less_staying_out_whether_or_not_it_is_itemised() =>
        Mischievous.Holds(300, scenario =>
        {
            using var retailers = new RetailerSet(new World(scenario).Whole, new RunLog());
            var profile = retailers.AsInARun([RoundNumber.First]).Single();
            foreach (var (i, own) in profile.Play().Retailers.Index())
            {
                var gain = own.Result.Utility - own.Facts.StayingOut(own.Type.Stock, own.Type.Salvage);
                Assert.Equal((gain, gain), (own.Result.Gain, profile.OutcomesOf(i)[0].Result.Gain));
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
        Gen.Select(Generate.Market(mechanism, mostRetailers: 6), Generate.Report.Array[20])
            .Cases(markets)
            .AsParallel()
            .Sum(each =>
            {
                var (scenario, lies) = (each.Item1 with { Enforcement = enforcement }, each.Item2);
                var honest = Markets.Clear(scenario).Retailers;
                return lies.Select((lie, i) => (Liar: i % honest.Count, Report: lie)).Count(lie =>
                    Markets.Clear(scenario.WithReport(lie.Liar, lie.Report)).Retailers[lie.Liar].Result.Gain
                        > honest[lie.Liar].Result.Gain);
            });
}
