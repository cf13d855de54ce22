namespace ActorMarket.Shared;

/// <summary>Goods moved on one lane.</summary>
/// <param name="Price">What the buyer pays the seller for each unit.</param>
/// <param name="Freight">What the buyer pays the carrier for each unit, τ.</param>
/// <param name="Value">What each unit adds to the objective, c.</param>
public sealed record Shipment(
    RetailerId From, RetailerId To, Units Units, Money Price, Money Freight, WeightedMoney Value);

/// <summary>A mechanism's decision for one round.</summary>
/// <param name="Surplus">The plan's unweighted gain from trade, by the reports.</param>
/// <param name="Payments">
/// Each retailer's side payment to the platform, in the market's order. Negative: the platform pays.
/// </param>
public sealed record Clearing(
    WeightedMoney Objective, Money Surplus, ValueArray<Shipment> Shipments, ValueArray<Money> Payments);
