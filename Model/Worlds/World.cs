using ActorMarket.Mechanisms;
using ActorMarket.Mechanisms.Networks;
using ActorMarket.Mechanisms.Solvers;
using ActorMarket.Platform;

namespace ActorMarket.Simulation;

/// <summary>A scenario that has passed its checks, with its network, weights and mechanism built. Immutable.</summary>
public sealed class World
{
    private readonly Lazy<ValueArray<Weight>?> _centralityWeights;
    private readonly Rulebook _rules;

    /// <exception cref="ArgumentException">The scenario is one that loading would refuse.</exception>
    /// <exception cref="ArithmeticException">The network has no such centrality as the weights ask for.</exception>
    public World(Scenario scenario) : this(scenario, Catalogue.BuiltIn)
    {
    }

    internal World(Scenario scenario, Catalogue catalogue) : this(
        ScenarioChecks.Passed(scenario),
        catalogue,
        scenario.Network.Build(scenario.Retailers, scenario.Seed),
        centralityWeights: null)
    {
    }

    private World(Scenario scenario, Catalogue catalogue, Network network, Lazy<ValueArray<Weight>?>? centralityWeights)
    {
        WorldChecks.RequireSolvableRegions(scenario, network);
        (Scenario, Catalogue, Network) = (scenario, catalogue, network);
        _centralityWeights = centralityWeights ?? new(() => scenario.Weights?.Of(network));
        Weights = scenario.Mechanism.Kind.UsesWeights
            ? _centralityWeights.Value ?? [.. scenario.Retailers.Select(retailer => retailer.Weight)]
            : [.. scenario.Retailers.Select(_ => Weight.One)];
        WorldChecks.RequireNoOverflow(scenario, Weights);

        Draws = new Draws(this);
        var roster = scenario.Retailers.Select(retailer => retailer.Id).ToValueArray();
        _rules = new Rulebook(
            roster,
            roster.Index().ToDictionary(entry => entry.Item.Name, entry => entry.Index),
            Draws.TermsOf,
            scenario.Mechanism.Kind.Create(scenario.Mechanism.Arguments),
            TransportSolver.Incremental,
            scenario.Seed);
    }

    // No check reads the seed, and a sweep changes it for every replication.
    private World(World other, Seed seed)
    {
        (Scenario, Catalogue, Network) = (other.Scenario with { Seed = seed }, other.Catalogue, other.Network);
        (_centralityWeights, Weights) = (other._centralityWeights, other.Weights);
        Draws = new Draws(this);
        _rules = other._rules with { TermsOf = Draws.TermsOf, Seed = seed };
    }

    public Scenario Scenario { get; }

    public Network Network { get; }

    public IMechanism Mechanism => _rules.Mechanism;

    /// <summary>The retailers, in the market's order.</summary>
    public ValueArray<RetailerId> Roster => _rules.Roster;

    /// <summary>The weights in force, as rounded and published.</summary>
    public ValueArray<Weight> Weights { get; }

    internal Catalogue Catalogue { get; }

    internal Draws Draws { get; }

    /// <summary>How the scenario's files were understood.</summary>
    internal Reading Reading { get; private init; } = Reading.None;

    internal RoundNumber LastRound => new(Scenario.Rounds);

    /// <summary>What the platform is told.</summary>
    internal Rulebook Rulebook(TransportSolver solver) =>
        solver == _rules.Solver ? _rules : _rules with { Solver = solver };

    /// <summary>A retailer's position in the market.</summary>
    internal int IndexOf(RetailerId retailer) => _rules.Positions[retailer.Name];

    /// <summary>The same places under other rules, without building the network or its centralities again.</summary>
    internal World With(Scenario changed) =>
        new(changed, Catalogue, Network, changed.Weights == Scenario.Weights ? _centralityWeights : null);

    /// <summary>The same market under another mechanism, at its defaults.</summary>
    internal World Under(MechanismKind mechanism) => With(Scenario with { Mechanism = new MechanismChoice(mechanism) });

    internal World ReadAs(Reading reading) => new(this, Scenario.Seed) { Reading = reading };

    /// <summary>Other draws, on the same network.</summary>
    internal World WithDrawsFrom(Seed seed) => new(this, seed);

    /// <summary>What <c>--seed</c> gives: other draws, and another random graph.</summary>
    internal World Reseeded(Seed seed) => Scenario.Network is GeneratedTopology { Topology: Topology.ErdosRenyi }
        ? new World(Scenario with { Seed = seed }, Catalogue, Scenario.Network.Build(Scenario.Retailers, seed), null)
        : WithDrawsFrom(seed);
}
