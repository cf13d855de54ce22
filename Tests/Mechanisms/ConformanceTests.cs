using ActorMarket.Lab;
using ActorMarket.Mechanisms;
using ActorMarket.Mechanisms.Solvers;
using ActorMarket.Platform;
using ActorMarket.Simulation;
using ActorMarket.Tests.Simulation;

namespace ActorMarket.Tests.Mechanisms;

/// <summary>
/// Holds every registered mechanism to what it declares. What it does not declare must fail somewhere, so no check is
/// idle.
/// </summary>
public sealed class ConformanceTests
{
    public static TheoryData<string> Mechanisms => [.. MechanismKind.BuiltIn.Select(kind => kind.Name)];

    [Theory]
    [MemberData(nameof(Mechanisms))]
    public void It_has_just_the_properties_that_it_declares(string name)
    {
        var kind = Kind(name);
        var held = MarketsUnder(kind, 150).Select(PropertiesOf).Aggregate((left, right) => left & right);
        var isTruthful = MarketsUnder(kind, kind.Guarantees.HasFlag(Guarantees.Truthful) ? 0 : 150)
            .All(NobodyGainsByLying)
            && MarketPropertyTests.ProfitableLies(kind, new EnforcementSettings(), markets: 100) == 0;
        Assert.Equal(kind.Guarantees, held | (isTruthful ? Guarantees.Truthful : Guarantees.None));
    }

    [Theory]
    [MemberData(nameof(Mechanisms))]
    public async Task It_gives_one_outcome_on_either_solver_in_any_order_and_on_actors(string name)
    {
        foreach (var scenario in MarketsUnder(Kind(name), 30).Select(Markets.WithMischief))
        {
            var outcome = Markets.Clear(scenario);
            Assert.Equal(outcome, Markets.Clear(scenario, TransportSolver.OrTools));
            Assert.Equal(
                Digest.Start.Then(outcome),
                Digest.Start.Then(Markets.Clear(scenario with { Retailers = [.. scenario.Retailers.Reverse()] })));
            Assert.All(outcome.Retailers.Where(retailer => retailer.Filing.Report is null), absent =>
                Assert.Equal(Money.Zero, absent.Result.Gain));
            if (scenario.Seed.Value < 2)
                Assert.Equal(outcome, await Simulator.Run(new World(scenario)).SingleAsync());
        }
    }

    [Theory]
    [MemberData(nameof(Mechanisms))]
    public void The_labs_short_cut_for_truthful_rounds_agrees_with_a_full_settlement(string name) =>
        Assert.All(MarketsUnder(Kind(name), 40), scenario =>
        {
            var world = new World(scenario);
            var (quick, full) = (
                new TruthfulRound(world, Draw.Of(world, RoundNumber.First)),
                Markets.Clear(scenario).Retailers.Select(retailer => retailer.Result).ToList());
            Assert.Equal(
                full.Select(result => (result.Gain, result.Utility)),
                quick.Gains.Select((gain, i) => (gain, quick.Utility(i))));
            Assert.Equal(full.Sum(result => result.Valuation), quick.Valuations);
        });

    private static MechanismKind Kind(string name) => MechanismKind.BuiltIn.Single(kind => kind.Name == name);

    // Every other market sets each money parameter to something, as a guarantee must hold for any setting.
    private static IEnumerable<Scenario> MarketsUnder(MechanismKind kind, int count) =>
        Enumerable.Range(0, count).Select(seed =>
        {
            var arguments = kind.Parameters.Where(parameter => parameter.Kind == ParameterKind.Money && seed % 4 >= 2)
                .Aggregate(Arguments.DefaultsOf(kind.Parameters), (given, parameter) => given.With(parameter.Name, 20));
            return Markets.Random(seed, kind, mostRetailers: 6) with
            {
                Mechanism = new MechanismChoice(kind, arguments),
            };
        });

    private static bool NobodyGainsByLying(Scenario scenario) =>
        BestResponses.Find(new World(scenario), new StudyControl(), tries: 100)
            .All(found => found.Regret == Money.Zero);

    private static Guarantees PropertiesOf(Scenario scenario)
    {
        var outcome = Markets.Clear(scenario);
        var gains = outcome.Retailers.Select(retailer => retailer.Result.Gain).ToArray();
        return (gains.All(gain => gain >= Money.Zero) ? Guarantees.IndividuallyRational : Guarantees.None)
            | (outcome.Clearing.Surplus == Markets.Clear(scenario with { Mechanism = new(Vcg.Kind) }).Clearing.Surplus
                ? Guarantees.Efficient
                : Guarantees.None)
            | (outcome.PlatformBalance == Money.Zero ? Guarantees.BudgetBalanced : Guarantees.None)
            | (gains.All(gain => gain >= Money.Zero)
                && Comparison.Coalitions(Draw.Of(new World(scenario), RoundNumber.First))
                    .All(region => region.Accepts(gains)) ? Guarantees.Stable : Guarantees.None);
    }
}
