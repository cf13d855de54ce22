namespace ActorMarket.Shared;

/// <summary>What the platform, and everyone else, knows of a retailer in one round.</summary>
/// <param name="Price">What a consumer pays for a unit, p.</param>
/// <param name="Penalty">What each unit of unmet demand costs the retailer, ρ.</param>
public sealed record PublicFacts(RetailerId Id, Units Demand, Money Price, Money Penalty, Weight Weight)
{
    /// <summary>What one more unit is worth to this retailer while it is short: p + ρ.</summary>
    public Money ValueOfSale => Price + Penalty;
}
