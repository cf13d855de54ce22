namespace ActorMarket.Platform;

public enum Party
{
    Retailer,
    Platform,
    Carrier,
    Consumers,
    OutsideMarket,

    /// <summary>Of goods, storage and disposal.</summary>
    Suppliers,
    Auditors,
}

/// <param name="Retailer">Whose account it is, where the party is a retailer.</param>
public readonly record struct Account(Party Party, RetailerId? Retailer = null)
{
    public override string ToString() => Retailer?.Name ?? Party.Name();
}

/// <summary>One double entry: an amount, never negative, leaves one account and reaches another.</summary>
public sealed record Transfer(Account From, Account To, LedgerItem Item, Units Units, Money Amount);

/// <summary>
/// The books. Buyers pay the platform for goods and the platform pays sellers, so goods net to zero there.
/// </summary>
internal static class Ledger
{
    public static Transfer Post(RetailerId retailer, StatementLine line)
    {
        var (own, other) = (new Account(Party.Retailer, retailer), new Account(CounterpartyOf(line.Item)));
        return line.Amount < Money.Zero
            ? new Transfer(own, other, line.Item, line.Units, -line.Amount)
            : new Transfer(other, own, line.Item, line.Units, line.Amount);
    }

    public static Transfer PostAudit(Money cost) =>
        new(new Account(Party.Platform), new Account(Party.Auditors), LedgerItem.Audit, Units.Zero, cost);

    public static IReadOnlyDictionary<Account, Money> Balances(IEnumerable<Transfer> transfers)
    {
        var balances = new Dictionary<Account, Money>();
        foreach (var transfer in transfers)
        {
            balances[transfer.From] = balances.GetValueOrDefault(transfer.From) - transfer.Amount;
            balances[transfer.To] = balances.GetValueOrDefault(transfer.To) + transfer.Amount;
        }
        return balances;
    }

    internal static Party CounterpartyOf(LedgerItem item) => item switch
    {
        LedgerItem.GoodsSold or LedgerItem.GoodsBought or LedgerItem.SidePayment or LedgerItem.Fine => Party.Platform,
        LedgerItem.Freight => Party.Carrier,
        LedgerItem.Sales or LedgerItem.ShortagePenalty => Party.Consumers,
        LedgerItem.Cover or LedgerItem.ForcedCover or LedgerItem.Salvage => Party.OutsideMarket,
        LedgerItem.Purchases or LedgerItem.Holding or LedgerItem.Disposal => Party.Suppliers,
        _ => throw new ArgumentOutOfRangeException(nameof(item)),
    };
}
