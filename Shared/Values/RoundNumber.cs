using System.Globalization;

namespace ActorMarket.Shared;

/// <summary>A round, counted from 1. The default, 0, stands before the first.</summary>
public readonly record struct RoundNumber(int Value)
{
    public static RoundNumber First => new(1);

    public RoundNumber Next() => new(Value + 1);

    public static bool operator <(RoundNumber left, RoundNumber right) => left.Value < right.Value;

    public static bool operator >(RoundNumber left, RoundNumber right) => left.Value > right.Value;

    public static bool operator <=(RoundNumber left, RoundNumber right) => left.Value <= right.Value;

    public static bool operator >=(RoundNumber left, RoundNumber right) => left.Value >= right.Value;

    public override string ToString() => Value.ToString(CultureInfo.InvariantCulture);
}
