namespace ActorMarket.Retailers;

// Strategies that choose a report.

internal sealed class Truthful : Strategy, INonBlocking
{
    public static StrategyKind Kind { get; } =
        new("truthful", "Reports its type and keeps its contract.", [], _ => new Truthful());
}

internal sealed class FixedReport(Units? stock, Money? salvage, Money? purchaseCost, Conduct conduct)
    : Strategy, INonBlocking
{
    public static StrategyKind Kind { get; } = new(
        "fixed-report",
        "Reports the figures given, and the truth for the rest.",
        [
            new("stock", ParameterKind.Units, null, "the stock to report"),
            new("salvage", ParameterKind.Money, null, "the salvage value to report"),
            new("purchase_cost", ParameterKind.Money, null, "the purchase cost to report"),
            .. Conducts.Parameters,
        ],
        given => new FixedReport(
            given.OptionalUnits("stock"),
            given.OptionalMoney("salvage"),
            given.OptionalMoney("purchase_cost"),
            Conducts.In(given)));

    /// <summary>The strategy that makes this move.</summary>
    public static StrategyChoice Making(Report report, Conduct conduct = Conduct.Comply) => new(
        Kind,
        new Arguments([])
            .With("stock", report.Stock.Count)
            .With("salvage", report.Salvage.Amount)
            .With("purchase_cost", report.PurchaseCost.Amount)
            .With(conduct));

    public override Report Report(Situation situation) =>
        new(
            stock ?? situation.Type.Stock,
            salvage ?? situation.Type.Salvage,
            purchaseCost ?? situation.Type.PurchaseCost);

    public override Conduct Perform(Situation situation, Contract contract) => conduct;
}

internal sealed class ScaleStock(decimal factor) : Strategy, INonBlocking
{
    public static StrategyKind Kind { get; } = new(
        "scale-stock",
        "Multiplies its stock.",
        [new("factor", ParameterKind.Factor, 1.1m, "reported stock over true stock")],
        given => new ScaleStock(given.Number("factor")));

    public override Report Report(Situation situation) => situation.WithStock(situation.Type.Stock.Count * factor);
}

internal sealed class ShiftStock(Units shift) : Strategy, INonBlocking
{
    public static StrategyKind Kind { get; } = new(
        "shift-stock",
        "Adds to its stock, or takes from it.",
        [new("units", ParameterKind.SignedUnits, 10, "reported stock less true stock")],
        given => new ShiftStock(given.Units("units")));

    public override Report Report(Situation situation) => situation.WithStock((situation.Type.Stock + shift).Count);
}

internal sealed class ShadeSalvage(decimal factor) : Strategy, INonBlocking
{
    public static StrategyKind Kind { get; } = new(
        "shade-salvage",
        "Multiplies its salvage value.",
        [new("factor", ParameterKind.Factor, 0.5m, "reported salvage over true salvage")],
        given => new ShadeSalvage(given.Number("factor")));

    public override Report Report(Situation situation) =>
        situation.Type.Truth with
        {
            Salvage = Money.Min(Money.Of(situation.Type.Salvage.Amount * factor), Money.MaxPerUnit),
        };
}

internal sealed class Withhold(decimal share) : Strategy, INonBlocking
{
    public static StrategyKind Kind { get; } = new(
        "withhold",
        "Keeps part of its excess or need off the market.",
        [new("share", ParameterKind.Fraction, 0.5m, "the part withheld")],
        given => new Withhold(given.Number("share")));

    public override Report Report(Situation situation) =>
        situation.WithStock(situation.Type.Stock.Count - share * (situation.Excess - situation.Need).Count);
}

internal sealed class PhantomStock(Units units) : Strategy, INonBlocking
{
    public static StrategyKind Kind { get; } = new(
        "phantom-stock",
        "Unless it is short, offers units that it does not have.",
        [new("units", ParameterKind.Units, 10, "units invented")],
        given => new PhantomStock(given.Units("units")));

    public override Report Report(Situation situation) =>
        situation.Need.Any ? situation.Type.Truth : situation.WithStock((situation.Type.Stock + units).Count);
}

internal class PhantomDemand(Units units) : Strategy, INonBlocking
{
    public static StrategyKind Kind { get; } = new(
        "phantom-demand",
        "Unless it has excess, asks for units that it cannot sell.",
        [new("units", ParameterKind.Units, 10, "own units left unreported")],
        given => new PhantomDemand(given.Units("units")));

    public override Report Report(Situation situation) =>
        situation.Excess.Any ? situation.Type.Truth : situation.WithStock((situation.Type.Stock - units).Count);
}

internal sealed class RandomReport(decimal spread) : Strategy, INonBlocking
{
    public static StrategyKind Kind { get; } = new(
        "random",
        "Misstates stock and salvage by seeded random factors.",
        [new("spread", ParameterKind.Fraction, 0.2m, "each factor is uniform within this of 1")],
        given => new RandomReport(given.Number("spread")));

    public override Report Report(Situation situation)
    {
        var random = situation.Random();
        return situation.WithStock(situation.Type.Stock.Count * Factor()) with
        {
            Salvage = Money.Min(Money.Of(situation.Type.Salvage.Amount * Factor()), Money.MaxPerUnit),
        };

        decimal Factor() => 1 + spread * (decimal)(2 * random.NextDouble() - 1);
    }
}

internal sealed class Silent : Strategy, INonBlocking
{
    public static StrategyKind Kind { get; } = new("silent", "Never reports, and so sits out.", [], _ => new Silent());

    public override Report? Report(Situation situation) => null;
}
