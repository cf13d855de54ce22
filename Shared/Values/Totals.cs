namespace ActorMarket.Shared;

/// <summary>Sums of the domain's quantities.</summary>
public static class Totals
{
    public static Money Sum<T>(this IEnumerable<T> items, Func<T, Money> amount) =>
        items.Aggregate(Money.Zero, (total, item) => total + amount(item));

    public static Units Sum<T>(this IEnumerable<T> items, Func<T, Units> units) =>
        items.Aggregate(Units.Zero, (total, item) => total + units(item));
}
