using System.Runtime.CompilerServices;

namespace ActorMarket.Mechanisms;

/// <summary>
/// Finds the least slack across a cut while one side is being added. The other side's prices then only rise, so a
/// lane's key is at least its listed key, and a list is read only until that bound is too high. A list that runs out
/// first costs a scan of the whole row, and is drawn up again.
/// </summary>
internal sealed class ExactSearch(LaneTable lanes, Shortlists lists) : ICutSearch
{
    private readonly List<int> _ranOut = [];

    /// <summary>Lists a new node's lanes, and returns the best.</summary>
    public (long Key, int Partner) Admit(int node, long[] prices)
    {
        lists.Renew(node, prices);
        return (lists[node][0].Key, lists[node][0].Partner);
    }

    public Crossing LeastSlack(ReadOnlySpan<int> falling, long[] prices)
    {
        var best = Crossing.Worst;
        _ranOut.Clear();
        foreach (var node in falling)
        {
            best.TryRoot(node, prices);
            if (!TryList(node, prices, ref best))
                _ranOut.Add(node);
            if (best.Slack == 0)
                break;
        }

        // Most of the lists ran out against a slack that has since been bettered.
        var scanned = 0;
        for (var i = 0; i < _ranOut.Count && best.Slack > 0; i++)
        {
            var node = _ranOut[i];
            if ((prices[node] & ~DualSimplex.Full) + lists[node][^1].Key < best.Slack)
                best.TryRow(_ranOut[scanned++] = node, prices, lanes);
        }
        _ranOut.RemoveRange(scanned, _ranOut.Count - scanned);
        return best;
    }

    public void Shifted(long[] prices)
    {
        foreach (var node in _ranOut)
            lists.Renew(node, prices);
    }

    // False if a lane off the list might do better still.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryList(int node, long[] prices, ref Crossing best)
    {
        unchecked
        {
            var own = prices[node] & ~DualSimplex.Full;
            var below = best.Slack - own;
            foreach (ref readonly var entry in lists[node])
            {
                if (entry.Key >= below)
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
