using ActorMarket.Mechanisms;
using ActorMarket.Mechanisms.Networks;

namespace ActorMarket.Simulation;

/// <summary>A scenario that has passed its checks, with its markets built. Immutable.</summary>
public sealed class World
{
    private readonly Lazy<ValueArray<Weight>?> _centralityWeights;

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
        var mechanism = EarlierResults.MechanismOf(scenario);
        WorldChecks.RequireSolvableRegions(scenario.Mechanism.Kind, mechanism, network);
        _centralityWeights = centralityWeights ?? new(() => scenario.Weights?.Of(network));
        var weights = scenario.Mechanism.Kind.UsesWeights
            ? _centralityWeights.Value ?? [.. scenario.Retailers.Select(retailer => retailer.Weight)]
            : [.. scenario.Retailers.Select(_ => Weight.One)];
        WorldChecks.RequireNoOverflow(scenario, weights);
        (Catalogue, Whole) = (catalogue, new ProductMarket(scenario, network, weights, mechanism, whole: null));
    }

    private World(World other, ProductMarket whole) =>
        (Catalogue, _centralityWeights, Whole) = (other.Catalogue, other._centralityWeights, whole);

    public Scenario Scenario => Whole.Scenario;

    public Network Network => Whole.Network;

    public IMechanism Mechanism => Whole.Mechanism;

    /// <summary>The retailers, in the scenario's order.</summary>
    public ValueArray<RetailerId> Roster => Whole.Roster;

    /// <summary>The weights in force, as rounded and published.</summary>
    public ValueArray<Weight> Weights => Whole.Weights;

    /// <summary>All its markets, joined.</summary>
    internal ProductMarket Whole { get; }

    internal Catalogue Catalogue { get; }

    internal Draws Draws => Whole.Draws;

    /// <summary>How the scenario's files were understood.</summary>
    internal Reading Reading { get; private init; } = Reading.None;

    /// <summary>A retailer's position in the scenario.</summary>
    internal int IndexOf(RetailerId retailer) => Whole.IndexOf(retailer);

    /// <summary>The same places under other rules, without building the network or its centralities again.</summary>
    internal World With(Scenario changed) =>
        new(changed, Catalogue, Network, changed.Weights == Scenario.Weights ? _centralityWeights : null);

    /// <summary>The same market under another mechanism, at its defaults.</summary>
    internal World Under(MechanismKind mechanism) => With(Scenario with { Mechanism = new MechanismChoice(mechanism) });

    internal World ReadAs(Reading reading) => new(this, Whole) { Reading = reading };

    /// <summary>Other draws, on the same network. No check reads the seed, so none is made again.</summary>
    internal World WithDrawsFrom(Seed seed) =>
        new(this, new ProductMarket(Scenario with { Seed = seed }, Network, Weights, Mechanism, whole: null));

    /// <summary>What <c>--seed</c> gives: other draws, and another random graph.</summary>
    internal World Reseeded(Seed seed) => Scenario.Network is GeneratedTopology { Topology: Topology.ErdosRenyi }
        ? new World(Scenario with { Seed = seed }, Catalogue, Scenario.Network.Build(Scenario.Retailers, seed), null)
        : WithDrawsFrom(seed);
}
