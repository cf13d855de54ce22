using System.Runtime.CompilerServices;

namespace ActorMarket.Mechanisms.Solvers;

/// <summary>What a search does at the end of a node's shortlist, while a lane off it might still be better.</summary>
internal enum WhenListRunsOut
{
    /// <summary>Scan the node's whole row.</summary>
    Scan,

    /// <summary>Scan it, and draw the list up again. Only while a side is being added, and not for lists that threads share.</summary>
    Renew,

    /// <summary>Go on as if there were none. That is nearly always so, and <see cref="ShortlistSearch.Confirm"/> tells.</summary>
    Trust,
}

/// <summary>
/// Finds the least slack across a cut from <see cref="Shortlists"/>. A lane's key is now at least its listed key, less
/// the most that any price on the far side has sunk since. So a list is read only until that bound is too high.
/// </summary>
internal sealed class ShortlistSearch(LaneTable lanes, Shortlists lists)
{
    private readonly List<int> _ranOut = [];
    private long _sellersSunk;
    private long _buyersSunk;

    public WhenListRunsOut Policy { get; set; }

    /// <summary>Lists a new node's lanes, and returns the best.</summary>
    public (long Key, int Partner) Admit(int node, long[] prices)
    {
        lists.Renew(node, prices);
        return (lists[node][0].Key, lists[node][0].Partner);
    }

    public Crossing LeastSlack(ReadOnlySpan<int> falling, long[] prices)
    {
        var (best, sunk) = (Crossing.Worst, SunkAcross(falling[0]));
        _ranOut.Clear();
        foreach (var node in falling)
        {
            best.TryRoot(node, prices);
            if (!TryList(node, prices, sunk, ref best) && (Policy != WhenListRunsOut.Trust || EndsInTies(node)))
                _ranOut.Add(node);
            if (best.Slack <= 0)
                break;
        }

        // Most of the lists ran out against a slack that has since been bettered. Only while adding is a row worth
        // scanning just for an equally good partner with unused units.
        var (scanned, mask) = (0, Policy == WhenListRunsOut.Renew ? ~0 : ~DualSimplex.Full);
        for (var i = 0; i < _ranOut.Count && (best.Slack & mask) > 0; i++)
        {
            var node = _ranOut[i];
            if ((prices[node] & ~DualSimplex.Full) + lists[node][^1].Key - sunk < (best.Slack & mask))
                best.TryRow(_ranOut[scanned++] = node, prices, lanes);
        }
        _ranOut.RemoveRange(scanned, _ranOut.Count - scanned);
        return best;
    }

    /// <summary>Notes that prices have fallen on a node's side.</summary>
    public void Shifted(int fallen, long shift, long[] prices)
    {
        (fallen < lanes.Sellers ? ref _sellersSunk : ref _buyersSunk) += shift;
        for (var i = 0; i < _ranOut.Count && Policy == WhenListRunsOut.Renew; i++)
            lists.Renew(_ranOut[i], prices);
    }

    /// <summary>Measures how far prices have sunk from those at which the lists were drawn up.</summary>
    public void Gauge(long[] listed, long[] prices)
    {
        _sellersSunk = _buyersSunk = 0;
        for (var node = 0; node < lanes.Sellers; node++)
            _sellersSunk = Math.Max(_sellersSunk, listed[node] - prices[node]);
        for (var node = lanes.Sellers; node < lanes.Guest; node++)
            _buyersSunk = Math.Max(_buyersSunk, listed[node] - prices[node]);
    }

    /// <summary>Whether the duals still cover every lane, which proves right all that was taken on trust. Gauge first.</summary>
    public bool Confirm(long[] prices)
    {
        // Each lane is checked from its end on the side that has sunk more, where the bound is the tighter.
        var (first, end) = _sellersSunk > _buyersSunk ? (0, lanes.Sellers) : (lanes.Sellers, lanes.Guest);
        var (worst, sunk) = (Crossing.Worst with { Slack = 0 }, SunkAcross(first));
        for (var node = first; node < end && worst.Slack == 0; node++)
        {
            if (!TryList(node, prices, sunk, ref worst))
                worst.TryRow(node, prices, lanes);
        }
        return worst.Slack == 0;
    }

    private long SunkAcross(int node) => node < lanes.Sellers ? _buyersSunk : _sellersSunk;

    // Then a lane off the list is likely to be as good as those on it.
    private bool EndsInTies(int node) => lists[node] is var list && list[^1].Key >> 1 == list[list.Length / 2].Key >> 1;

    // False if a lane off the list might do better still.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryList(int node, long[] prices, long sunk, ref Crossing best)
    {
        unchecked
        {
            var own = prices[node] & ~DualSimplex.Full;
            var below = best.Slack - own;
            foreach (ref readonly var entry in lists[node])
            {
                if (entry.Key - sunk >= below)
                    return true;
                if (entry.Partner == SpanningTree.None)
                    return false;
                if (prices[entry.Partner] - entry.TwiceValue is var key && key < below)
                    (best, below) = (new Crossing(own + key, node, entry.Partner), key);
            }
            return false;
        }
    }
}
