using System.Runtime.CompilerServices;

namespace ActorMarket.Mechanisms;

/// <summary>A stretch of a node's quantity over which each unit is worth the same to the objective.</summary>
internal readonly record struct Segment(long Units, long Value);

/// <summary>
/// An optimal plan that stays optimal as quantities change: a parametric dual simplex.
/// <para>
/// Duals y ≥ 0 satisfy y_i + y_k ≥ c_ik, with equality on the tree's arcs and y = 0 next to the root. Moving quantity
/// from one node to another on its side, or to or from the root, moves flow along the tree's path between them, and
/// the objective by the difference of their duals for each unit. When an arc on the path empties, the subtree below it
/// is cut off. Its duals rise on the side of its top node and fall on the other, by the least slack across the cut,
/// and it is hung on the arc that became tight.
/// </para>
/// <para>
/// Ties cannot make it cycle. The empty arc nearest one fixed end of the path leaves, so the set of nodes that this
/// end can reach along the tree never shrinks, and each pivot that moves no flow either enlarges the set or removes an
/// empty arc from its border.
/// </para>
/// <para>
/// A node's <i>price</i> is 2y, plus 1 unless it has unused units. Comparing prices thus breaks ties towards a partner
/// that ends the path at once, which is what keeps fully tied markets quick. A lane's <i>key</i> is its far end's
/// price less 2c; the arc to the root has key 0.
/// </para>
/// <para>
/// With n nodes, a pivot that cuts off k of them costs O(kn), or about O(k) with shortlists. The number of pivots has
/// no polynomial bound, but a node usually takes a few. The network dual simplex is in Ahuja, Magnanti and Orlin,
/// <i>Network Flows</i>.
/// </para>
/// </summary>
internal sealed class DualSimplex(LaneTable lanes)
{
    public const long Full = 1;

    // Added to the prices inside a cut, so that no search picks a lane that stays inside it.
    private const long Inside = 1L << 62;

    private long[] _prices = [];
    private int[] _rising = [];
    private int[] _falling = [];

    public SpanningTree Tree { get; } = new();

    /// <summary>Null to scan whole rows.</summary>
    public ICutSearch? Search { get; set; }

    public long[] Prices => _prices;

    /// <summary>How many nodes its pivots have handled: a measure of work that is the same on every machine.</summary>
    public long Work { get; private set; }

    /// <summary>Starts an empty market, with room for one entrant after the problem's nodes.</summary>
    public void Reset()
    {
        Tree.Reset(lanes.Entrant + 1);
        Fit();
    }

    public void CopyFrom(DualSimplex other)
    {
        Tree.CopyFrom(other.Tree);
        Fit();
        other._prices.AsSpan(0, Tree.Root).CopyTo(_prices);
    }

    /// <summary>Adds a node while the other side is still empty.</summary>
    public void AddIdle(int node, long quantity)
    {
        Tree.Attach(node, Tree.Root, quantity);
        _prices[node] = 0;
    }

    /// <summary>Adds a node once the other side is all there. Returns what the objective gains.</summary>
    public Int128 Add(int node, long quantity, (long Key, int Partner)? bestLane = null, List<Segment>? segments = null)
    {
        var (key, partner) = bestLane ?? lanes.BestLane(node, _prices, below: 0);
        Tree.Attach(node, partner == SpanningTree.None ? Tree.Root : partner, flow: 0);
        _prices[node] = -(key & ~Full) | Full;
        return Move(Tree.Root, node, quantity, segments);
    }

    /// <summary>Takes all of a node's quantity away. Returns what the objective loses.</summary>
    public Int128 Remove(int node, long quantity) => -Move(node, Tree.Root, quantity);

    /// <summary>What <see cref="Remove"/> would return, where that takes no pivot. It changes nothing.</summary>
    public Int128? RemoveWithoutPivot(int node, long quantity) =>
        Tree.Bottleneck(node, Tree.Root, Tree.Root, quantity).Units == quantity
            ? Math.BigMul(Dual(node), quantity)
            : null;

    /// <summary>Takes quantity from one node and gives it to another; either may be the root.</summary>
    /// <returns>What the objective gains.</returns>
    public Int128 Move(int from, int to, long quantity, List<Segment>? segments = null)
    {
        Int128 gained = 0;
        while (true)
        {
            var apex = Tree.Apex(from, to);
            var (narrowest, units) = Tree.Bottleneck(from, to, apex, quantity);
            if (units > 0)
            {
                var each = Dual(to) - Dual(from);
                Push(from, apex, -units);
                Push(to, apex, units);
                gained = unchecked(gained + Math.BigMul(each, units));
                segments?.Add(new Segment(units, each));
                quantity -= units;
            }
            if (quantity == 0)
                return gained;
            Pivot(narrowest);
        }
    }

    /// <summary>
    /// A primal pivot: brings into the tree an arc that is worth more than its duals, by <paramref name="shortfall"/>.
    /// It takes its flow from both ends' paths, until an arc on one of them empties. Returns what the objective gains.
    /// </summary>
    public Int128 Cover(int node, int partner, long shortfall)
    {
        var apex = Tree.Apex(node, partner);
        var (top, units) = Tree.Bottleneck(node, apex, apex, long.MaxValue);
        if (Tree.Bottleneck(partner, apex, apex, units) is (not SpanningTree.None, _) narrower)
            ((top, units), node, partner) = (narrower, partner, node);
        Push(node, apex, -units);
        Push(partner, apex, -units);

        var (risingCount, fallingCount) = Tree.Subtree(top, _rising, _falling);
        Shift(_rising.AsSpan(0, risingCount), 2 * shortfall);
        Shift(_falling.AsSpan(0, fallingCount), -2 * shortfall);
        Tree.Rehang(top, node, partner, units);
        if (partner == Tree.Root && units > 0)
            _prices[node] = 0;
        return Math.BigMul(shortfall, units);
    }

    public void WriteTo(TransportSolution solution)
    {
        for (var node = 0; node < lanes.Entrant; node++)
        {
            solution.Duals[node] = Dual(node);
            var parent = Tree.Parent(node);
            if (parent != Tree.Root && Tree.Flow(node) > 0)
                solution.Plan.Add(
                    new Flow(Math.Min(node, parent), Math.Max(node, parent) - lanes.Sellers, Tree.Flow(node)));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Dual(int node) => node == Tree.Root ? 0 : _prices[node] >> 1;

    private void Fit()
    {
        Buffers.Fit(ref _prices, Tree.Root);
        Buffers.Fit(ref _rising, Tree.Root);
        Buffers.Fit(ref _falling, Tree.Root);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Push(int node, int apex, long units)
    {
        if (node == apex)
            return;
        var top = Tree.Push(node, apex, units);
        if (apex == Tree.Root)
            _prices[top] = Tree.Flow(top) == 0 ? Full : 0;
    }

    private void Pivot(int top)
    {
        var (risingCount, fallingCount) = Tree.Subtree(top, _rising, _falling);
        var rising = _rising.AsSpan(0, risingCount);
        var falling = _falling.AsSpan(0, fallingCount);
        Work += risingCount + fallingCount;

        Shift(rising, Inside);
        var entering = Search?.LeastSlack(falling, _prices) ?? LeastSlack(falling);
        var shift = entering.Slack & ~Full;
        Shift(rising, shift - Inside);
        Shift(falling, -shift);
        Tree.Rehang(top, entering.From, entering.To == SpanningTree.None ? Tree.Root : entering.To);
        Search?.Shifted(_prices);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Shift(ReadOnlySpan<int> nodes, long amount)
    {
        var prices = _prices;
        foreach (var node in nodes)
            prices[node] = unchecked(prices[node] + amount);
    }

    private Crossing LeastSlack(ReadOnlySpan<int> falling)
    {
        var best = Crossing.Worst;
        foreach (var node in falling)
        {
            best.TryRoot(node, _prices);
            best.TryRow(node, _prices, lanes);
        }
        return best;
    }
}
