namespace ActorMarket.Input;

/// <summary>What a scenario says of a line, apart from its history. A store's lines may all share one.</summary>
internal sealed class LineTerms(RetailerEntry entry, RetailerSpec spec)
{
    private readonly Lazy<Money?> _usualPrice = new(() => entry["price"]?.Money(), isThreadSafe: false);

    /// <summary>With every figure but stock, demand and price.</summary>
    public RetailerSpec Spec => spec;

    public Location At => entry.Own.At;

    public Units? StockOverride { get; } = entry.Overrides?["stock"]?.Units();

    public Units? DemandOverride { get; } = entry.Overrides?["demand"]?.Units();

    public Money? PriceOverride { get; } = entry.Overrides?["price"]?.Money();

    /// <summary>Where the scenario gives one number.</summary>
    public Units? UsualStock { get; } = entry["stock"] is { Node: not Mapping } stock ? stock.Units() : null;

    /// <summary>The scenario's stock, where that is a series or a distribution.</summary>
    public Field? VaryingStock => entry["stock"] is { Node: Mapping } stock ? stock : null;

    public Money? UsualPrice => _usualPrice.Value;

    public RetailerSpec SpecOf(Line line) => spec with
    {
        Id = new RetailerId(line.Id),
        Line = line.Product is null ? null : new ProductLine(line.Store, line.Product),
    };
}
