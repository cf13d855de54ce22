using ActorMarket.Retailers.Strategies;

namespace ActorMarket.Retailers;

/// <summary>A strategy as scenarios name it.</summary>
public sealed record StrategyKind(string Name, string Summary, ValueArray<Parameter> Parameters, Func<Arguments, Strategy> Create)
{
    public static ValueArray<StrategyKind> BuiltIn { get; } =
    [
        Truthful.Kind, FixedReport.Kind, ScaleStock.Kind, ShiftStock.Kind, ShadeSalvage.Kind, Withhold.Kind,
        PhantomStock.Kind, PhantomDemand.Kind, HideStock.Kind, RefuseToShip.Kind, RefuseToAccept.Kind,
        RandomReport.Kind, Silent.Kind,
    ];
}
