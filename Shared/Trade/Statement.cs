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
}

/// <summary>One line of a retailer's account. A positive amount comes to the retailer.</summary>
public sealed record StatementLine(LedgerItem Item, Units Units, Money Amount)
{
    /// <summary>The lines in which goods or money moved.</summary>
    internal static ValueArray<StatementLine> Itemise(
        params ReadOnlySpan<(LedgerItem Item, Units Units, Money Amount)> items)
    {
        List<StatementLine> lines = [];
        foreach (var (item, units, amount) in items)
        {
            if (units.Any || amount != Money.Zero)
                lines.Add(new(item, units, amount));
        }
        return lines.ToValueArray();
    }
}

/// <summary>The platform's account with one retailer for one round.</summary>
public sealed record Statement(
    Filing Filing, Observation Observation, ValueArray<Violation> Violations, ValueArray<StatementLine> Lines);
