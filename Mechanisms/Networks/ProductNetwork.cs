namespace ActorMarket.Mechanisms.Networks;

/// <summary>
/// Several products over one network of stores. Each retailer is one store's line of one product, and no lane joins
/// two products, so they are independent markets whose results add up (the paper's footnotes 2 and 3).
/// </summary>
internal sealed class ProductNetwork : Network
{
    private readonly Network _stores;
    private readonly IReadOnlyList<(int Store, string? Product)> _lines;

    public ProductNetwork(
        Network stores, IReadOnlyList<RetailerId> retailers, IReadOnlyList<(int Store, string? Product)> lines)
    {
        (_stores, _lines) = (stores, lines);
        var regionOf = stores.Regions.Index()
            .SelectMany(region => region.Item, (region, store) => (store, region.Index))
            .ToDictionary();
        Regions = InIdOrder(Enumerable.Range(0, lines.Count), retailers)
            .GroupBy(line => (regionOf[lines[line].Store], lines[line].Product))
            .Select(region => region.ToValueArray())
            .ToValueArray();
    }

    internal override ValueArray<ValueArray<int>> Regions { get; }

    public override ValueArray<double> Centralities(Centrality measure)
    {
        var ofStores = _stores.Centralities(measure);
        return [.. _lines.Select(line => ofStores[line.Store])];
    }

    internal override void FreightFrom(int from, ReadOnlySpan<int> to, Span<long> ticks)
    {
        var stores = new int[to.Length];
        for (var i = 0; i < to.Length; i++)
            stores[i] = _lines[to[i]].Store;
        _stores.FreightFrom(_lines[from].Store, stores, ticks);
        for (var i = 0; i < to.Length; i++)
            ticks[i] = _lines[to[i]].Product == _lines[from].Product ? ticks[i] : NoLane;
    }
}
