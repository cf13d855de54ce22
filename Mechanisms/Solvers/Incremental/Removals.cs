namespace ActorMarket.Mechanisms.Solvers;

/// <summary>
/// W − W₋z for every node z of a large market, on all cores.
/// <para>
/// Where supply and demand nearly balance, taking z out reroutes goods across the whole market, in a hundred costly
/// pivots. But its neighbours reroute them in much the same way. So nodes go in groups of neighbours, largest first,
/// and each is reached from the last: the gap moves over to it, and only then shrinks to its size.
/// </para>
/// </summary>
internal sealed class Removals
{
    private const int GroupSize = 40;

    private readonly TransportProblem _problem;
    private readonly DualSimplex _optimum;
    private readonly DualSimplex _market;
    private readonly ShortlistSearch _search;
    private readonly long _costlyWork;

    private Removals(TransportProblem problem, LaneTable lanes, DualSimplex optimum, Shortlists lists, long costlyWork)
    {
        (_problem, _optimum, _costlyWork, _search) = (problem, optimum, costlyWork, new ShortlistSearch(lanes, lists));
        _market = new DualSimplex(lanes) { Search = _search };
    }

    /// <param name="costly">Moving the gap pays once a removal handles this many times the market's nodes.</param>
    /// <remarks>The last two parameters change only the speed. Tests set them to force the rare paths.</remarks>
    public static void Find(TransportProblem problem, LaneTable lanes, DualSimplex optimum, TransportSolution solution, int listWidth = 32, int costly = 8)
    {
        var lists = new Shortlists(lanes, listWidth);
        var twins = Twins(problem, lanes, optimum);
        var groups = optimum.Tree.DepthFirst().Where(node => twins[node] == node).GroupBy(node => node < problem.Sellers).SelectMany(side => side.Chunk(GroupSize)).ToList();
        Cores.For(problem.Nodes, node => lists.Renew(node, optimum.Prices));
        Cores.For(groups.Count, () => new Removals(problem, lanes, optimum, lists, (long)costly * problem.Nodes), (removals, group) => removals.Find(groups[group], solution));
        for (var node = 0; node < problem.Nodes; node++)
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
            twins[node] = latest[likeness] = latest.TryGetValue(likeness, out var earlier) && lanes.Row(earlier, out _).SequenceEqual(lanes.Row(node, out _)) ? earlier : node;
        }
        return twins;
    }

    private void Find(int[] group, TransportSolution solution)
    {
        Array.Sort(group, (left, right) => (_problem.Quantities[right], left).CompareTo((_problem.Quantities[left], right)));
        var before = _market.Work;
        solution.Contributions[group[0]] = Afresh(group[0]);
        var movesGap = _market.Work - before > _costlyWork;
        for (var i = 1; i < group.Length; i++)
            solution.Contributions[group[i]] = (movesGap ? FromLast(group[i], group[i - 1], solution.Contributions[group[i - 1]]) : null) ?? Afresh(group[i]);
    }

    private Int128 Afresh(int node) => Remove(node, WhenListRunsOut.Trust) ?? Remove(node, WhenListRunsOut.Scan)!.Value;

    private Int128? Remove(int node, WhenListRunsOut policy)
    {
        _market.CopyFrom(_optimum);
        _search.Policy = policy;
        _search.Gauge(_optimum.Prices, _market.Prices);
        return Confirmed(-_market.Move(node, _market.Tree.Root, _problem.Quantities[node]));
    }

    private Int128? FromLast(int node, int last, Int128 lastsContribution)
    {
        var quantity = _problem.Quantities[node];
        _search.Policy = WhenListRunsOut.Trust;
        return _market.Move(_market.Tree.Root, last, _problem.Quantities[last] - quantity) is { } shrunk
            ? Confirmed(lastsContribution - shrunk - _market.Move(node, last, quantity))
            : null;
    }

    private Int128? Confirmed(Int128? contribution)
    {
        if (contribution is null)
            return null;
        _search.Gauge(_optimum.Prices, _market.Prices);
        return _search.Confirm(_market.Prices) ? contribution : null;
    }
}
