namespace ActorMarket.Mechanisms;

/// <summary>Hop counts from one origin after another, each in time proportional to what it reaches.</summary>
internal sealed class BreadthFirst(Graph graph)
{
    private readonly int[] _order = new int[graph.Nodes];
    private int _reached;

    /// <summary>From the last origin; −1 for a node not reached.</summary>
    public int[] Hops { get; } = [.. Enumerable.Repeat(-1, graph.Nodes)];

    public bool IsStepOutwards(int node, int next) => Hops[next] == Hops[node] + 1;

    /// <summary>The nodes that the origin reaches, nearest first.</summary>
    public ReadOnlySpan<int> From(int origin)
    {
        foreach (var node in _order.AsSpan(0, _reached))
            Hops[node] = -1;
        (_order[0], Hops[origin], _reached) = (origin, 0, 1);
        for (var i = 0; i < _reached && _reached < graph.Nodes; i++)
        {
            foreach (var next in graph.Heads(_order[i]))
            {
                if (Hops[next] < 0)
                    (Hops[next], _order[_reached++]) = (Hops[_order[i]] + 1, next);
            }
        }
        return _order.AsSpan(0, _reached);
    }
}
