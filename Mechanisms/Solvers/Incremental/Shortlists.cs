using System.Runtime.CompilerServices;

namespace ActorMarket.Mechanisms.Solvers;

/// <summary>
/// Each node's few lanes of least key, in order. The last key bounds those of the lanes off the list.
/// While one side of the market is being added, or one node taken away, the prices that a scan reads only rise.
/// A key once recorded is then a lower bound, so a search may stop at the first that is too high and still be exact.
/// </summary>
internal sealed class Shortlists(LaneTable lanes)
{
    /// <summary>Below this many nodes, scanning whole rows is quicker.</summary>
    public const int WorthwhileFrom = 96;

    private const int Width = 16;

    private readonly Entry[] _entries = new Entry[lanes.Guest * Width];

    /// <summary>No lane off the node's list has a lower key.</summary>
    public long Bound(int node) => _entries[node * Width + Width - 1].Key;

    /// <summary>Draws up a node's list at the given prices, and returns its best lane.</summary>
    public (long Key, int Partner) Renew(int node, ReadOnlySpan<long> prices)
    {
        var list = _entries.AsSpan(node * Width, Width);
        list.Fill(new Entry(0, 0, SpanningTree.None));
        var values = lanes.Row(node, out var firstAcross);
        prices = prices[firstAcross..];
        for (var lane = 0; (lane = LaneTable.NextBelow(list[^1].Key, values, prices, lane)) < values.Length; lane++)
        {
            var entry = new Entry(prices[lane] - 2 * values[lane], 2 * values[lane], firstAcross + lane);
            var place = Width - 1;
            for (; place > 0 && list[place - 1].Key > entry.Key; place--)
                list[place] = list[place - 1];
            list[place] = entry;
        }
        return (list[0].Key, list[0].Partner);
    }

    /// <summary>Betters <paramref name="best"/> from a node's list. False if a lane off the list might do better still.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Improve(int node, long own, long[] prices, ref Crossing best)
    {
        unchecked
        {
            foreach (ref readonly var entry in _entries.AsSpan(node * Width, Width))
            {
                if (own + entry.Key >= best.Slack)
                    return true;
                var key = prices[entry.Partner] - entry.TwiceValue;
                if (key < best.Slack - own)
                    best = new Crossing(own + key, node, entry.Partner);
            }
            return false;
        }
    }

    private readonly record struct Entry(long Key, long TwiceValue, int Partner);
}
