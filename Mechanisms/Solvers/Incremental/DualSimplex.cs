namespace ActorMarket.Mechanisms.Solvers;

/// <summary>A stretch of a node's quantity over which each unit is worth the same to the objective.</summary>
internal readonly record struct Step(long Units, long Value);

/// <summary>
/// An optimal plan that stays optimal as one node's quantity changes: a parametric dual simplex.
/// <para>
/// Duals y ≥ 0 satisfy y_i + y_k ≥ c_ik, with equality on the tree's arcs and y = 0 next to the root. Changing z's
/// quantity moves flow along its path to the root, and the objective by y_z a unit. When an arc on the path empties,
/// the subtree below it is cut off. Its duals rise on the side of its top node and fall on the other, by the least
/// slack across the cut, and it is hung on the arc that became tight.
/// </para>
/// <para>
/// Ties cannot make it cycle. The empty arc nearest z leaves, so the set of nodes that z can send flow to along the
/// tree never shrinks, and each pivot that moves no flow either enlarges it or removes an empty arc from its border.
/// </para>
/// <para>
/// A node's <i>price</i> is 2y, plus 1 unless it has unused units. Comparing prices thus breaks ties towards a partner
/// that ends the path at once, which is what keeps fully tied markets quick. A lane's <i>key</i> is its far end's
/// price less 2c; the arc to the root has key 0.
/// </para>
/// </summary>
internal sealed class DualSimplex(LaneTable lanes)
{
    // Added to the prices inside a cut, so that no scan picks a lane that stays inside it.
    private const long Inside = 1L << 62;
    private const long Full = 1;

    private readonly SpanningTree _tree = new();
    private readonly List<int> _beyondShortlist = [];
    private long[] _prices = [];
    private int[] _rising = [];
    private int[] _falling = [];

    /// <summary>Where to look before scanning a whole row. They hold while the far side's prices only rise.</summary>
    public Shortlists? Shortlists { get; set; }

    /// <summary>Whether a shortlist that proved too short is drawn up again. Off where threads share the lists.</summary>
    public bool RenewsShortlists { get; set; }

    public ReadOnlySpan<long> Prices => _prices;

    /// <summary>Starts an empty market, with room for one guest after the problem's nodes.</summary>
    public void Reset()
    {
        _tree.Reset(lanes.Guest + 1);
        Fit();
    }

    public void CopyFrom(DualSimplex other)
    {
        _tree.CopyFrom(other._tree);
        Fit();
        other._prices.AsSpan(0, _tree.Root).CopyTo(_prices);
    }

    /// <summary>Adds a node while the other side is still empty.</summary>
    public void AddIdle(int node, long quantity)
    {
        _tree.Attach(node, _tree.Root, quantity);
        _prices[node] = 0;
    }

    /// <summary>Adds a node once the other side is all there. Returns what the objective gains.</summary>
    public Int128 Add(int node, long quantity, List<Step>? steps = null)
    {
        var (key, partner) = RenewsShortlists ? Shortlists!.Renew(node, _prices) : lanes.BestLane(node, _prices, below: 0);
        _tree.Attach(node, partner == SpanningTree.None ? _tree.Root : partner, flow: 0);
        _prices[node] = -(key & ~Full) | Full;
        return Change(node, quantity, steps);
    }

    /// <summary>Takes all of a node's quantity away. Returns what the objective loses.</summary>
    public Int128 Remove(int node, long quantity) => Change(node, -quantity, null);

    public void WriteTo(TransportSolution solution)
    {
        for (var node = 0; node < lanes.Guest; node++)
        {
            solution.Duals[node] = _prices[node] >> 1;
            var parent = _tree.Parent(node);
            if (parent != _tree.Root && _tree.Flow(node) > 0)
                solution.Plan.Add(new Flow(Math.Min(node, parent), Math.Max(node, parent) - lanes.Sellers, _tree.Flow(node)));
        }
    }

    private void Fit()
    {
        Buffers.Fit(ref _prices, _tree.Root);
        Buffers.Fit(ref _rising, _tree.Root);
        Buffers.Fit(ref _falling, _tree.Root);
    }

    private Int128 Change(int node, long delta, List<Step>? steps)
    {
        Int128 worth = 0;
        for (var left = Math.Abs(delta); ;)
        {
            var (narrowest, units) = _tree.Bottleneck(delta < 0 ? node : _tree.Parent(node), left);
            if (units > 0)
            {
                var top = _tree.Push(node, delta < 0 ? -units : units);
                _prices[top] = _tree.Flow(top) == 0 ? Full : 0;
                worth += Math.BigMul(_prices[node] >> 1, units);
                steps?.Add(new Step(units, _prices[node] >> 1));
                left -= units;
            }
            if (left == 0)
                return worth;
            Pivot(narrowest);
        }
    }

    private void Pivot(int top)
    {
        var prices = _prices;
        var (risingCount, fallingCount) = _tree.Subtree(top, _rising, _falling);
        var rising = _rising.AsSpan(0, risingCount);
        var falling = _falling.AsSpan(0, fallingCount);

        foreach (var node in rising)
            prices[node] += Inside;
        var entering = LeastSlack(falling);
        var shift = entering.Slack & ~Full;
        foreach (var node in rising)
            prices[node] += shift - Inside;
        foreach (var node in falling)
            prices[node] -= shift;
        _tree.Rehang(top, entering.From, entering.To);

        if (RenewsShortlists)
        {
            foreach (var node in _beyondShortlist)
                Shortlists!.Renew(node, prices);
        }
    }

    private Crossing LeastSlack(ReadOnlySpan<int> falling)
    {
        var prices = _prices;
        var best = new Crossing(long.MaxValue, SpanningTree.None, SpanningTree.None);
        _beyondShortlist.Clear();
        foreach (var node in falling)
        {
            var own = prices[node] & ~Full;
            if (own < best.Slack)
                best = new Crossing(own, node, _tree.Root);
            if (Shortlists is null)
                ScanRow(node, ref best);
            else if (!Shortlists.Improve(node, own, prices, ref best))
                _beyondShortlist.Add(node);
            if (best.Slack == 0)
                break;
        }

        // Most of the lists that ran out did so against a slack that has since been bettered.
        var scanned = 0;
        for (var i = 0; i < _beyondShortlist.Count; i++)
        {
            var node = _beyondShortlist[i];
            if (best.Slack > 0 && (prices[node] & ~Full) + Shortlists!.Bound(node) < best.Slack)
                ScanRow(_beyondShortlist[scanned++] = node, ref best);
        }
        _beyondShortlist.RemoveRange(scanned, _beyondShortlist.Count - scanned);
        return best;
    }

    private void ScanRow(int node, ref Crossing best)
    {
        var own = _prices[node] & ~Full;
        var (key, partner) = lanes.BestLane(node, _prices, below: best.Slack - own);
        if (partner != SpanningTree.None)
            best = new Crossing(own + key, node, partner);
    }
}

/// <summary>An arc across a cut, with its slack in price units.</summary>
internal readonly record struct Crossing(long Slack, int From, int To);
