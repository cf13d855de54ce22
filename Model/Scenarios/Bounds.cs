using static ActorMarket.Model.Phrases;

namespace ActorMarket.Model;

/// <summary>The numbers that a setting may take, both ends included.</summary>
internal readonly record struct Bounds(decimal Min, decimal Max, bool IsWhole = false)
{
    public static Bounds Units { get; } = new(0, Shared.Units.MaxPerRetailer.Count, IsWhole: true);

    /// <summary>The mean or the standard deviation of a number of units.</summary>
    public static Bounds MeanUnits { get; } = Units with { IsWhole = false };

    public static Bounds Amount { get; } = new(0, Money.MaxPerUnit.Amount);

    public static Bounds Fraction { get; } = new(0, 1);

    public static Bounds Correlation { get; } = new(-1, 1);

    public static Bounds Rounds { get; } = new(1, Limits.Rounds, IsWhole: true);

    public static Bounds RoundsOnShelf { get; } = new(1, Limits.RoundsOnShelf, IsWhole: true);

    public static Bounds RoundsOfASanction { get; } = new(1, Limits.RoundsOfASanction, IsWhole: true);

    /// <summary>Of a whole round's money, and not of a unit's.</summary>
    public static Bounds Total { get; } = new(0, 1_000_000_000_000);

    /// <summary>In standard deviations.</summary>
    public static Bounds SafetyStock { get; } = new(-10, 10);

    public static Bounds DeadlineSeconds { get; } = new(0.01m, 3600);

    public static Bounds Alpha { get; } = new(-10, 1000);

    public static Bounds Beta { get; } = new(0, 1000);

    public static Bounds CostPerKm { get; } = new(0, 100_000);

    /// <summary>Null for a kind that is no number.</summary>
    public static Bounds? Of(ParameterKind kind) => kind switch
    {
        ParameterKind.Units => Units,
        ParameterKind.SignedUnits => Units with { Min = -Units.Max },
        ParameterKind.Money => Amount,
        ParameterKind.Fraction => Fraction,
        ParameterKind.Factor => new Bounds(0, 1000),
        _ => null,
    };

    /// <summary>What is wrong with a number, as the rest of a sentence that starts with its key; or null.</summary>
    /// <param name="written">The number as the user gave it.</param>
    public string? Fault(decimal number, string? written = null)
    {
        if (number >= Min && number <= Max && (!IsWhole || decimal.IsInteger(number)))
            return null;
        var shown = Quote(written ?? FormattableString.Invariant($"{number}"));
        if (number > Max)
            return $"is too large: {shown} is over the limit of {Grouped(Max)}.";
        if (number >= Min)
            return $"must be a whole number, not {shown}.";
        return Min == 0 ? $"cannot be negative, but is {shown}." : $"must be at least {Grouped(Min)}, but is {shown}.";
    }

    public string? Fault(double number) => double.IsNaN(number)
        ? "must be a number."
        : Fault(decimal.CreateSaturating(number));
}
