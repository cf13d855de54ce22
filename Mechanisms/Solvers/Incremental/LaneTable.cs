using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ActorMarket.Mechanisms;

/// <summary>
/// A problem's lanes, laid out so that each node's, seller or buyer, can be scanned with vector instructions.
/// </summary>
internal sealed class LaneTable
{
    private const int Tile = 32;
    private const int ShortRow = 12;

    private TransportProblem _problem = new();
    private long[] _byBuyer = [];
    private long[] _entrantRow = [];
    private bool _entrantSells;

    public int Sellers => _problem.Sellers;

    /// <summary>The number of an extra node that a what-if question may add last.</summary>
    public int Entrant => _problem.Nodes;

    public void Load(TransportProblem problem)
    {
        _problem = problem;
        var (sellers, buyers) = (problem.Sellers, problem.Buyers);
        Buffers.Fit(ref _byBuyer, sellers * buyers);

        // In strips, so that the columns being written stay in the cache.
        for (var first = 0; first < buyers; first += Tile)
        {
            for (var seller = 0; seller < sellers; seller++)
            {
                var strip = problem.Row(seller)[first..Math.Min(buyers, first + Tile)];
                for (int i = 0, cell = first * sellers + seller; i < strip.Length; i++, cell += sellers)
                    _byBuyer[cell] = strip[i];
            }
        }
    }

    /// <summary>The same lanes, sharing their memory, for another thread's entrant.</summary>
    public LaneTable Share() => new() { _problem = _problem, _byBuyer = _byBuyer };

    public void SetEntrant(bool sells, long[] row) => (_entrantSells, _entrantRow) = (sells, row);

    /// <summary>A node's lane values, and the number of the node at the far end of the first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<long> Row(int node, out int firstAcross)
    {
        if (node == Entrant)
        {
            firstAcross = _entrantSells ? Sellers : 0;
            return _entrantRow;
        }
        firstAcross = node < Sellers ? Sellers : 0;
        return node < Sellers ? _problem.Row(node) : _byBuyer.AsSpan((node - Sellers) * Sellers, Sellers);
    }

    /// <summary>The node's lane of least key, if that is below the given one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (long Key, int Partner) BestLane(int node, ReadOnlySpan<long> prices, long below)
    {
        var values = Row(node, out var firstAcross);
        prices = prices.Slice(firstAcross, values.Length);
        if (values.Length > ShortRow)
            return BestOfMany(values, prices, firstAcross, below);

        // Without branches: in a short row, which lane is best cannot be predicted.
        var partner = SpanningTree.None;
        for (var lane = 0; lane < values.Length; lane++)
        {
            unchecked
            {
                var gain = prices[lane] - 2 * values[lane] - below;
                var isBetter = gain >> 63;
                below += gain & isBetter;
                partner += (firstAcross + lane - partner) & (int)isBetter;
            }
        }
        return (below, partner);
    }

    // Vector code cannot be compiled ahead of time, and would at first run unoptimised.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (long Key, int Partner) BestOfMany(
        ReadOnlySpan<long> values, ReadOnlySpan<long> prices, int firstAcross, long below)
    {
        var partner = SpanningTree.None;
        for (var lane = NextBelow(below, values, prices, 0);
            lane < values.Length;
            lane = NextBelow(below, values, prices, lane + 1))
            (below, partner) = (prices[lane] - 2 * values[lane], firstAcross + lane);
        return (below, partner);
    }

    /// <summary>
    /// The first lane from <paramref name="lane"/> on whose key is below the given one, or the row's length.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int NextBelow(long key, ReadOnlySpan<long> values, ReadOnlySpan<long> prices, int lane)
    {
        unchecked
        {
            prices = prices[..values.Length];
            var limit = Vector.Create(key);
            for (; lane <= values.Length - Vector<long>.Count; lane += Vector<long>.Count)
            {
                var value = Vector.LoadUnsafe(ref MemoryMarshal.GetReference(values), (nuint)lane);
                var price = Vector.LoadUnsafe(ref MemoryMarshal.GetReference(prices), (nuint)lane);
                if (Vector.LessThanAny(price - value - value, limit))
                    break;
            }
            while (lane < values.Length && prices[lane] - 2 * values[lane] >= key)
                lane++;
            return lane;
        }
    }
}
