namespace ActorMarket.Retailers;

/// <summary>What became of a retailer's stock in a round, where stock carries over.</summary>
/// <param name="Opening">The units on hand once the round's arrivals were in.</param>
/// <param name="Sold">To consumers, delivered units included.</param>
/// <param name="Lost">The demand that went unmet.</param>
/// <param name="Expired">Units in their last round, and delivered units that nobody bought.</param>
/// <param name="Profit">In cash, so what is carried counts for nothing in it.</param>
/// <param name="Shelf">As the next round finds it.</param>
public sealed record StockFlow(
    Units Ordered, Units Opening, Units Sold, Units Lost, Units Expired, Units Carried, Money Profit, Shelf Shelf)
{
    internal StockCash Cash { get; init; }

    /// <summary>The rise in what it has on hand and on order, at its purchase cost.</summary>
    internal Money StockBuilt { get; init; }

    /// <summary>Whether the order was not what 'replenish' would have ordered.</summary>
    internal bool IsOwnOrder { get; init; }

    /// <summary>What studies judge by. In cash alone, running the shelf down at an episode's end would pay.</summary>
    internal Money ProfitWithStock => Profit + StockBuilt;

    /// <summary>The same account, with the shelf's takings and costs in place of the market's values.</summary>
    internal Books InCash(Books books)
    {
        books[LedgerItem.Sales] = new(Sold, Cash.Sales);
        books[LedgerItem.Salvage] = new(Expired, Cash.Salvage);
        books[LedgerItem.ShortagePenalty] = new(Lost, -Cash.Penalty);
        books[LedgerItem.Purchases] = new(Ordered, -Cash.Purchases);
        books[LedgerItem.Holding] = new(Carried, -Cash.Holding);
        books[LedgerItem.Disposal] = new(Expired, -Cash.Disposal);
        return books;
    }
}

/// <summary>A round's takings and costs, apart from its trade with other retailers.</summary>
internal readonly record struct StockCash(
    Money Sales, Money Salvage, Money Penalty, Money Purchases, Money Holding, Money Disposal)
{
    public Money Net => Sales + Salvage - Penalty - Purchases - Holding - Disposal;
}
