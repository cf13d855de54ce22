using ActorMarket.Simulation;

namespace ActorMarket.Reporting;

/// <summary>Stock that carries over, with transfers or without them, over some retailers and rounds.</summary>
/// <param name="FillRate">The share of demand that was met; null where there was none.</param>
/// <param name="MeanStock">The units carried out of a round.</param>
/// <param name="StockBuilt">The rise in what is on hand and on order, at cost.</param>
internal sealed record StockFigures(
    decimal Profit,
    double? FillRate,
    long Ordered,
    long Sold,
    long Lost,
    long Expired,
    double MeanStock,
    decimal StockBuilt)
{
    public static StockFigures Of(StockMeasures sums, int rounds) => new(
        sums.Profit,
        sums.FillRate,
        sums.Ordered,
        sums.Sold,
        sums.Lost,
        sums.Expired,
        (double)sums.Carried / Math.Max(1, rounds),
        sums.StockBuilt);
}

/// <summary>What transfers were worth to a store, a product or everyone, against a run without them.</summary>
/// <param name="Name">Null for everyone.</param>
internal sealed record Worth(string? Name, StockFigures With, StockFigures Without, decimal PlatformBalance)
{
    public const string Method =
        "Both runs meet the same demand. The worth counts the stock left at the end, at cost, and the platform's "
        + "balance, so that no subsidy is in it.";

    /// <summary>In profit and in stock at cost, to the retailers and their platform together.</summary>
    public decimal Total => With.Profit + With.StockBuilt + PlatformBalance - Without.Profit - Without.StockBuilt;

    public static Worth Of(string? name, IEnumerable<Measures> retailers, int rounds)
    {
        var sums = Measures.Of(retailers);
        return new Worth(
            name,
            StockFigures.Of(sums.WithTransfers, rounds),
            StockFigures.Of(sums.WithoutTransfers, rounds),
            sums.PlatformBalance);
    }

    /// <summary>The largest first.</summary>
    public static List<Worth> By(Func<RetailerSpec, string> nameOf, RunMeasures run) =>
    [
        .. run.Market.Scenario.Retailers.Index()
            .GroupBy(spec => nameOf(spec.Item), spec => run.OfRetailers[spec.Index])
            .Where(group => group.Key.Length > 0)
            .Select(group => Of(group.Key, group, run.OfRounds.Rounds))
            .OrderByDescending(worth => worth.Total),
    ];

    /// <summary>For JSON and the report's page.</summary>
    public static object Tables(RunMeasures run) => new
    {
        All = Of(null, run.OfRetailers, run.OfRounds.Rounds),
        Stores = By(spec => spec.Store, run),
        Products = By(spec => spec.Product, run),
        Caveat = CaveatOf(run),
    };

    /// <summary>Why the comparison is less than fair in this run, if it is.</summary>
    public static string? CaveatOf(RunMeasures run)
    {
        if (run.OfRetailers.Sum(own => own.OwnOrders) is > 0 and var orders)
            return $"Without transfers every order is by 'replenish', but {Phrases.Counted(orders, "order")} in this "
                + "run departed from it. So the difference is not that of transfers alone.";

        if (run.OfRounds.Rounds == 1)
            return run.Market.Scenario.Rounds == 1
                ? null
                : "This is one round of several. Any transfers before it have already made the shelves differ.";

        var ranOut = run.Market.Scenario.Retailers
            .Where((spec, i) => spec.Inventory.Replenish is null && run.OfRetailers[i].WithoutTransfers.Lost > 0)
            .Count();
        return ranOut == 0
            ? null
            : $"{Phrases.Counted(ranOut, "retailer")} ran out of stock with no rule to order more. Unless that is "
                + "meant, give one, such as replenish: forecast under 'defaults'.";
    }
}
