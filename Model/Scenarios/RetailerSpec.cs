using ActorMarket.Mechanisms.Networks;
using ActorMarket.Retailers;

namespace ActorMarket.Simulation;

/// <summary>One store's trade in one of several products.</summary>
public sealed record ProductLine(string Store, string Product);

/// <summary>A retailer as a scenario describes it.</summary>
/// <param name="Price">Where there are <see cref="Prices"/>, the highest of them.</param>
public sealed record RetailerSpec(
    RetailerId Id, Quantity Stock, Quantity Demand, Money Price, Money Penalty, Money Salvage)
{
    /// <summary>The price in each round; empty where it never changes.</summary>
    public ValueArray<Money> Prices { get; init; }

    public ProductLine? Line { get; init; }

    public Money PurchaseCost { get; init; }

    public Weight Weight { get; init; } = Weight.One;

    public Money Commission { get; init; }

    public Coordinates? Place { get; init; }

    public StrategyChoice Strategy { get; init; } = StrategyChoice.Truth;

    /// <summary>It needs <see cref="Scenario.CarriesOver"/>. <see cref="Stock"/> is then what it starts with.</summary>
    public InventoryTerms Inventory { get; init; } = InventoryTerms.Default;

    internal TransferTerms Transfer { get; init; } = TransferTerms.Default;

    /// <summary>Its name in the network.</summary>
    internal string Store => Line?.Store ?? Id.Name;

    /// <summary>Empty where the scenario names none.</summary>
    internal string Product => Line?.Product ?? "";

    internal Money HighestPrice => Prices.Count == 0 ? Price : Prices.Extremes().Most;

    /// <summary>How many rounds each of its series covers.</summary>
    internal IEnumerable<int> SeriesLengths
    {
        get
        {
            if (Stock is SeriesQuantity stock)
                yield return stock.Values.Count;
            if (Demand is SeriesQuantity demand)
                yield return demand.Values.Count;
            if (Prices.Count > 0)
                yield return Prices.Count;
            if (Inventory.Replenish is ListedDeliveries { Series.Count: > 0 and var deliveries })
                yield return deliveries;
        }
    }

    /// <summary>What only the retailer knows in a round, before any shelf comes into it.</summary>
    /// <param name="stream">Whose random numbers to use, if not its own.</param>
    internal RetailerType TypeIn(RoundNumber round, Seed seed, RetailerId? stream = null) =>
        new(Stock.Draw(seed, "stock", round, stream ?? Id), Salvage, PurchaseCost);

    /// <summary>What everyone knows of it in a round.</summary>
    /// <param name="weight">The one in force, which may come from the network.</param>
    internal PublicFacts FactsIn(RoundNumber round, Units demand, Weight weight)
    {
        var price = Prices.Count == 0 ? Price : Prices[(round.Value - 1) % Prices.Count];
        return new PublicFacts(Id, demand, price, Penalty, weight) { Commission = Commission };
    }
}
