namespace ActorMarket.Shared;

/// <summary>
/// Sums of the domain's quantities. Those over arrays allocate nothing, as a study takes millions of them.
/// </summary>
public static class Totals
{
    public static Money Sum<T>(this IEnumerable<T> items, Func<T, Money> amount) =>
        items.Select(amount).Aggregate(Money.Zero, (total, next) => total + next);

    public static Units Sum<T>(this IEnumerable<T> items, Func<T, Units> units) =>
        items.Select(units).Aggregate(Units.Zero, (total, next) => total + next);

    public static Money Sum<T>(this ValueArray<T> items, Func<T, Money> amount)
    {
        var total = Money.Zero;
        foreach (var item in items)
            total += amount(item);
        return total;
    }

    public static Units Sum<T>(this ValueArray<T> items, Func<T, Units> units)
    {
        var total = Units.Zero;
        foreach (var item in items)
            total += units(item);
        return total;
    }
}
