namespace ActorMarket.Mechanisms;

/// <summary>
/// Looks across a cut along the heads of the shortlists only. That nearly always finds the least slack. When it does
/// not, the plan stays feasible, and <see cref="Repair"/> makes it optimal again.
/// </summary>
internal sealed class GuessingSearch(Shortlists lists) : ICutSearch
{
    private const int LeastDepth = 16;

    // Shared among a cut's nodes: the fewer they are, the further down a list the best lane may be.
    private const int FurtherLanes = 1000;

    public Crossing LeastSlack(ReadOnlySpan<int> falling, long[] prices)
    {
        var best = Crossing.Worst;
        var depth = Math.Min(lists.Width, LeastDepth + FurtherLanes / falling.Length);
        foreach (var node in falling)
        {
            best.TryRoot(node, prices);
            var own = prices[node] & ~DualSimplex.Full;
            foreach (ref readonly var entry in lists[node][..depth])
            {
                if (entry.Partner == SpanningTree.None)
                    break;

                // Compared unsigned, which passes over a lane that an earlier guess left uncovered.
                var slack = unchecked(own + prices[entry.Partner] - entry.TwiceValue);
                if (unchecked((ulong)slack < (ulong)best.Slack))
                    best = new Crossing(slack, node, entry.Partner);
            }
            if (best.Slack == 0)
                break;
        }
        return best;
    }
}
