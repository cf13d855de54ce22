namespace ActorMarket.Mechanisms;

/// <summary>
/// Some products over one network of stores. Each retailer is one store's line of one product, and no lane joins two
/// products, so they are independent markets whose results add up (the paper's footnotes 2 and 3).
/// </summary>
internal sealed class ProductNetwork : Network
{
    private readonly StoreNetwork _stores;
    private readonly (int Store, int Product)[] _lines;

    /// <param name="lines">For each retailer, its store's position in that network, and its product's number.</param>
    public ProductNetwork(StoreNetwork stores, IReadOnlyList<RetailerId> retailers, (int Store, int Product)[] lines)
    {
        (_stores, _lines) = (stores, lines);
        Regions = InIdOrder(Enumerable.Range(0, lines.Length), retailers)
            .GroupBy(line => (stores.RegionOf(lines[line].Store), lines[line].Product))
            .Select(region => region.ToValueArray())
            .ToValueArray();
    }

    internal override ValueArray<ValueArray<int>> Regions { get; }

    public override ValueArray<double> Centralities(Centrality measure)
    {
        var ofStores = _stores.Network.Centralities(measure);
        return [.. _lines.Select(line => ofStores[line.Store])];
    }

    /// <summary>The same stores, with only some of the retailers.</summary>
    internal ProductNetwork Only(IEnumerable<int> positions, IReadOnlyList<RetailerId> theirIds) =>
        new(_stores, theirIds, [.. positions.Select(position => _lines[position])]);

    internal override void FreightFrom(int from, ReadOnlySpan<int> to, Span<long> ticks)
    {
        var (store, product) = _lines[from];
        var toAll = _stores.FreightToAllFrom(store);
        if (toAll is null)
            _stores.Network.FreightFrom(store, Array.ConvertAll(to.ToArray(), line => _lines[line].Store), ticks);
        for (var i = 0; i < to.Length; i++)
        {
            var line = _lines[to[i]];
            ticks[i] = line.Product != product ? NoLane : toAll is null ? ticks[i] : toAll[line.Store];
        }
    }
}
