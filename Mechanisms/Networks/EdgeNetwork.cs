namespace ActorMarket.Mechanisms.Networks;

/// <summary>A link between two places. A name that is no retailer's is a junction.</summary>
public sealed record Edge(string From, string To, Money Cost)
{
    internal const long PartsPerTick = 10_000;

    /// <summary>What rounding to money took from the cost, in parts of a tick. It counts along a path.</summary>
    internal long Remainder { get; init; }

    internal decimal ExactCost =>
        Remainder == 0 ? Cost.Amount : Cost.Amount + (decimal)Remainder / (PartsPerTick * Money.TicksPerWhole);

    internal static Edge Exactly(string from, string to, decimal cost)
    {
        // Cut, not rounded, so that it never reaches the half that would round the other way when read back.
        var money = Money.Of(cost);
        var remainder = (long)((cost - money.Amount) * PartsPerTick * Money.TicksPerWhole);
        return new Edge(from, to, money) { Remainder = remainder };
    }
}

public enum Routing
{
    /// <summary>Goods take the cheapest path, through junctions and other retailers.</summary>
    Shortest,

    /// <summary>Only the listed edges are lanes.</summary>
    Direct,
}

/// <summary>What closeness measures.</summary>
public enum Distance
{
    Hops,
    Freight,
}

/// <summary>A network given by its edges. Centralities count hops, through junctions too.</summary>
internal sealed class EdgeNetwork : Network
{
    // Rounds and draws reuse the paths, up to this many of them (256 MB).
    private const long MostCachedPaths = 32_000_000;

    private readonly Graph _graph;
    private readonly long _partsPerTick;
    private readonly Routing _routing;
    private readonly Distance _closeness;
    private readonly int[] _component;
    private readonly int[] _placeInComponent;
    private readonly int[] _componentSize;
    private readonly long[]?[] _cachedPaths;
    private long _pathsCached;

    public EdgeNetwork(
        IReadOnlyList<RetailerId> retailers,
        IEnumerable<Edge> edges,
        bool directed = false,
        Routing routing = Routing.Shortest,
        Distance closeness = Distance.Hops)
    {
        var nodes = retailers.Index().ToDictionary(retailer => retailer.Item.Name, retailer => retailer.Index);
        var listed = edges.ToList();
        _partsPerTick = listed.Exists(edge => edge.Remainder != 0) ? Edge.PartsPerTick : 1;
        var arcs = listed.ConvertAll(edge =>
            (Tail: Node(edge.From), Head: Node(edge.To), Cost: edge.Cost.Ticks * _partsPerTick + edge.Remainder));
        _graph =
            new Graph(nodes.Count, directed ? arcs : arcs.Concat(arcs.Select(arc => (arc.Head, arc.Tail, arc.Cost))));
        (_routing, _closeness) = (routing, closeness);
        _component = _graph.Components();
        _componentSize = new int[nodes.Count];
        _placeInComponent = [.. _component.Select(component => _componentSize[component]++)];
        _cachedPaths = new long[retailers.Count][];
        Regions = InIdOrder(Enumerable.Range(0, retailers.Count), retailers)
            .GroupBy(retailer => _component[retailer])
            .Select(region => region.ToValueArray())
            .ToValueArray();

        int Node(string name) => nodes.TryGetValue(name, out var node) ? node : nodes[name] = nodes.Count;
    }

    internal override ValueArray<ValueArray<int>> Regions { get; }

    public override ValueArray<double> Centralities(Centrality measure) =>
        (measure, _closeness) == (Centrality.Closeness, Distance.Freight)
            ? ClosenessByFreight(_cachedPaths.Length)
            : HopCentrality.Of(_graph, measure).Take(_cachedPaths.Length).ToValueArray();

    internal override void FreightFrom(int from, ReadOnlySpan<int> to, Span<long> ticks)
    {
        var paths = _cachedPaths[from];
        if (paths is null)
        {
            paths = CheapestPaths(from);
            if (Interlocked.Add(ref _pathsCached, paths.Length) <= MostCachedPaths)
                _cachedPaths[from] = paths;
        }
        for (var i = 0; i < to.Length; i++)
            ticks[i] = _component[to[i]] == _component[from] ? paths[_placeInComponent[to[i]]] : NoLane;
    }

    // Dijkstra's method, with a table the size of the origin's component rather than of the network.
    private long[] CheapestPaths(int origin)
    {
        var cheapest = new long[_componentSize[_component[origin]]];
        Array.Fill(cheapest, NoLane);
        cheapest[_placeInComponent[origin]] = 0;
        var frontier = new PriorityQueue<int, long>();
        frontier.Enqueue(origin, 0);
        while (frontier.TryDequeue(out var node, out var cost))
        {
            if (cost > cheapest[_placeInComponent[node]])
                continue;
            var heads = _graph.Heads(node);
            var costs = _graph.Costs(node);
            for (var arc = 0; arc < heads.Length; arc++)
            {
                ref var known = ref cheapest[_placeInComponent[heads[arc]]];
                if (cost + costs[arc] >= known)
                    continue;
                known = cost + costs[arc];
                if (_routing == Routing.Shortest)
                    frontier.Enqueue(heads[arc], known);
            }
        }
        return _partsPerTick == 1 ? cheapest : Array.ConvertAll(cheapest, NearestTick);
    }

    private long NearestTick(long parts) => parts == NoLane ? NoLane : (parts + _partsPerTick / 2) / _partsPerTick;
}
