using ActorMarket.Mechanisms;
using ActorMarket.Mechanisms.Networks;
using ActorMarket.Mechanisms.Solvers;
using ActorMarket.Platform;
using ActorMarket.Retailers;

namespace ActorMarket.Simulation;

/// <summary>
/// A scenario made ready to run. It alone knows everything: it deals each retailer its type and the platform the
/// public terms, both as pure functions of the seed and the round.
/// </summary>
public sealed class World
{
    // Every retailer asks for the current round's terms, while the round before is still being recorded.
    private readonly RoundTerms?[] _recentTerms = new RoundTerms?[8];

    public World(Scenario scenario) : this(scenario, scenario.Network.Build(scenario.Retailers, scenario.Seed))
    {
    }

    internal World(Scenario scenario, Network network)
    {
        (Scenario, Network) = (scenario, network);
        Roster = [.. scenario.Retailers.Select(retailer => retailer.Id)];
        Mechanism = scenario.Mechanism.Kind.Create(scenario.Mechanism.Arguments);
        Weights = !scenario.Mechanism.Kind.UsesWeights ? [.. Roster.Select(_ => Weight.One)]
            : scenario.Weights?.Of(network) ?? [.. scenario.Retailers.Select(retailer => retailer.Weight)];
    }

    public Scenario Scenario { get; }

    public Network Network { get; }

    public IMechanism Mechanism { get; }

    public ValueArray<RetailerId> Roster { get; }

    /// <summary>The weights in force, as rounded and published.</summary>
    public ValueArray<Weight> Weights { get; }

    internal RoundNumber LastRound => new(Scenario.Rounds);

    internal Rulebook Rulebook(TransportSolver solver) => new(Roster, TermsOf, Mechanism, solver, Scenario.Seed);

    internal RoundTerms TermsOf(RoundNumber round)
    {
        ref var recent = ref _recentTerms[round.Value % _recentTerms.Length];
        if (recent is { } terms && terms.Round == round)
            return terms;
        var facts = Scenario.Retailers
            .Zip(Weights, (spec, weight) => new PublicFacts(spec.Id, spec.Demand.Draw(Scenario.Seed, "demand", round, spec.Id), spec.Price, spec.Penalty, weight))
            .ToValueArray();
        return recent = new RoundTerms(round, new Market(facts, Network), Scenario.Enforcement.For(facts));
    }

    internal Situation SituationOf(int retailer, RoundTerms terms)
    {
        var spec = Scenario.Retailers[retailer];
        var type = new RetailerType(spec.Stock.Draw(Scenario.Seed, "stock", terms.Round, spec.Id), spec.Salvage, spec.PurchaseCost);
        return new Situation(terms.Round, type, terms.Market.Retailers[retailer], terms.Market.Retailers, terms.Enforcement) { Seed = Scenario.Seed };
    }

    internal Retailer Hire(int retailer, Action<StrategyFault> onFault)
    {
        var choice = Scenario.Retailers[retailer].Strategy;
        return new Retailer(choice.Kind.Create(choice.Arguments), Scenario.Deadline, onFault);
    }
}
