namespace ActorMarket.Retailers;

/// <summary>
/// A retailer's whole account: the platform's columns, and those that only it can fill in, as they follow from its true
/// type. Runs and studies all read their gains off this.
/// </summary>
internal readonly struct PrivateAccount
{
    public readonly Books Books;

    private readonly Observation _seen;
    private readonly Money _stayingOut;

    public PrivateAccount(RetailerType type, PublicFacts facts, Money outsidePrice, Observation seen, in Books settled)
    {
        var (excess, need) = (facts.ExcessOf(type.Stock), facts.NeedOf(type.Stock));
        var (covered, extraSales) = (seen.Shipped.Over(excess), Units.Min(seen.Accepted, need));
        var (leftOver, unmet) = (excess.Over(seen.Shipped) + seen.Accepted.Over(need), need.Over(seen.Accepted));
        Books = settled;
        Books[LedgerItem.Cover] = new(covered, -(outsidePrice * covered));
        Books[LedgerItem.Sales] = new(extraSales, facts.Price * extraSales);
        Books[LedgerItem.Salvage] = new(leftOver, type.Salvage * leftOver);
        Books[LedgerItem.ShortagePenalty] = new(unmet, -(facts.Penalty * unmet));
        (_seen, _stayingOut) = (seen, facts.StayingOut(type.Stock, type.Salvage));
    }

    /// <summary>Utility, less what staying out would have given.</summary>
    public Money Gain => Books.Total - _stayingOut;

    /// <summary>What the round does to the shelf that its type came from.</summary>
    public StockFlow Close(OpenShelf shelf) => shelf.Close(_seen, fromTrade: Books.TotalThrough(LedgerItem.Cover));
}
