namespace ActorMarket.Simulation;

/// <summary>
/// One owner's stores as they stand today: what they hold, what they have sold, and the lanes between them.
/// </summary>
public sealed class Chain
{
    internal Chain(Scenario scenario, History history, IReadOnlyList<CountedStock?> counts) =>
        (Scenario, History, Counts, IsCutOffByStock) = (scenario, history, counts, history.IsCutOffByStock());

    /// <summary>The periods that the stock must last.</summary>
    public int Horizon => History.Timeline.Next.Count;

    /// <summary>
    /// A retailer for each store and product, with today's prices but no stock or demand; and the network.
    /// </summary>
    internal Scenario Scenario { get; }

    /// <summary>With a line for each retailer.</summary>
    internal History History { get; }

    /// <summary>Whether sales that equal the stock may hide more demand.</summary>
    internal bool IsCutOffByStock { get; }

    /// <summary>For each retailer; null where its stock is not known, so that it is left out.</summary>
    internal IReadOnlyList<CountedStock?> Counts { get; }

    /// <summary>For each retailer, the law of its demand in a period, where the scenario states one.</summary>
    internal IReadOnlyList<Quantity?> Laws { get; init; } = [];

    internal Haulage Haulage { get; init; } = new();

    internal GivenForecast? Forecast { get; init; }

    /// <summary>What the products are called, where a file says.</summary>
    internal IReadOnlyDictionary<string, string> Descriptions { get; init; } = new Dictionary<string, string>();

    /// <summary>Where the stock comes from, in sentences.</summary>
    internal IReadOnlyList<string> Basis { get; init; } = [];

    internal Reading Reading { get; init; } = Reading.None;
}

/// <summary>What a store has of a product that may be sold.</summary>
internal sealed record CountedStock(Units OnHand)
{
    /// <summary>Those that expire first come first. Empty where the count lists none.</summary>
    public IReadOnlyList<Lot> Lots { get; init; } = [];
}

internal sealed record Lot(string? Name, DateOnly? Expires, Units Units);

/// <summary>A user's own means of demand.</summary>
/// <param name="Means">For each retailer, by period: the past, and then the horizon. NaN where it has none.</param>
internal sealed record GivenForecast(string File, IReadOnlyList<double[]> Means);
