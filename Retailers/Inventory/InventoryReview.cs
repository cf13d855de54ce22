namespace ActorMarket.Retailers;

/// <summary>All that a strategy may know when it orders. The round's demand is yet to come, and is not here.</summary>
public sealed record InventoryReview
{
    private readonly Situation _situation;

    /// <param name="situation">Before the order, and so with the scenario's own salvage value.</param>
    internal InventoryReview(Situation situation, Shelf shelf) =>
        (_situation, Shelf, Memory) = (situation, shelf, situation.Memory);

    public RoundNumber Round => _situation.Round;

    public RetailerId Id => _situation.Facts.Id;

    /// <summary>Before the round's arrivals, which are the first of those on order.</summary>
    public Shelf Shelf { get; }

    public int LeadTime => Terms.LeadTime;

    /// <summary>Null where the goods keep for ever.</summary>
    public int? ShelfLife => Terms.ShelfLife;

    public Money Price => _situation.Facts.Price;

    public Money Penalty => _situation.Facts.Penalty;

    public Money Salvage => _situation.Type.Salvage;

    public Money PurchaseCost => _situation.Type.PurchaseCost;

    public Money HoldingCost => Terms.HoldingCost;

    public Money DisposalCost => Terms.DisposalCost;

    /// <summary>The round's terms, with its standing.</summary>
    public Enforcement Enforcement => _situation.Enforcement;

    /// <summary>What the scenario's 'replenish' would order.</summary>
    public Units UsualOrder => UsualOrderWith(Units.Zero);

    /// <summary>The most that it may order now.</summary>
    public Units Limit => Terms.MostPosition(_situation.Type).Over(Shelf.Position);

    /// <summary>What <see cref="Strategy.Learn"/> last returned; at first, nothing.</summary>
    public ValueArray<double> Memory { get; init; }

    /// <summary>Cancelled when the answer is no longer awaited.</summary>
    public CancellationToken Deadline => _situation.Deadline;

    internal Seed Seed => _situation.Seed;

    private InventoryTerms Terms => _situation.Inventory!;

    /// <summary>This retailer's random numbers for the round's order. Each call gives the same ones.</summary>
    public RandomSource Random() => Seed.Stream("order", Round, Id);

    /// <summary>Leaves the demand and the seed out.</summary>
    public override string ToString() => _situation.ToString();

    /// <summary>What 'replenish' would order if it aimed so many units higher.</summary>
    internal Units UsualOrderWith(Units extra) => Terms.UsualOrder(_situation.Type, Shelf, Round, extra);
}
