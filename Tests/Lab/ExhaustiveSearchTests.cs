using ActorMarket.Lab;
using ActorMarket.Mechanisms;
using ActorMarket.Retailers;
using ActorMarket.Simulation;
using CsCheck;

namespace ActorMarket.Tests;

/// <summary>What <c>deviate</c> and <c>deter</c> say, against trying every report at every setting.</summary>
public sealed class ExhaustiveSearchTests
{
    private const decimal Tick = 0.0001m;

    private static readonly StudyControl Control = new() { Threads = 1 };

    [Theory]
    [MemberData(nameof(Markets.Mechanisms), MemberType = typeof(Markets))]
    public void An_exact_regret_is_the_true_one_and_any_other_is_no_more(string mechanism) =>
        RegretsHold(mechanism, Cases(mechanism, 300));

    [Theory]
    [MemberData(nameof(Markets.Mechanisms), MemberType = typeof(Markets))]
    public void An_exact_threshold_is_the_least_setting_from_which_the_breach_adds_nothing(string mechanism) =>
        ThresholdsHold(mechanism, Cases(mechanism, 100));

    [Theory]
    [InlineData("wvt")]
    [InlineData("vcg")]
    [InlineData("wvt-floor")]
    [InlineData("vcg-commission")]
    [InlineData("supply-auction")]
    public void Deviate_agrees_on_either_side_of_a_threshold(string mechanism) =>
        Gen.OneOf(TinyMarkets.Under(Markets.Mechanism(mechanism)), Generate.Market(Markets.Mechanism(mechanism), 4))
            .Holds(60, scenario =>
            {
                var thresholds = Deterrence.Find(new World(scenario), 1, Control).Thresholds
                    .Where(each => each is { Exact: true, Breach: Breach.PhantomStock or Breach.PhantomDemand });
                foreach (var threshold in thresholds)
                {
                    var least = threshold.Least!.Value;
                    var deterred = GainsAt(threshold.Lever, Money.MaxPerUnit.Amount);
                    Assert.Equal(deterred, GainsAt(threshold.Lever, least));
                    if (least > 0)
                        Assert.NotEqual(deterred, GainsAt(threshold.Lever, least - Tick));
                }

                List<Money> GainsAt(Lever lever, decimal setting)
                {
                    var rules = lever == Lever.Fine
                        ? scenario.Enforcement with { Fine = Money.Of(setting) }
                        : scenario.Enforcement with { OutsidePrice = Money.Of(setting) };
                    var world = new World(scenario with { Enforcement = rules });
                    return [.. BestResponses.Find(world, Control).Select(found => found.Gain)];
                }
            });

    // Otherwise the properties above could hold by nothing being exact. To accept is never worse than to refuse.
    [Fact]
    public void The_tiny_markets_have_exact_regrets_and_exact_thresholds_of_each_breach()
    {
        var worlds = TinyMarkets.Under(Wvt.Kind).Cases(100).Select(scenario => new World(scenario)).ToList();
        var regrets = worlds.SelectMany(world => BestResponses.Find(world, Control)).ToList();
        Assert.InRange(regrets.Count(found => found.Exact && found.Regret > Money.Zero), 30, regrets.Count);
        Assert.Contains(regrets, found => !found.CouldTrade);
        var studies = worlds.ConvertAll(world => Deterrence.Find(world, 1, Control));
        Assert.InRange(
            studies.Count(study => study.StopsLoneBreaches is { Exact: true, Fine: > 0 }), 10, studies.Count);
        Assert.Equal(
            Enum.GetValues<Breach>().Except([Breach.RefusalToAccept]),
            studies.SelectMany(study => study.Thresholds)
                .Where(each => each.Exact && each.Least != 0).Select(each => each.Breach).Distinct().Order());
    }

    internal static void RegretsHold(string mechanism, int cases) =>
        TinyMarkets.Under(Markets.Mechanism(mechanism)).Holds(cases, scenario =>
        {
            var world = new World(scenario);
            foreach (var (retailer, found) in BestResponses.Find(world, Control, tries: 500).Index())
            {
                var best = EveryAttempt(world, retailer).Max(attempt => attempt.AccountOf(retailer).Gain);
                Assert.True(found.Exact ? found.Gain == best : found.Gain <= best, $"{found}, but {best}");
                Assert.True(found.CouldTrade || !found.Exact);
            }
        });

    internal static void ThresholdsHold(string mechanism, int cases) =>
        TinyMarkets.Under(Markets.Mechanism(mechanism)).Holds(cases, scenario =>
        {
            var world = new World(scenario);
            var found = Deterrence.Find(world, 1, Control);
            var thresholds = found.Thresholds;

            // Only the pivotal rules have a proof.
            Assert.True(world.Mechanism is PivotalMechanism || !thresholds.Any(threshold => threshold.Exact));
            var attempts = world.Roster.Select((_, i) => EveryAttempt(world, i).DistinctBy(Terms).ToList()).ToList();
            foreach (var threshold in thresholds.Where(threshold => threshold.Exact))
            {
                decimal[] settings = threshold.Lever == Lever.AuditProbability
                    ? [0, .. new[] { threshold.Least - Tick, threshold.Least }.OfType<decimal>().Where(p => p > 0), 1]
                    : [.. Enumerable.Range(0, TinyMarkets.MostMoney).Select(n => n * Tick), Money.MaxPerUnit.Amount];
                var paying = settings.Where(setting =>
                    attempts.Index().Any(own => Pays(world, own.Index, own.Item, threshold, setting)));
                var last = paying.Select(setting => (decimal?)setting).Max();
                Assert.True(threshold.Least == (last == settings[^1] ? null : last + Tick ?? 0), $"{threshold}: {last}");
            }
            if (found.StopsLoneBreaches is { Exact: true } joint)
                Assert.All(attempts.Index(), own => Assert.False(AnyBreachPays(world, own.Index, own.Item, joint)));
        });

    // A cooperative rule takes far longer to clear.
    private static int Cases(string mechanism, int most) => Markets.Mechanism(mechanism) switch
    {
        { MostRetailers: not null } => most / 30,
        { Name: "wvt" or "vcg" or "wvt-floor" or "vcg-commission" or "supply-auction" } => most,
        _ => most / 10,
    };

    private static IEnumerable<PlayedRound> EveryAttempt(World world, int retailer)
    {
        var draw = world.Draws.Of(RoundNumber.First);
        return TinyMarkets.EveryReport(draw, retailer).Append(draw.Truths[retailer]!)
            .Select(report => new PlayedRound(world.Whole, draw, draw.Truths.With(retailer, report)));
    }

    private static object Terms(PlayedRound attempt) => (attempt.Clearing.Shipments, attempt.Clearing.Payments);

    private static bool AnyBreachPays(World world, int retailer, List<PlayedRound> attempts, JointSetting joint)
    {
        var draw = world.Draws.Of(RoundNumber.First);
        var (stock, demand, chance) = (draw.Types[retailer].Stock, draw.Facts[retailer].Demand, joint.AuditProbability);
        var rules = new Enforcement(Money.Of(joint.OutsidePrice), Money.Of(joint.Fine), (double)chance);
        var keepingEveryRule = attempts
            .Where(attempt => attempt.Cleared.TotalsOf(retailer) is var contract
                && contract.ToShip <= stock.Over(demand) && contract.ToAccept <= demand.Over(stock))
            .Max(attempt => Gain(attempt, Conduct.Comply));
        return attempts.Exists(attempt => Enum.GetValues<Conduct>().Any(how => Gain(attempt, how) > keepingEveryRule));

        decimal Gain(PlayedRound attempt, Conduct how) =>
            (1 - chance) * attempt.AccountOf(retailer, how, audited: false, rules).Gain.Amount
            + chance * attempt.AccountOf(retailer, how, audited: true, rules).Gain.Amount;
    }

    private static bool Pays(World world, int retailer, List<PlayedRound> attempts, Threshold question, decimal setting)
    {
        var draw = world.Draws.Of(RoundNumber.First);
        var (stock, demand) = (draw.Types[retailer].Stock, draw.Facts[retailer].Demand);
        var rules = question.Lever switch
        {
            Lever.OutsidePrice => draw.Terms.EnforcementOf(retailer) with { OutsidePrice = Money.Of(setting) },
            Lever.Fine => draw.Terms.EnforcementOf(retailer) with { Fine = Money.Of(setting) },
            _ => draw.Terms.EnforcementOf(retailer),
        };
        var conduct = question.Breach switch
        {
            Breach.HiddenStock => Conduct.HideStock,
            Breach.RefusalToShip or Breach.RefusalToAccept => Conduct.Refuse,
            _ => Conduct.Comply,
        };
        var without = attempts.Where(attempt => conduct != Conduct.Comply || !Allows(attempt))
            .Max(attempt => Gain(attempt, Conduct.Comply));
        return attempts.Exists(attempt => Allows(attempt) && Gain(attempt, conduct) > without);

        bool Allows(PlayedRound attempt) => (question.Breach, attempt.Cleared.TotalsOf(retailer)) switch
        {
            (Breach.PhantomStock, var contract) => contract.ToShip > stock.Over(demand),
            (Breach.RefusalToShip, var contract) => contract.ToShip.Any,
            (Breach.RefusalToAccept, var contract) => contract.ToAccept.Any,
            (_, var contract) => contract.ToAccept > demand.Over(stock),
        };

        decimal Gain(PlayedRound attempt, Conduct how)
        {
            var chance = question.Lever == Lever.AuditProbability ? setting : 0;
            return (1 - chance) * attempt.AccountOf(retailer, how, audited: false, rules).Gain.Amount
                + chance * attempt.AccountOf(retailer, how, audited: true, rules).Gain.Amount;
        }
    }
}
