namespace ActorMarket.Shared;

/// <summary>What money moves for. The platform posts the first six; the rest are in a retailer's own books.</summary>
public enum LedgerItem
{
    GoodsSold,
    GoodsBought,
    Freight,
    ForcedCover,
    SidePayment,
    Fine,
    Cover,
    Sales,
    Salvage,
    ShortagePenalty,

    /// <summary>This and the rest arise only where stock carries over.</summary>
    Purchases,
    Holding,
    Disposal,

    /// <summary>The platform's own cost, which is in no retailer's account.</summary>
    Audit,
}

/// <summary>One line of a retailer's account. A positive amount comes to the retailer.</summary>
public readonly record struct StatementLine(LedgerItem Item, Units Units, Money Amount);

/// <summary>The platform's account with one retailer for one round.</summary>
public sealed record Statement
{
    private readonly Books _books;

    internal Statement(Filing filing, Observation observation, ValueArray<Violation> violations, in Books books) =>
        (Filing, Observation, Violations, _books) = (filing, observation, violations, books);

    public Filing Filing { get; init; }

    public Observation Observation { get; init; }

    public ValueArray<Violation> Violations { get; init; }

    /// <summary>Those in which goods or money moved.</summary>
    public ValueArray<StatementLine> Lines => _books.Lines;

    internal ref readonly Books Books => ref _books;
}
