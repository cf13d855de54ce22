namespace ActorMarket.Mechanisms;

/// <summary>Is given the optimum without a node, and returns that node's contribution.</summary>
internal delegate Int128 ProveRemoval(int node, DualSimplex without);

/// <summary>
/// W − W₋z for the nodes z of a solved market. For one thread, which may use it for one market after another.
/// <para>
/// Where supply and demand nearly balance, taking z out reroutes goods across the whole market, in many costly pivots.
/// But its neighbours reroute them in much the same way. So nodes go in groups of neighbours, smallest first, and each
/// is reached from the last: the gap moves over to it, and only then grows to its size.
/// </para>
/// </summary>
internal sealed class Removals(LaneTable lanes, DualSimplex optimum)
{
    private const int GroupSize = 6;

    private int[] _order = [];

    /// <summary>Where it takes nodes out.</summary>
    public DualSimplex Market { get; } = new(lanes);

    /// <summary>A quicker search for a large market, and what mends its mistakes.</summary>
    public (GuessingSearch Search, Func<Int128?> Repair)? Guessing { get; set; }

    /// <summary>Moving the gap pays once a removal handles this many times the market's nodes.</summary>
    public int Costly { get; init; } = 1;

    public void FindAll(TransportProblem problem, Span<Int128> contributions, ProveRemoval? prove)
    {
        Buffers.Fit(ref _order, problem.Nodes);
        optimum.Tree.ListDepthFirst(problem.Sellers, _order);
        for (int start = 0, end; start < problem.Contributors; start = end)
        {
            end = Math.Min(start + GroupSize, start < problem.Sellers ? problem.Sellers : problem.Nodes);
            Find(problem, _order.AsSpan(start..end), contributions, prove);
        }
    }

    /// <param name="group">Neighbours on one side.</param>
    public void Find(TransportProblem problem, Span<int> group, Span<Int128> contributions, ProveRemoval? prove)
    {
        var quantities = problem.Quantities;
        SortBy(quantities, group);
        int? gapAt = null;
        foreach (var node in group)
        {
            if (gapAt is null && prove is null && optimum.RemoveWithoutPivot(node, quantities[node]) is { } atOnce)
            {
                contributions[node] = atOnce;
                continue;
            }

            var before = Market.Work;
            Market.Search = Guessing?.Search;
            var lost = gapAt is { } last
                ? contributions[last] + FromLast(node, last, quantities)
                : Afresh(node, quantities[node]);
            if (Guessing is var (_, repair))
                lost = lost - repair() ?? WithoutGuessing(node, quantities[node]);
            contributions[node] = prove?.Invoke(node, Market) ?? lost;
            if (gapAt is not null || Market.Work - before > (long)Costly * problem.Nodes)
                gapAt = node;
        }
    }

    // By insertion, as a group is short and a comparer would cost an allocation for each of millions of markets.
    private static void SortBy(ReadOnlySpan<long> quantities, Span<int> nodes)
    {
        for (var end = 1; end < nodes.Length; end++)
        {
            for (var i = end; i > 0 && quantities[nodes[i]] < quantities[nodes[i - 1]]; i--)
                (nodes[i], nodes[i - 1]) = (nodes[i - 1], nodes[i]);
        }
    }

    private Int128 Afresh(int node, long quantity)
    {
        Market.CopyFrom(optimum);
        return Market.Remove(node, quantity);
    }

    // What the objective loses beyond the last node's contribution.
    private Int128 FromLast(int node, int last, ReadOnlySpan<long> quantities) =>
        -Market.Move(node, last, quantities[last]) + Market.Remove(node, quantities[node] - quantities[last]);

    private Int128 WithoutGuessing(int node, long quantity)
    {
        Market.Search = null;
        return Afresh(node, quantity);
    }
}
