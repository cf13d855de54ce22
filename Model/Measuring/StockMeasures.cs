using ActorMarket.Retailers;

namespace ActorMarket.Model;

/// <summary>What became of stock that carries over, added up for any retailers over any rounds.</summary>
internal sealed class StockMeasures
{
    private enum Sum
    {
        Ordered,
        Sold,
        Lost,
        Expired,
        Carried,
        Profit,
        StockBuilt,
        Count,
    }

    /// <inheritdoc cref="Measures.Sums"/>
    public Int128[] Sums { get; } = new Int128[(int)Sum.Count];

    public long Ordered => (long)this[Sum.Ordered];

    public long Sold => (long)this[Sum.Sold];

    public long Lost => (long)this[Sum.Lost];

    public long Expired => (long)this[Sum.Expired];

    /// <summary>Each unit counts once for each round that it was carried out of.</summary>
    public long Carried => (long)this[Sum.Carried];

    public decimal Profit => Measures.AsAmount(this[Sum.Profit]);

    /// <summary>The rise in what is on hand and on order, at cost. Profit is cash, and leaves it out.</summary>
    public decimal StockBuilt => Measures.AsAmount(this[Sum.StockBuilt]);

    /// <summary>The share of demand that was met; null where there was none.</summary>
    public double? FillRate => Sold + Lost == 0 ? null : (double)Sold / (Sold + Lost);

    private ref Int128 this[Sum sum] => ref Sums[(int)sum];

    public void Add(StockFlow flow)
    {
        this[Sum.Ordered] += flow.Ordered.Count;
        this[Sum.Sold] += flow.Sold.Count;
        this[Sum.Lost] += flow.Lost.Count;
        this[Sum.Expired] += flow.Expired.Count;
        this[Sum.Carried] += flow.Carried.Count;
        this[Sum.Profit] += flow.Profit.Ticks;
        this[Sum.StockBuilt] += flow.StockBuilt.Ticks;
    }

    public void Add(StockMeasures others)
    {
        for (var i = 0; i < Sums.Length; i++)
            Sums[i] += others.Sums[i];
    }
}
