using ActorMarket.Mechanisms.Networks;

namespace ActorMarket.Simulation;

/// <summary>How a scenario describes its network.</summary>
public abstract record NetworkSpec
{
    private protected NetworkSpec()
    {
    }

    internal abstract Network Build(ValueArray<RetailerSpec> retailers, Seed seed);

    private protected static RetailerId[] Ids(ValueArray<RetailerSpec> retailers) => [.. retailers.Select(retailer => retailer.Id)];
}

public sealed record ListedEdges(ValueArray<Edge> Edges, bool Directed = false, Routing Routing = Routing.Shortest) : NetworkSpec
{
    internal override Network Build(ValueArray<RetailerSpec> retailers, Seed seed) => new EdgeNetwork(Ids(retailers), Edges, Directed, Routing);
}

/// <param name="Probability">Of each edge, in an Erdős–Rényi graph.</param>
public sealed record GeneratedTopology(Topology Topology, Money Cost, double Probability = 0.5, Routing Routing = Routing.Shortest) : NetworkSpec
{
    internal override Network Build(ValueArray<RetailerSpec> retailers, Seed seed) =>
        Topologies.Generate(Topology, Ids(retailers), Cost, Probability, seed, Routing);
}

/// <summary>Every retailer needs a <see cref="RetailerSpec.Place"/>.</summary>
public sealed record GreatCircles(decimal CostPerKm) : NetworkSpec
{
    internal override Network Build(ValueArray<RetailerSpec> retailers, Seed seed) =>
        new GeographicNetwork(Ids(retailers), retailers.Select(retailer => retailer.Place!.Value), CostPerKm);
}
