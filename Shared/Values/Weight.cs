using System.Globalization;

namespace ActorMarket.Shared;

/// <summary>
/// A retailer's weight in the objective, exact to six decimals so that symmetric retailers compare equal.
/// </summary>
public readonly record struct Weight(long Millionths)
{
    public const long MillionthsPerWhole = 1_000_000;

    public static Weight One => new(MillionthsPerWhole);

    public static Weight Max => new(1_000_000 * MillionthsPerWhole);

    public bool IsZero => Millionths == 0;

    public decimal Value => (decimal)Millionths / MillionthsPerWhole;

    /// <summary>Rounds to six decimals, halves away from zero.</summary>
    public static Weight Of(decimal value) =>
        new((long)Math.Round(value * MillionthsPerWhole, MidpointRounding.AwayFromZero));

    public static WeightedMoney operator *(Weight weight, Money amount) =>
        new((Int128)weight.Millionths * amount.Ticks);

    public override string ToString() => Value.ToString(CultureInfo.InvariantCulture);
}
