namespace ActorMarket.Retailers;

/// <summary>A simple policy for lying, round after round.</summary>
/// <param name="Salvage">Reported salvage over true salvage.</param>
/// <param name="Offer">Added to its excess, unless it is short.</param>
/// <param name="Bid">Added to its need, if it is short.</param>
internal sealed record SkewedPolicy(decimal Salvage, Units Offer, Units Bid, Conduct Conduct)
{
    public static SkewedPolicy Honest { get; } = new(1, Units.Zero, Units.Zero, Conduct.Comply);

    /// <summary>If so, it tells the truth under any sanction.</summary>
    public bool OnlyWhileGood { get; init; }

    public StrategyChoice Choice =>
        OnlyWhileGood ? Schedule.Of(Schedule.ByStanding, [Always, StrategyChoice.Truth]) : Always;

    private StrategyChoice Always => new(
        Skew.Kind,
        new Arguments([]).With("salvage", Salvage).With("offer", Offer.Count).With("bid", Bid.Count).With(Conduct));
}

internal sealed class Skew(SkewedPolicy policy) : Strategy, INonBlocking
{
    public static StrategyKind Kind { get; } = new(
        "skew",
        "Multiplies its salvage value, and adds to what it offers or asks for.",
        [
            new("salvage", ParameterKind.Factor, 1, "reported salvage over true salvage"),
            new("offer", ParameterKind.SignedUnits, 0, "units added to its excess, unless it is short"),
            new("bid", ParameterKind.SignedUnits, 0, "units added to its need, if it is short"),
            .. Conducts.Parameters,
        ],
        given => new Skew(new(given.Number("salvage"), given.Units("offer"), given.Units("bid"), Conducts.In(given))));

    public override Report Report(Situation situation)
    {
        var spare = situation.Need.Any
            ? Units.Zero - (situation.Need + policy.Bid).Over(Units.Zero)
            : (situation.Excess + policy.Offer).Over(Units.Zero);
        return situation.WithStock((situation.Facts.Demand + spare).Count) with
        {
            Salvage = Money.Min(Money.Of(situation.Type.Salvage.Amount * policy.Salvage), Money.MaxPerUnit),
        };
    }

    public override Conduct Perform(Situation situation, Contract contract) => policy.Conduct;
}
