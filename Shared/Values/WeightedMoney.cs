using System.Globalization;

namespace ActorMarket.Shared;

/// <summary>Money times a weight: the unit of the objective, exact to ten decimals.</summary>
public readonly record struct WeightedMoney(Int128 Ticks)
{
    private const long TicksPerWhole = Money.TicksPerWhole * Weight.MillionthsPerWhole;

    public static WeightedMoney Zero => default;

    public decimal Amount => (decimal)Ticks / TicksPerWhole;

    public static WeightedMoney operator +(WeightedMoney left, WeightedMoney right) => new(left.Ticks + right.Ticks);

    public static WeightedMoney operator *(WeightedMoney each, Units units) => new(each.Ticks * units.Count);

    /// <summary>Divides a non-negative amount by a positive weight, to the nearest tick.</summary>
    public Money Per(Weight weight) => new((long)((Ticks + weight.Millionths / 2) / weight.Millionths));

    /// <summary>As <see cref="Per"/>, rounding up, so that a deterrent never falls short by a tick.</summary>
    public Money PerRoundedUp(Weight weight) => new((long)((Ticks + weight.Millionths - 1) / weight.Millionths));

    public override string ToString() => Amount.ToString(CultureInfo.InvariantCulture);
}
