namespace ActorMarket.Retailers;

// Strategies that misbehave after the contract.

internal sealed class HideStock(Units units) : PhantomDemand(units)
{
    public static new StrategyKind Kind { get; } = new(
        "hide-stock",
        "As phantom-demand, then hides its own units and sells the delivered ones.",
        PhantomDemand.Kind.Parameters,
        given => new HideStock(given.Units("units")));

    public override Conduct Perform(Situation situation, Contract contract) => Conduct.HideStock;
}

internal sealed class Opportunist(Units units) : PhantomDemand(units)
{
    public static new StrategyKind Kind { get; } = new(
        "opportunist",
        "As hide-stock while it is in good standing, and truthful under any sanction.",
        PhantomDemand.Kind.Parameters,
        given => new Opportunist(given.Units("units")));

    public override Report Report(Situation situation) =>
        situation.Enforcement.Standing.IsGood ? base.Report(situation) : situation.Type.Truth;

    // After a true report there is nothing to hide.
    public override Conduct Perform(Situation situation, Contract contract) => Conduct.HideStock;
}

internal sealed class RefuseToShip : Strategy, INonBlocking
{
    public static StrategyKind Kind { get; } =
        new("refuse-to-ship", "Reports the truth, then ships nothing.", [], _ => new RefuseToShip());

    public override Conduct Perform(Situation situation, Contract contract) =>
        contract.ToShip.Any ? Conduct.Refuse : Conduct.Comply;
}

internal sealed class RefuseToAccept : Strategy, INonBlocking
{
    public static StrategyKind Kind { get; } =
        new("refuse-to-accept", "Reports the truth, then turns deliveries away.", [], _ => new RefuseToAccept());

    public override Conduct Perform(Situation situation, Contract contract) =>
        contract.ToAccept.Any ? Conduct.Refuse : Conduct.Comply;
}
