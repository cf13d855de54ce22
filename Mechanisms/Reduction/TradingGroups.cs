namespace ActorMarket.Mechanisms;

/// <summary>
/// The groups within which an optimal plan fixes prices relative to each other: the "commercial relationship
/// components" of Babaioff, Nisan and Pavlov. Two traders are joined if they trade, or could at no loss while everyone
/// trades as many units as before. So a group is a strongly connected component of the graph that runs forward along
/// tight lanes and back along the plan's, whichever duals the solver found. One that does not trade is alone.
/// </summary>
internal static class TradingGroups
{
    public static List<List<int>> Of(TransportProblem problem, TransportSolution optimum)
    {
        var (forward, backward) = (NoArcs(), NoArcs());
        for (var seller = 0; seller < problem.Sellers; seller++)
        {
            for (var buyer = problem.Sellers; buyer < problem.Nodes; buyer++)
            {
                if (optimum.Duals[seller] + optimum.Duals[buyer] == problem.Row(seller)[buyer - problem.Sellers])
                    Join(seller, buyer);
            }
        }
        foreach (var flow in optimum.Plan)
            Join(problem.Sellers + flow.Buyer, flow.Seller);

        List<List<int>> groups = [];
        var ungrouped = Enumerable.Range(0, problem.Nodes).ToHashSet();
        foreach (var first in Enumerable.Range(0, problem.Nodes).Where(ungrouped.Contains))
        {
            var group = Reached(first, backward, within: Reached(first, forward, within: ungrouped));
            ungrouped.ExceptWith(group);
            groups.Add([.. group]);
        }
        return groups;

        List<int>[] NoArcs() => [.. Enumerable.Range(0, problem.Nodes).Select(_ => new List<int>())];

        void Join(int from, int to)
        {
            forward[from].Add(to);
            backward[to].Add(from);
        }
    }

    private static HashSet<int> Reached(int first, List<int>[] arcs, HashSet<int> within)
    {
        HashSet<int> reached = [first];
        var waiting = new Queue<int>(reached);
        while (waiting.TryDequeue(out var node))
        {
            foreach (var next in arcs[node])
            {
                if (within.Contains(next) && reached.Add(next))
                    waiting.Enqueue(next);
            }
        }
        return reached;
    }
}
