namespace ActorMarket.Mechanisms;

/// <summary>Settings that change only the speed. Tests use them to force the rare paths.</summary>
/// <param name="Costly">As in <see cref="Removals.Costly"/>.</param>
internal sealed record RemovalTuning(int ListWidth = 64, int Costly = 2, int MostRepairPasses = 200);

/// <summary>
/// <see cref="Removals"/> for a large market: on all cores, by shortlists, and once for each set of twins.
/// </summary>
internal static class LargeRemovals
{
    private const int GroupSize = 32;

    public static void Find(
        TransportProblem problem,
        LaneTable lanes,
        DualSimplex optimum,
        TransportSolution solution,
        RemovalTuning tuning,
        ProveRemoval? prove = null)
    {
        var (lists, order) = (new Shortlists(lanes, tuning.ListWidth), new int[problem.Nodes]);
        var twins = prove is null ? Twins(problem, lanes, optimum) : [.. Enumerable.Range(0, problem.Nodes)];
        optimum.Tree.ListDepthFirst(problem.Sellers, order);
        var groups = order.Where(node => node < problem.Contributors && twins[node] == node)
            .GroupBy(node => node < problem.Sellers)
            .SelectMany(side => side.Chunk(GroupSize))
            .ToList();
        Cores.For(problem.Nodes, node => lists.Renew(node, optimum.Prices));
        Cores.For(groups.Count, Workspace, (own, i) => own.Find(problem, groups[i], solution.Contributions, prove));
        for (var node = 0; node < problem.Contributors; node++)
            solution.Contributions[node] = solution.Contributions[twins[node]];

        Removals Workspace()
        {
            var removals = new Removals(lanes, optimum) { Costly = tuning.Costly };
            var repair = new Repair(lanes, lists, optimum, removals.Market);
            removals.Guessing = (new GuessingSearch(lists), () => repair.Run(tuning.MostRepairPasses));
            return removals;
        }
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
}
