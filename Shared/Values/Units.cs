using System.Globalization;

namespace ActorMarket.Shared;

/// <summary>A whole number of units of the product.</summary>
public readonly record struct Units(long Count) : IComparable<Units>
{
    public static Units Zero => default;

    /// <summary>The most that one retailer may stock, report or be asked for in a round.</summary>
    public static Units MaxPerRetailer => new(1_000_000_000);

    public bool Any => Count > 0;

    /// <summary>The nearest whole quantity that a retailer may hold.</summary>
    public static Units Nearest(decimal quantity) =>
        new((long)Math.Round(Math.Clamp(quantity, 0, MaxPerRetailer.Count), MidpointRounding.AwayFromZero));

    public static Units Min(Units left, Units right) => left < right ? left : right;

    /// <summary>The paper's (this − other)⁺.</summary>
    public Units Over(Units other) => new(Math.Max(0, Count - other.Count));

    public static Units operator +(Units left, Units right) => new(left.Count + right.Count);

    public static Units operator -(Units left, Units right) => new(left.Count - right.Count);

    public static bool operator <(Units left, Units right) => left.Count < right.Count;

    public static bool operator >(Units left, Units right) => left.Count > right.Count;

    public static bool operator <=(Units left, Units right) => left.Count <= right.Count;

    public static bool operator >=(Units left, Units right) => left.Count >= right.Count;

    public int CompareTo(Units other) => Count.CompareTo(other.Count);

    public override string ToString() => Count.ToString(CultureInfo.InvariantCulture);
}
