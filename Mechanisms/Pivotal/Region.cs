using ActorMarket.Mechanisms.Networks;
using ActorMarket.Mechanisms.Solvers;

namespace ActorMarket.Mechanisms;

/// <summary>The sellers and buyers of one region of the network, and their transportation problem.</summary>
internal sealed class Region
{
    private readonly Network _network;
    private readonly LaneRule _rule;
    private readonly int[] _buyerIndexes;

    public Region(Market market, ValueArray<Report?> reports, ValueArray<int> members, LaneRule rule)
    {
        (_network, _rule) = (market.Network, rule);
        foreach (var member in members)
        {
            if (rule.TraderOf(member, market.Retailers[member], reports[member]) is { } trader)
                (trader.Sells ? Sellers : Buyers).Add(trader);
        }
        _buyerIndexes = [.. Buyers.Select(buyer => buyer.Index)];

        Problem.Resize(Sellers.Count, Buyers.Count);
        for (var node = 0; node < Problem.Nodes; node++)
            Problem.Quantities[node] = this[node].Quantity.Count;
        for (var seller = 0; seller < Sellers.Count; seller++)
            ValueLanesFrom(Sellers[seller], Problem.Row(seller));
    }

    public List<Trader> Sellers { get; } = [];

    public List<Trader> Buyers { get; } = [];

    public TransportProblem Problem { get; } = new();

    public Trader this[int node] => node < Sellers.Count ? Sellers[node] : Buyers[node - Sellers.Count];

    /// <summary>The node of the retailer at a position in the market, if it trades.</summary>
    public int? NodeOf(int index) => Enumerable.Range(0, Problem.Nodes).Cast<int?>().FirstOrDefault(node => this[node!.Value].Index == index);

    /// <summary>The lane values of any trader, in this region or not yet, to each node of the other side.</summary>
    public long[] LanesOf(Trader trader)
    {
        if (!trader.Sells)
            return [.. Sellers.Select(seller => _rule.Value(seller, trader, _network.Freight(seller.Index, trader.Index) ?? new Money(Network.NoLane)))];
        var row = new long[Buyers.Count];
        ValueLanesFrom(trader, row);
        return row;
    }

    private void ValueLanesFrom(Trader seller, Span<long> row)
    {
        _network.FreightFrom(seller.Index, _buyerIndexes, row);
        for (var buyer = 0; buyer < row.Length; buyer++)
            row[buyer] = _rule.Value(seller, Buyers[buyer], new Money(row[buyer]));
    }
}
