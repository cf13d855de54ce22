using ActorMarket.Mechanisms;
using ActorMarket.Retailers;

namespace ActorMarket.Model;

/// <summary>The mechanisms and strategies that a scenario could name, its plug-ins' included.</summary>
internal sealed record Catalogue(ValueArray<MechanismKind> Mechanisms, ValueArray<StrategyKind> Strategies)
{
    public static Catalogue BuiltIn { get; } = new(MechanismKind.BuiltIn, StrategyKind.BuiltIn);
}
