namespace ActorMarket.Retailers;

/// <summary>How a round went for one retailer, by its true type.</summary>
public sealed record RoundResult
{
    private readonly Books _books;

    /// <summary>Adds to the platform's statement what only the retailer can know.</summary>
    internal RoundResult(
        RetailerType type, PublicFacts facts, Enforcement enforcement, Statement statement, OpenShelf? shelf = null)
    {
        var account = new PrivateAccount(type, facts, enforcement.OutsidePrice, statement.Observation, statement.Books);
        (Statement, Enforcement, _books, Gain) = (statement, enforcement, account.Books, account.Gain);
        Stock = shelf is null ? null : account.Close(shelf);
    }

    public Statement Statement { get; }

    /// <summary>The terms that it was under, with the standing in which it began the round.</summary>
    public Enforcement Enforcement { get; }

    /// <summary>Its whole account: the platform's statement, then its own books.</summary>
    public ValueArray<StatementLine> Lines => _books.Lines;

    /// <summary>Utility, less what staying out would have given.</summary>
    public Money Gain { get; }

    /// <summary>What became of its stock, and its profit. Null unless stock carries over.</summary>
    public StockFlow? Stock { get; init; }

    /// <summary>Equation 1: everything but the side payment and the fine.</summary>
    public Money Valuation => Utility + Payment + Fine;

    /// <summary>The side payment to the platform. Negative: the platform pays.</summary>
    public Money Payment => -_books[LedgerItem.SidePayment].Amount;

    public Money Fine => -_books[LedgerItem.Fine].Amount;

    public Money Utility => _books.Total;

    /// <summary>Units bought outside to fill its contract, by the retailer or at its expense.</summary>
    public Units Covered => _books[LedgerItem.Cover].Units + _books[LedgerItem.ForcedCover].Units;

    /// <summary>Delivered units that the platform saw go unsold.</summary>
    public Units Unsold => Statement.Observation.Accepted - Statement.Observation.Sold;

    internal ref readonly Books Books => ref _books;

    /// <summary>
    /// What goes into the ledger. Where stock carries over it is in cash, and adds up to the profit: the market's own
    /// account gives a leftover a value that nobody has yet paid.
    /// </summary>
    internal Books Postings => Stock is null ? _books : Stock.InCash(_books);
}
