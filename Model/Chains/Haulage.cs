namespace ActorMarket.Model;

/// <summary>How goods travel, beyond the freight for a unit. Only a plan uses it.</summary>
internal sealed record Haulage
{
    /// <summary>Periods on the road.</summary>
    public int Transit { get; init; }

    /// <summary>On a lane that has none of its own.</summary>
    public Trucks Usual { get; init; } = Trucks.None;

    public IReadOnlyDictionary<(string From, string To), Trucks> ByLane { get; init; } =
        new Dictionary<(string, string), Trucks>();

    /// <summary>If so, the products share each lane, and goods go only where a lane runs directly.</summary>
    public bool HasTrucks => Usual != Trucks.None || ByLane.Values.Any(trucks => trucks != Trucks.None);

    public Trucks On(string from, string to) => ByLane.GetValueOrDefault((from, to), Usual);
}

/// <param name="Cost">Of each truck.</param>
/// <param name="Size">The room on one; null for no limit.</param>
/// <param name="Capacity">The most room that the lane can take; null for no limit.</param>
internal sealed record Trucks(Money Cost, decimal? Size, decimal? Capacity)
{
    public static Trucks None { get; } = new(Money.Zero, null, null);
}
