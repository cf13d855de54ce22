using System.Runtime.InteropServices;

namespace ActorMarket.Mechanisms;

/// <summary>
/// The sellers and buyers of one region of the network, their transportation problem, and room for its solution.
/// </summary>
internal sealed class Region : IDisposable
{
    private const int RowsWorthThreads = 200;

    // Small markets come by the million, so each thread keeps one region's buffers.
    [ThreadStatic]
    private static Region? _spare;

    private readonly List<Trader> _sellers = [];
    private readonly List<Trader> _buyers = [];
    private readonly List<int> _buyerIndexes = [];
    private Market _market = null!;
    private LaneRule _rule;

    private Region()
    {
    }

    public ReadOnlySpan<Trader> Sellers => CollectionsMarshal.AsSpan(_sellers);

    public ReadOnlySpan<Trader> Buyers => CollectionsMarshal.AsSpan(_buyers);

    public TransportProblem Problem { get; } = new();

    public TransportSolution Solution { get; } = new();

    /// <summary>The nodes of the market's <see cref="Market.Payers"/>.</summary>
    public int[]? Payers
    {
        get
        {
            if (_market.Payers is not { } payers)
                return null;
            Span<int> nodes = stackalloc int[Math.Min(payers.Count, Problem.Nodes)];
            var count = 0;
            for (var node = 0; node < Problem.Nodes; node++)
            {
                if (_market.WantsPaymentOf(this[node].Index))
                    nodes[count++] = node;
            }
            return [.. nodes[..count]];
        }
    }

    public Trader this[int node] => node < _sellers.Count ? _sellers[node] : _buyers[node - _sellers.Count];

    /// <summary>Disposing of it is optional, and lets its buffers be used again.</summary>
    public static Region Rent(Market market, ValueArray<Report?> reports, ValueArray<int> members, LaneRule rule)
    {
        var region = _spare ?? new Region();
        _spare = null;
        region.Load(market, reports, members, rule);
        return region;
    }

    public void Dispose() => _spare = Problem.Nodes < Shortlists.WorthwhileFrom ? this : _spare;

    public PublicFacts FactsOf(int node) => _market.Retailers[this[node].Index];

    /// <summary>The node of the retailer at a position in the market, if it trades.</summary>
    public int? NodeOf(int index)
    {
        var seller = _sellers.FindIndex(trader => trader.Index == index);
        if (seller >= 0)
            return seller;
        var buyer = _buyerIndexes.IndexOf(index);
        return buyer >= 0 ? _sellers.Count + buyer : null;
    }

    /// <summary>The lane values of any trader, in this region or not yet, to each node of the other side.</summary>
    public long[] LanesOf(Trader trader)
    {
        if (!trader.Sells)
            return
            [
                .. _sellers.Select(seller =>
                    _rule.Value(
                        seller,
                        trader,
                        _market.Network.Freight(seller.Index, trader.Index) ?? new Money(Network.NoLane))),
            ];
        var row = new long[_buyers.Count];
        ValueLanesFrom(trader, row);
        return row;
    }

    private void Load(Market market, ValueArray<Report?> reports, ValueArray<int> members, LaneRule rule)
    {
        (_market, _rule) = (market, rule);
        _sellers.Clear();
        _buyers.Clear();
        _buyerIndexes.Clear();
        foreach (var member in members)
        {
            if (rule.TraderOf(member, market.Retailers[member], reports[member]) is not { } trader)
                continue;
            (trader.Sells ? _sellers : _buyers).Add(trader);
            if (!trader.Sells)
                _buyerIndexes.Add(member);
        }

        Problem.Resize(_sellers.Count, _buyers.Count);
        for (var node = 0; node < Problem.Nodes; node++)
            Problem.Quantities[node] = this[node].Quantity.Count;
        if (_sellers.Count >= RowsWorthThreads)
        {
            Cores.For(_sellers.Count, ValueRow);
            return;
        }
        for (var seller = 0; seller < _sellers.Count; seller++)
            ValueRow(seller);
    }

    private void ValueRow(int seller) => ValueLanesFrom(_sellers[seller], Problem.Row(seller));

    private void ValueLanesFrom(in Trader seller, Span<long> row)
    {
        var buyers = Buyers;
        _market.Network.FreightFrom(seller.Index, CollectionsMarshal.AsSpan(_buyerIndexes), row);
        for (var buyer = 0; buyer < row.Length; buyer++)
            row[buyer] = _rule.Value(seller, buyers[buyer], new Money(row[buyer]));
    }
}
