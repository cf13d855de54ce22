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
    private readonly Lazy<ValueArray<Weight>?> _centralityWeights;
    private Dictionary<RetailerId, int>? _positions;

    public World(Scenario scenario) : this(scenario, scenario.Network.Build(scenario.Retailers, scenario.Seed))
    {
    }

    internal World(Scenario scenario, Network network, Lazy<ValueArray<Weight>?>? centralityWeights = null)
    {
        (Scenario, Network) = (scenario, network);
        Roster = [.. scenario.Retailers.Select(retailer => retailer.Id)];
        Mechanism = scenario.Mechanism.Kind.Create(scenario.Mechanism.Arguments);
        _centralityWeights = centralityWeights ?? new(() => scenario.Weights?.Of(network));
        Weights = !scenario.Mechanism.Kind.UsesWeights ? [.. Roster.Select(_ => Weight.One)]
            : _centralityWeights.Value ?? [.. scenario.Retailers.Select(retailer => retailer.Weight)];
    }

    public Scenario Scenario { get; }

    public Network Network { get; }

    public IMechanism Mechanism { get; }

    public ValueArray<RetailerId> Roster { get; }

    /// <summary>The weights in force, as rounded and published.</summary>
    public ValueArray<Weight> Weights { get; }

    /// <summary>How its scenario was read, so that a flag can name the same strategies and mechanisms.</summary>
    internal ReadingContext Reading { get; set; } = new("", new LoadOptions());

    /// <summary>How many different rounds there are; null where they are random, and so endless.</summary>
    internal int? DistinctDraws =>
        Scenario.Retailers.All(spec =>
            spec is { Stock: FixedQuantity or SeriesQuantity, Demand: FixedQuantity or SeriesQuantity })
            ? Cycle
            : null;

    /// <summary>After how many rounds its series start again; 1 without any.</summary>
    internal int Cycle => Scenario.Retailers.SelectMany(spec => spec.SeriesLengths).DefaultIfEmpty(1).Max();

    internal RoundNumber LastRound => new(Scenario.Rounds);

    internal Rulebook Rulebook(TransportSolver solver) => new(Roster, TermsOf, Mechanism, solver, Scenario.Seed);

    internal RoundTerms TermsOf(RoundNumber round)
    {
        ref var recent = ref _recentTerms[round.Value % _recentTerms.Length];
        if (recent is { } terms && terms.Round == round)
            return terms;
        var market = MarketOf(round);
        return recent = new RoundTerms(round, market, Scenario.Enforcement.For(market.Retailers));
    }

    /// <param name="turn">Gives each retailer the random numbers of the one so many places on.</param>
    internal Market MarketOf(RoundNumber round, int turn = 0) => new(
        Scenario.Retailers.Select((spec, i) =>
            new PublicFacts(
                spec.Id,
                spec.Demand.Draw(Scenario.Seed, "demand", round, Roster[(i + turn) % Roster.Count]),
                spec.PriceIn(round),
                spec.Penalty,
                Weights[i])
            { Commission = spec.Commission }).ToValueArray(),
        Network);

    internal RetailerType TypeOf(int retailer, RoundNumber round, int turn = 0)
    {
        var spec = Scenario.Retailers[retailer];
        return new RetailerType(
            spec.Stock.Draw(Scenario.Seed, "stock", round, Roster[(retailer + turn) % Roster.Count]),
            spec.Salvage,
            spec.PurchaseCost);
    }

    internal Situation SituationOf(int retailer, RoundTerms terms) =>
        new(
            terms.Round,
            TypeOf(retailer, terms.Round),
            terms.Market.Retailers[retailer],
            terms.Market.Retailers,
            terms.Enforcement)
        { Seed = Scenario.Seed };

    /// <summary>A retailer's position in the market.</summary>
    internal int IndexOf(RetailerId retailer) =>
        (_positions ??= Roster.Index().ToDictionary(entry => entry.Item, entry => entry.Index))[retailer];

    internal Retailer Hire(StrategyChoice choice, Action<StrategyFault> onFault)
    {
        try
        {
            return new Retailer(choice.Create(), Scenario.Deadline, onFault);
        }
        catch (Exception error)
        {
            return new Retailer(new Unbuilt(error), Scenario.Deadline, onFault);
        }
    }

    /// <summary>
    /// The same places under another scenario, without building the network or its centralities again.
    /// </summary>
    internal World With(Scenario changed) =>
        new(changed, Network, changed.Weights == Scenario.Weights ? _centralityWeights : null);

    /// <summary>The same market under another mechanism, at its defaults.</summary>
    internal World Under(MechanismKind mechanism) => With(Scenario with { Mechanism = new MechanismChoice(mechanism) });

    /// <summary>What <c>--seed</c> gives: other draws, and another random graph.</summary>
    internal World Reseeded(Seed seed) =>
        Scenario.Network is GeneratedTopology { Topology: Topology.ErdosRenyi }
            ? new World(Scenario with { Seed = seed })
            : With(Scenario with { Seed = seed });

    // A constructor that throws costs its retailer each round, like any other failure of a strategy.
    private sealed class Unbuilt(Exception cause) : Strategy, IInstant
    {
        public override Report Report(Situation situation) => throw cause;
    }
}
