using System.Runtime.CompilerServices;

namespace ActorMarket.Mechanisms;

/// <summary>
/// A basis: a tree in which sellers and buyers alternate below one root. The arc above a node is a lane, or, at the
/// top, holds the units that the node leaves unused. A node's quantity is the sum of the flows on its arcs.
/// </summary>
internal sealed class SpanningTree
{
    public const int None = -1;

    private Node[] _nodes = [];
    private bool[] _isOnPath = [];

    public int Root { get; private set; }

    public int Parent(int node) => _nodes[node].Parent;

    public long Flow(int node) => _nodes[node].Flow;

    /// <summary>Starts again with the given number of nodes, none of them attached.</summary>
    public void Reset(int nodes)
    {
        Root = nodes;
        Buffers.Fit(ref _nodes, nodes + 1);
        _nodes.AsSpan(0, nodes + 1).Fill(new Node { Parent = None, FirstChild = None });
    }

    public void CopyFrom(SpanningTree other)
    {
        Root = other.Root;
        Buffers.Fit(ref _nodes, Root + 1);
        other._nodes.AsSpan(0, Root + 1).CopyTo(_nodes);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Attach(int node, int parent, long flow)
    {
        ref var child = ref _nodes[node];
        ref var first = ref _nodes[parent].FirstChild;
        (child.Parent, child.Flow, child.Previous, child.Next) = (parent, flow, None, first);
        if (first != None)
            _nodes[first].Previous = node;
        first = node;
    }

    /// <summary>Where the paths from two nodes to the root meet.</summary>
    public int Apex(int first, int second) => first == Root || second == Root ? Root : Meeting(first, second);

    private int Meeting(int first, int second)
    {
        Buffers.Fit(ref _isOnPath, Root + 1);
        Array.Clear(_isOnPath);
        for (; first != None; first = _nodes[first].Parent)
            _isOnPath[first] = true;
        while (!_isOnPath[second])
            second = _nodes[second].Parent;
        return second;
    }

    /// <summary>
    /// How much quantity, up to <paramref name="limit"/>, can move from one node to another, and the node below the
    /// arc that would then be empty. Of several, it is the one nearest <paramref name="from"/>; or nearest
    /// <paramref name="to"/>, when moving from the root.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (int Node, long Units) Bottleneck(int from, int to, int apex, long limit)
    {
        var nodes = _nodes;
        var narrowest = None;
        for (var node = from; node != apex && limit > 0; node = TwoUp(nodes, node, apex))
        {
            if (nodes[node].Flow < limit)
                (narrowest, limit) = (node, nodes[node].Flow);
        }
        var laterWinsTies = narrowest == None && from != Root;
        for (var node = to == apex ? apex : nodes[to].Parent; node != apex; node = TwoUp(nodes, node, apex))
        {
            if (nodes[node].Flow < limit || (laterWinsTies && nodes[node].Flow == limit))
                (narrowest, limit, laterWinsTies) = (node, nodes[node].Flow, from != Root);
        }
        return (narrowest, limit);
    }

    /// <summary>
    /// Changes a node's quantity: +units, −units, and so on up to <paramref name="apex"/>. Returns the last node below
    /// it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Push(int node, int apex, long units)
    {
        var nodes = _nodes;
        for (; ; node = nodes[node].Parent, units = -units)
        {
            nodes[node].Flow += units;
            if (nodes[node].Parent == apex)
                return node;
        }
    }

    /// <summary>Lists the sellers and then the buyers, each in an order that keeps neighbours together.</summary>
    public void ListDepthFirst(int sellers, Span<int> order)
    {
        var (nextSeller, nextBuyer) = (0, sellers);
        for (var node = _nodes[Root].FirstChild; node != None;)
        {
            order[node < sellers ? nextSeller++ : nextBuyer++] = node;
            var next = _nodes[node].FirstChild;
            for (; next == None && node != Root; node = _nodes[node].Parent)
                next = _nodes[node].Next;
            node = next;
        }
    }

    /// <summary>Lists the subtree of <paramref name="top"/> by side, and returns how many are on each.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (int Alike, int Across) Subtree(int top, Span<int> alike, Span<int> across)
    {
        var nodes = _nodes;
        int alikeCount = 1, acrossCount = 0;
        alike[0] = top;
        for (var i = 0; i < alikeCount; i++)
        {
            for (var child = nodes[alike[i]].FirstChild; child != None; child = nodes[child].Next)
            {
                across[acrossCount++] = child;
                for (var grandchild = nodes[child].FirstChild; grandchild != None; grandchild = nodes[grandchild].Next)
                    alike[alikeCount++] = grandchild;
            }
        }
        return (alikeCount, acrossCount);
    }

    /// <summary>
    /// Cuts the empty arc above <paramref name="top"/>, and hangs its subtree by <paramref name="node"/> from
    /// <paramref name="parent"/>.
    /// </summary>
    public void Rehang(int top, int node, int parent, long flow = 0)
    {
        while (parent != top)
        {
            var (oldParent, oldFlow) = (_nodes[node].Parent, _nodes[node].Flow);
            Detach(node);
            Attach(node, parent, flow);
            (parent, node, flow) = (node, oldParent, oldFlow);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Detach(int node)
    {
        ref var child = ref _nodes[node];
        if (child.Previous == None)
            _nodes[child.Parent].FirstChild = child.Next;
        else
            _nodes[child.Previous].Next = child.Next;
        if (child.Next != None)
            _nodes[child.Next].Previous = child.Previous;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int TwoUp(Node[] nodes, int node, int apex) =>
        nodes[node].Parent is var parent && parent == apex ? apex : nodes[parent].Parent;

    private struct Node
    {
        public long Flow;
        public int Parent;
        public int FirstChild;
        public int Next;
        public int Previous;
    }
}
