using ActorMarket.Mechanisms;
using ActorMarket.Mechanisms.Networks;

namespace ActorMarket.Simulation;

/// <summary>
/// How a scenario describes its network. It joins stores, each of which is one retailer unless there are several
/// products.
/// </summary>
public abstract record NetworkSpec
{
    private protected NetworkSpec()
    {
    }

    internal Network Build(ValueArray<RetailerSpec> retailers, Seed seed)
    {
        var stores = retailers.DistinctBy(retailer => retailer.Store).ToList();
        var network = Join([.. stores.Select(store => new RetailerId(store.Store))], stores, seed);
        if (retailers.All(retailer => retailer.Line is null))
            return network;
        var storeOf = Grouping.By(retailers, spec => spec.Store).GroupOf;
        var productOf = Grouping.By(retailers, spec => spec.Product).GroupOf;
        return new ProductNetwork(
            new StoreNetwork(network), [.. retailers.Select(retailer => retailer.Id)], [.. storeOf.Zip(productOf)]);
    }

    private protected abstract Network Join(RetailerId[] names, IReadOnlyList<RetailerSpec> stores, Seed seed);
}

public sealed record ListedEdges(ValueArray<Edge> Edges, bool Directed = false, Routing Routing = Routing.Shortest)
    : NetworkSpec
{
    /// <summary>What closeness measures. Where every pair has a lane, hops tell nothing.</summary>
    public Distance Closeness { get; init; }

    private protected override Network Join(RetailerId[] names, IReadOnlyList<RetailerSpec> stores, Seed seed) =>
        new EdgeNetwork(names, Edges, Directed, Routing, Closeness);
}

/// <param name="Probability">Of each edge, in an Erdős–Rényi graph.</param>
public sealed record GeneratedTopology(
    Topology Topology, Money Cost, double Probability = 0.5, Routing Routing = Routing.Shortest) : NetworkSpec
{
    private protected override Network Join(RetailerId[] names, IReadOnlyList<RetailerSpec> stores, Seed seed) =>
        Topologies.Generate(Topology, names, Cost, Probability, seed, Routing);
}

/// <summary>Every retailer needs a <see cref="RetailerSpec.Place"/>.</summary>
public sealed record GreatCircles(decimal CostPerKm) : NetworkSpec
{
    private protected override Network Join(RetailerId[] names, IReadOnlyList<RetailerSpec> stores, Seed seed) =>
        new GeographicNetwork(names, stores.Select(store => store.Place!.Value), CostPerKm);
}
