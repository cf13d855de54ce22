namespace ActorMarket.Mechanisms;

/// <summary>
/// Settings that change only the speed of <see cref="Removals"/>. Tests use them to force the rare paths.
/// </summary>
/// <param name="Costly">Moving the gap pays once a removal handles this many times the market's nodes.</param>
internal sealed record RemovalTuning(int ListWidth = 64, int Costly = 2, int MostRepairPasses = 200);

/// <summary>
/// W − W₋z for every node z of a large market, on all cores.
/// <para>
/// Where supply and demand nearly balance, taking z out reroutes goods across the whole market, in a hundred costly
/// pivots. But its neighbours reroute them in much the same way. So nodes go in groups of neighbours, smallest first,
/// and each is reached from the last: the gap moves over to it, and only then grows to its size.
/// </para>
/// </summary>
internal sealed class Removals
{
    private const int GroupSize = 32;

    private readonly TransportProblem _problem;
    private readonly RemovalTuning _tuning;
    private readonly DualSimplex _optimum;
    private readonly DualSimplex _market;
    private readonly GuessingSearch _guessing;
    private readonly Repair _repair;

    private Removals(
        TransportProblem problem, LaneTable lanes, DualSimplex optimum, Shortlists lists, RemovalTuning tuning)
    {
        (_problem, _tuning, _optimum) = (problem, tuning, optimum);
        _market = new DualSimplex(lanes);
        _guessing = new GuessingSearch(lists);
        _repair = new Repair(lanes, lists, optimum, _market);
    }

    /// <param name="prove">Is given the optimum without each node, and returns its contribution.</param>
    public static void Find(
        TransportProblem problem,
        LaneTable lanes,
        DualSimplex optimum,
        TransportSolution solution,
        RemovalTuning tuning,
        Func<int, DualSimplex, Int128>? prove = null)
    {
        var lists = new Shortlists(lanes, tuning.ListWidth);
        var twins = prove is null ? Twins(problem, lanes, optimum) : [.. Enumerable.Range(0, problem.Nodes)];
        var groups = optimum.Tree.DepthFirst()
            .Where(node => node < problem.Contributors && twins[node] == node)
            .GroupBy(node => node < problem.Sellers)
            .SelectMany(side => side.Chunk(GroupSize))
            .ToList();
        Cores.For(problem.Nodes, node => lists.Renew(node, optimum.Prices));
        Cores.For(
            groups.Count,
            () => new Removals(problem, lanes, optimum, lists, tuning),
            (removals, group) => removals.Find(groups[group], solution.Contributions, prove));
        for (var node = 0; node < problem.Contributors; node++)
            solution.Contributions[node] = solution.Contributions[twins[node]];
    }

    // For each node, an earlier one with the same side, quantity and lanes, and so the same contribution; or itself.
    private static int[] Twins(TransportProblem problem, LaneTable lanes, DualSimplex optimum)
    {
        var twins = new int[problem.Nodes];
        var latest = new Dictionary<(bool, long, long), int>();
        for (var node = 0; node < problem.Nodes; node++)
        {
            var likeness = (node < problem.Sellers, problem.Quantities[node], optimum.Dual(node));
            var isTwin = latest.TryGetValue(likeness, out var earlier)
                && lanes.Row(earlier, out _).SequenceEqual(lanes.Row(node, out _));
            twins[node] = latest[likeness] = isTwin ? earlier : node;
        }
        return twins;
    }

    private void Find(int[] group, Span<Int128> contributions, Func<int, DualSimplex, Int128>? prove)
    {
        Array.Sort(group, (left, right) => (Quantity(left), left).CompareTo((Quantity(right), right)));
        int? gapAt = null;
        foreach (var node in group)
        {
            var before = _market.Work;
            _market.Search = _guessing;
            var guess = gapAt is { } last ? contributions[last] + FromLast(node, last) : Afresh(node);
            contributions[node] = guess - _repair.Run(_tuning.MostRepairPasses) ?? WithoutGuessing(node);
            if (prove is not null)
                contributions[node] = prove(node, _market);
            if (gapAt is not null || _market.Work - before > (long)_tuning.Costly * _problem.Nodes)
                gapAt = node;
        }
    }

    private Int128 Afresh(int node)
    {
        _market.CopyFrom(_optimum);
        return _market.Remove(node, Quantity(node));
    }

    // What the objective loses beyond the last node's contribution.
    private Int128 FromLast(int node, int last) =>
        -_market.Move(node, last, Quantity(last)) + _market.Remove(node, Quantity(node) - Quantity(last));

    private Int128 WithoutGuessing(int node)
    {
        _market.Search = null;
        return Afresh(node);
    }

    private long Quantity(int node) => _problem.Quantities[node];
}
