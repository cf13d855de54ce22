namespace ActorMarket.Retailers;

/// <summary>A rule for what to order in each round. The position is the units on hand and on order.</summary>
public abstract record Replenishment
{
    private protected Replenishment()
    {
    }

    /// <summary>How many rounds of past demand it needs.</summary>
    internal virtual int RoundsRemembered => 0;

    /// <summary>No order is larger, where no round's demand passes this.</summary>
    internal abstract Units MostOrder(Units demand, int leadTime);

    internal abstract Units Order(Units position, ValueArray<Units> pastDemand, RoundNumber round, int leadTime);
}

/// <summary>Brings the position up to a level in every round.</summary>
public sealed record OrderUpTo(Units Level) : Replenishment
{
    internal override Units MostOrder(Units demand, int leadTime) => Level;

    internal override Units Order(Units position, ValueArray<Units> pastDemand, RoundNumber round, int leadTime) =>
        Level.Over(position);
}

/// <summary>Brings the position up to a level, but only once it is at most the point.</summary>
public sealed record ReorderPoint(Units Point, Units Level) : Replenishment
{
    internal override Units MostOrder(Units demand, int leadTime) => Level;

    internal override Units Order(Units position, ValueArray<Units> pastDemand, RoundNumber round, int leadTime) =>
        position <= Point ? Level.Over(position) : Units.Zero;
}

/// <summary>
/// Orders up to the demand that it expects over the lead time and one round more, plus a safety stock. Both come from
/// earlier rounds alone, so it orders nothing in the first.
/// </summary>
/// <param name="Window">How many of the latest rounds it looks at.</param>
/// <param name="Safety">The safety stock, in standard deviations of that demand.</param>
public sealed record ForecastLevel(int Window = 8, decimal Safety = 1) : Replenishment
{
    internal override int RoundsRemembered => Window;

    // Neither the mean of the demands nor their deviation can pass the largest of them.
    internal override Units MostOrder(Units demand, int leadTime) =>
        new((long)Math.Ceiling(demand.Count * (leadTime + 1 + Math.Max(0, (double)Safety) * Math.Sqrt(leadTime + 1))));

    internal override Units Order(Units position, ValueArray<Units> pastDemand, RoundNumber round, int leadTime)
    {
        if (pastDemand.Count == 0)
            return Units.Zero;
        var (rounds, total, squares) = (leadTime + 1, 0L, 0.0);
        foreach (var demand in pastDemand)
            total += demand.Count;
        var mean = (double)total / pastDemand.Count;
        foreach (var demand in pastDemand)
            squares += (demand.Count - mean) * (demand.Count - mean);
        var spread = Math.Sqrt(rounds * squares / Math.Max(1, pastDemand.Count - 1));
        var level = Math.Ceiling((double)(rounds * total) / pastDemand.Count + (double)Safety * spread);
        return new Units((long)Math.Max(0, level)).Over(position);
    }
}

/// <summary>Orders so that these units arrive, whatever is on the shelf.</summary>
/// <param name="Series">One value for each round. A study that wants more rounds goes round again.</param>
public sealed record ListedDeliveries(ValueArray<Units> Series) : Replenishment
{
    internal Units In(int round) => Series[(round - 1) % Series.Count];

    internal override Units MostOrder(Units demand, int leadTime) => Series.Extremes().Most;

    internal override Units Order(Units position, ValueArray<Units> pastDemand, RoundNumber round, int leadTime) =>
        In(round.Value + leadTime);
}
