using System.Runtime.CompilerServices;

namespace ActorMarket.Mechanisms;

/// <summary>The best arc found so far across a cut, with its slack in price units.</summary>
/// <param name="To">None for the root.</param>
internal record struct Crossing(long Slack, int From, int To)
{
    public static Crossing Worst => new(long.MaxValue, SpanningTree.None, SpanningTree.None);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void TryRoot(int node, long[] prices)
    {
        if ((prices[node] & ~DualSimplex.Full) is var slack && slack < Slack)
            this = new Crossing(slack, node, SpanningTree.None);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void TryRow(int node, long[] prices, LaneTable lanes)
    {
        var own = prices[node] & ~DualSimplex.Full;
        if (lanes.BestLane(node, prices, below: Slack - own) is (var key, var partner and not SpanningTree.None))
            this = new Crossing(own + key, node, partner);
    }
}
