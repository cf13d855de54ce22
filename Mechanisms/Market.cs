using ActorMarket.Mechanisms.Networks;

namespace ActorMarket.Mechanisms;

/// <summary>The public side of one round: who trades, and over which network.</summary>
public sealed record Market(ValueArray<PublicFacts> Retailers, Network Network);
