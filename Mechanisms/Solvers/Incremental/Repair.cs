namespace ActorMarket.Mechanisms;

/// <summary>
/// Makes a feasible plan optimal: each lane that its duals leave uncovered enters the tree, until there is none.
/// <para>
/// The lists were drawn up at duals that covered every lane. A lane can be uncovered only if its ends have sunk since
/// by more than its slack then. Count it from the end that has sunk more, and a node need only look at the lanes whose
/// slack was less than its own sinking plus the lesser of that and the most across. Sinking is measured against the
/// market's drift, as a fall on one side that is matched by a rise on the other changes no slack.
/// </para>
/// </summary>
internal sealed class Repair(LaneTable lanes, Shortlists lists, DualSimplex listed, DualSimplex market)
{
    private const int DriftSample = 31;

    private readonly List<(long Shortfall, int Node, int Partner, long Value)> _uncovered = [];

    /// <summary>What the objective gains, or null if it gave up: these pivots have no rule against cycling.</summary>
    public Int128? Run(int mostPasses)
    {
        // Duals may leave their range on the way. This keeps them far enough from overflow.
        var mayShift = TransportProblem.MaxValue / 4;
        Int128 gained = 0;
        for (var pass = 0; FindUncovered(); pass++)
        {
            if (pass == mostPasses)
                return null;
            _uncovered.Sort(static (left, right) => right.Shortfall.CompareTo(left.Shortfall));
            foreach (var (_, node, partner, value) in _uncovered)
            {
                var shortfall = value - market.Dual(node) - market.Dual(partner);
                if (shortfall <= 0)
                    continue;
                if ((mayShift -= shortfall) < 0)
                    return null;
                gained += market.Cover(node, partner, shortfall);
            }
        }
        return gained;
    }

    // The worst lane of each node. A negative dual counts as an uncovered arc to the root.
    private bool FindUncovered()
    {
        _uncovered.Clear();
        var drift = Drift();
        var (sellers, buyers) = (0..lanes.Sellers, lanes.Sellers..lanes.Entrant);
        FindUncovered(sellers, drift, MostSunk(buyers) + drift);
        FindUncovered(buyers, -drift, MostSunk(sellers) - drift);
        return _uncovered.Count > 0;
    }

    private void FindUncovered(Range side, long drift, long mostSunkAcross)
    {
        for (var node = side.Start.Value; node < side.End.Value; node++)
        {
            var dual = market.Dual(node);
            if (dual < 0)
                _uncovered.Add((-dual, node, market.Tree.Root, 0));
            var sunk = Sunk(node) - drift;
            if (sunk <= 0)
                continue;
            var (key, partner) = BestLane(node, sunk + Math.Min(sunk, mostSunkAcross), below: -2 * dual);
            if (partner != SpanningTree.None)
                _uncovered.Add((-(key >> 1) - dual, node, partner, (market.Prices[partner] - key) / 2));
        }
    }

    // Of the lanes whose listed slack is within reach.
    private (long Key, int Partner) BestLane(int node, long reach, long below)
    {
        var (prices, limit) = (market.Prices, reach - listed.Dual(node));
        if (lists[node][^1].Key >> 1 < limit)
            return lanes.BestLane(node, prices, below);

        var partner = SpanningTree.None;
        foreach (ref readonly var entry in lists[node])
        {
            if (entry.Key >> 1 >= limit)
                break;
            if (prices[entry.Partner] - entry.TwiceValue is var key && key < below)
                (below, partner) = (key, entry.Partner);
        }
        return (below, partner);
    }

    // How far sellers have typically sunk, and buyers risen. Any figure gives the same lanes; a good one, sooner.
    private long Drift()
    {
        Span<long> sample = stackalloc long[DriftSample];
        for (var i = 0; i < DriftSample; i++)
        {
            var node = i * lanes.Entrant / DriftSample;
            sample[i] = node < lanes.Sellers ? Sunk(node) : -Sunk(node);
        }
        sample.Sort();
        return sample[DriftSample / 2];
    }

    private long MostSunk(Range side)
    {
        var most = long.MinValue;
        for (var node = side.Start.Value; node < side.End.Value; node++)
            most = Math.Max(most, Sunk(node));
        return most;
    }

    private long Sunk(int node) => unchecked((listed.Prices[node] >> 1) - (market.Prices[node] >> 1));
}
