namespace ActorMarket.Mechanisms;

/// <summary>Units on one lane. Sellers and buyers are each counted from 0.</summary>
internal readonly record struct Flow(int Seller, int Buyer, long Units) : IComparable<Flow>
{
    public int CompareTo(Flow other) => Seller != other.Seller ? Seller - other.Seller : Buyer - other.Buyer;
}

/// <summary>The answer to a <see cref="TransportProblem"/>.</summary>
internal sealed class TransportSolution
{
    private long[] _duals = [];
    private Int128[] _contributions = [];
    private int _nodes;

    /// <summary>The optimum, W.</summary>
    public Int128 Objective { get; set; }

    public List<Flow> Plan { get; } = [];

    /// <summary>The prices y that prove the plan optimal, by node.</summary>
    public Span<long> Duals => _duals.AsSpan(0, _nodes);

    /// <summary>W − W₋z for each node z of the problem's <see cref="TransportProblem.Contributors"/>.</summary>
    public Span<Int128> Contributions => _contributions.AsSpan(0, _nodes);

    /// <summary>Writes what the plan leaves of each node's quantity.</summary>
    public void CountUnused(TransportProblem problem, Span<long> unused)
    {
        problem.Quantities.CopyTo(unused);
        foreach (var (seller, buyer, units) in Plan)
        {
            unused[seller] -= units;
            unused[problem.Sellers + buyer] -= units;
        }
    }

    public void Reset(int nodes)
    {
        _nodes = nodes;
        Plan.Clear();
        Buffers.Fit(ref _duals, nodes);
        Buffers.Fit(ref _contributions, nodes);
    }
}
