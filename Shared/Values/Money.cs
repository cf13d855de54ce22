using System.Globalization;

namespace ActorMarket.Shared;

/// <summary>An amount, exact to four decimals. Arithmetic throws on overflow.</summary>
/// <param name="Ticks">The amount in ten-thousandths.</param>
public readonly record struct Money(long Ticks) : IComparable<Money>
{
    public const long TicksPerWhole = 10_000;

    public static Money Zero => default;

    /// <summary>The most that a price, cost or fine for one unit may be.</summary>
    public static Money MaxPerUnit => new(100_000_000 * TicksPerWhole);

    public decimal Amount => (decimal)Ticks / TicksPerWhole;

    /// <summary>Rounds to four decimals, halves away from zero.</summary>
    public static Money Of(decimal amount) =>
        new((long)Math.Round(amount * TicksPerWhole, MidpointRounding.AwayFromZero));

    public static Money Max(Money left, Money right) => left > right ? left : right;

    public static Money Min(Money left, Money right) => left < right ? left : right;

    public static Money operator +(Money left, Money right) => new(left.Ticks + right.Ticks);

    public static Money operator -(Money left, Money right) => new(left.Ticks - right.Ticks);

    public static Money operator -(Money amount) => new(-amount.Ticks);

    public static Money operator *(Money each, Units units) => new(each.Ticks * units.Count);

    public static bool operator <(Money left, Money right) => left.Ticks < right.Ticks;

    public static bool operator >(Money left, Money right) => left.Ticks > right.Ticks;

    public static bool operator <=(Money left, Money right) => left.Ticks <= right.Ticks;

    public static bool operator >=(Money left, Money right) => left.Ticks >= right.Ticks;

    /// <summary>For statistics and pictures. It never goes back into a trade.</summary>
    public double AsDouble() => (double)Ticks / TicksPerWhole;

    public int CompareTo(Money other) => Ticks.CompareTo(other.Ticks);

    public override string ToString() => Amount.ToString(CultureInfo.InvariantCulture);
}
