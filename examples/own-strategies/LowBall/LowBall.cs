using ActorMarket.Retailers;

namespace OwnStrategies;

/// <summary>Says that its leftovers are worthless, but only if nobody in the market weighs less than it does.</summary>
public sealed class LowBall : Strategy
{
    public override Report Report(Situation situation) =>
        situation.Market.All(other => other.Weight.Value >= situation.Facts.Weight.Value)
            ? situation.Type.Truth with { Salvage = Money.Zero }
            : situation.Type.Truth;
}
