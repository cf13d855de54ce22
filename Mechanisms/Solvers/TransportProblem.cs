using System.Runtime.CompilerServices;

namespace ActorMarket.Mechanisms;

/// <summary>
/// Maximise Σ c_ik a_ik over a ≥ 0, with no seller i or buyer k trading more than its quantity q.
/// Nodes are numbered sellers first, then buyers. The buffers are reused from one market to the next.
/// </summary>
internal sealed class TransportProblem
{
    /// <summary>The value of a lane that may not be used. Being negative, it is never tight.</summary>
    public const long Closed = -1;

    /// <summary>The largest c. It leaves the solver two spare bits.</summary>
    public const long MaxValue = 1L << 60;

    private long[] _quantities = [];
    private long[] _values = [];

    public int Sellers { get; private set; }

    public int Buyers { get; private set; }

    public int Nodes { get; private set; }

    /// <summary>How many nodes, from the first, a solver must find W − W₋z for. It may skip the rest.</summary>
    public int Contributors { get; private set; }

    /// <summary>If not null, it may skip those of them that are not here too.</summary>
    public int[]? OnlyContributors { get; set; }

    /// <summary>Each node's q, at least 1.</summary>
    public Span<long> Quantities => _quantities.AsSpan(0, Nodes);

    /// <summary>A seller's c to each buyer: from 1 to <see cref="MaxValue"/>, or <see cref="Closed"/>.</summary>
    public Span<long> Row(int seller) => _values.AsSpan(unchecked(seller * Buyers), Buyers);

    /// <summary>A lane's value as a row holds it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long ValueOf(Int128 ticks)
    {
        if (ticks > MaxValue)
            throw new OverflowException("a lane's margin times its weight is too large to solve exactly");
        return ticks > 0 ? (long)ticks : Closed;
    }

    public void WantContributionsOfSellersOnly() => Contributors = Sellers;

    public void Resize(int sellers, int buyers)
    {
        (Sellers, Buyers, Nodes) = (sellers, buyers, sellers + buyers);
        (Contributors, OnlyContributors) = (Nodes, null);
        Buffers.Fit(ref _quantities, Nodes);
        Buffers.Fit(ref _values, sellers * buyers);
    }

    /// <summary>Becomes the part of another problem that some of its nodes make up.</summary>
    public void Restrict(TransportProblem whole, Func<int, bool> isKept)
    {
        var sellers = Enumerable.Range(0, whole.Sellers).Where(isKept).ToList();
        var buyers = Enumerable.Range(whole.Sellers, whole.Buyers).Where(isKept).ToList();
        Resize(sellers.Count, buyers.Count);
        foreach (var (place, node) in sellers.Concat(buyers).Index())
            Quantities[place] = whole.Quantities[node];
        foreach (var (row, seller) in sellers.Index())
        {
            foreach (var (column, buyer) in buyers.Index())
                Row(row)[column] = whole.Row(seller)[buyer - whole.Sellers];
        }
    }
}
