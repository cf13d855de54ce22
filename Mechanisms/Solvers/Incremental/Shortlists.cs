namespace ActorMarket.Mechanisms;

/// <summary>
/// Each node's few lanes of least key, in order. The last key bounds those of the lanes off the list.
/// </summary>
internal sealed class Shortlists(LaneTable lanes, int width)
{
    /// <summary>Below this many nodes, scanning whole rows is quicker.</summary>
    public const int WorthwhileFrom = 256;

    private readonly Entry[] _entries = new Entry[lanes.Entrant * width];

    public int Width => width;

    public ReadOnlySpan<Entry> this[int node] => _entries.AsSpan(node * width, width);

    /// <summary>Draws up a node's list at the given prices. Entries to spare stand for the root.</summary>
    public void Renew(int node, ReadOnlySpan<long> prices)
    {
        var list = _entries.AsSpan(node * width, width);
        list.Fill(new Entry(0, 0, SpanningTree.None));
        var values = lanes.Row(node, out var firstAcross);
        prices = prices[firstAcross..];

        // From the node's own place round to it again: in a file of places, neighbours are often listed together,
        // and starting among them spares most of the insertions.
        var start = (int)((long)(firstAcross == 0 ? node - lanes.Sellers : node) * values.Length / (lanes.Entrant
            - values.Length));
        Insert(list, values, prices, start, firstAcross);
        Insert(list, values[..start], prices, 0, firstAcross);
    }

    private static void Insert(
        Span<Entry> list, ReadOnlySpan<long> values, ReadOnlySpan<long> prices, int lane, int firstAcross)
    {
        for (; (lane = LaneTable.NextBelow(list[^1].Key, values, prices, lane)) < values.Length; lane++)
        {
            var entry = new Entry(prices[lane] - 2 * values[lane], 2 * values[lane], firstAcross + lane);
            var place = list.Length - 1;
            for (; place > 0 && list[place - 1].Key > entry.Key; place--)
                list[place] = list[place - 1];
            list[place] = entry;
        }
    }

    /// <param name="Key">As it was when the list was drawn up.</param>
    public readonly record struct Entry(long Key, long TwiceValue, int Partner);
}
