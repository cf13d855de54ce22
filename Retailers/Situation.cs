namespace ActorMarket.Retailers;

/// <summary>
/// All that a strategy may know in a round: its own type, public facts, and what it kept of its own results.
/// </summary>
/// <param name="Facts">The retailer's own public facts.</param>
/// <param name="Market">Every retailer's public facts, whatever its product.</param>
public sealed record Situation(
    RoundNumber Round, RetailerType Type, PublicFacts Facts, IReadOnlyList<PublicFacts> Market, Enforcement Enforcement)
{
    /// <summary>What <see cref="Strategy.Learn"/> last returned; at first, nothing.</summary>
    public ValueArray<double> Memory { get; init; }

    /// <summary>Cancelled when the answer is no longer awaited.</summary>
    public CancellationToken Deadline { get; init; }

    public Units Excess => Facts.ExcessOf(Type.Stock);

    public Units Need => Facts.NeedOf(Type.Stock);

    /// <summary>Its stock once the round's arrivals are in. Null unless stock carries over.</summary>
    public Shelf? Shelf => Open?.Shelf;

    /// <summary>Null unless stock carries over.</summary>
    internal InventoryTerms? Inventory { get; init; }

    /// <summary>Null until it has ordered. From then on, its type is the one that it takes to the market.</summary>
    internal OpenShelf? Open { get; init; }

    // Not public: the seed would give away the others' types.
    internal Seed Seed { get; init; }

    /// <summary>
    /// This retailer's random numbers for the round, from their start. Each call gives the same ones.
    /// </summary>
    public RandomSource Random() => Seed.Stream("strategy", Round, Facts.Id);

    /// <summary>The truth, but for the stock, which is rounded and kept within range.</summary>
    public Report WithStock(decimal stock) => Type.Truth with { Stock = Units.Nearest(stock) };

    /// <summary>Leaves the seed out.</summary>
    public override string ToString() => $"{Facts.Id} in round {Round}";

    /// <summary>From good standing, in which a round deals it, to its own.</summary>
    internal Situation At(Standing standing) =>
        standing.IsGood ? this : this with { Enforcement = Enforcement.At(standing) };

    /// <summary>The shelf that it brings to the round. Null where its stock is dealt afresh.</summary>
    internal Shelf? ShelfIn(StrategyMemory known) =>
        Inventory is null ? null : known.Shelf ?? Retailers.Shelf.AtStart(Inventory, Type.Stock, Round);

    /// <summary>From its situation as the round deals it, to that in which it reports.</summary>
    internal Situation Knowing(StrategyMemory known)
    {
        var remembering = known.Values.Count == 0 ? this : this with { Memory = known.Values };
        return ShelfIn(known) is { } shelf ? remembering.AfterOrdering(shelf, known.NextOrder) : remembering;
    }

    internal RoundResult ResultOf(Statement statement) => new(Type, Facts, Enforcement, statement, Open);

    /// <param name="order">Null orders by 'replenish'.</param>
    internal Situation AfterOrdering(Shelf shelf, Units? order)
    {
        var open = OpenShelf.Of(Inventory!, Type, Round, Facts, shelf, order);
        return this with { Type = open.Type, Open = open };
    }
}
