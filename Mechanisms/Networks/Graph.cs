namespace ActorMarket.Mechanisms;

/// <summary>A directed graph in adjacency arrays. Of parallel arcs the cheapest is kept; loops are dropped.</summary>
internal sealed class Graph
{
    private readonly int[] _start;
    private readonly int[] _heads;
    private readonly long[] _costs;

    public Graph(int nodes, IEnumerable<(int Tail, int Head, long Cost)> arcs)
    {
        var sorted = arcs.Where(arc => arc.Tail != arc.Head).ToArray();
        Array.Sort(sorted);
        var kept = sorted.Where((arc, i) => i == 0 || (sorted[i - 1].Tail, sorted[i - 1].Head) != (arc.Tail, arc.Head))
            .ToArray();
        _heads = [.. kept.Select(arc => arc.Head)];
        _costs = [.. kept.Select(arc => arc.Cost)];
        _start = new int[nodes + 1];
        foreach (var arc in kept)
            _start[arc.Tail + 1]++;
        for (var node = 0; node < nodes; node++)
            _start[node + 1] += _start[node];
    }

    public int Nodes => _start.Length - 1;

    public int ArcCount => _heads.Length;

    public IEnumerable<(int Tail, int Head, long Cost)> Arcs =>
        Enumerable.Range(0, Nodes).SelectMany(tail =>
            Enumerable.Range(_start[tail], _start[tail + 1] - _start[tail])
                .Select(arc => (tail, _heads[arc], _costs[arc])));

    public ReadOnlySpan<int> Heads(int tail) => _heads.AsSpan(_start[tail].._start[tail + 1]);

    public ReadOnlySpan<long> Costs(int tail) => _costs.AsSpan(_start[tail].._start[tail + 1]);

    public Graph Reversed() => new(Nodes, Arcs.Select(arc => (arc.Head, arc.Tail, arc.Cost)));

    /// <summary>
    /// For each node, a number that it shares with just the nodes joined to it, whatever the arcs' direction.
    /// </summary>
    public int[] Components()
    {
        var leader = Enumerable.Range(0, Nodes).ToArray();
        for (var tail = 0; tail < Nodes; tail++)
        {
            foreach (var head in Heads(tail))
                leader[Leader(tail)] = Leader(head);
        }
        return [.. Enumerable.Range(0, Nodes).Select(Leader)];

        int Leader(int node)
        {
            while (leader[node] != node)
                node = leader[node] = leader[leader[node]];
            return node;
        }
    }
}
