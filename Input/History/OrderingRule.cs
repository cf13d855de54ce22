namespace ActorMarket.Input;

internal enum Ordering
{
    LastPeriod,
    MovingAverage,
    Newsvendor,
}

/// <summary>
/// How much a store orders where its history gives no stock. It sees only the store's earlier demand.
/// </summary>
/// <param name="Window">How many of the latest periods with a row it looks at.</param>
/// <param name="Quantile">For the newsvendor; null for the critical ratio (p + ρ − b) / (p + ρ − s).</param>
internal sealed record OrderingRule(Ordering Rule, int Window, decimal? Quantile = null)
{
    public static OrderingRule Read(Field field)
    {
        var given = ChoiceReader.Expand(field);
        var rule = new Field("ordering", given.Require("name").Node).OneOf<Ordering>();
        given.Allowing(
            rule switch
            {
                Ordering.LastPeriod => ["name"],
                Ordering.MovingAverage => ["name", "window"],
                _ => ["name", "window", "quantile"],
            });
        var usualWindow = rule switch { Ordering.LastPeriod => 1, Ordering.MovingAverage => 4, _ => 52 };
        return new OrderingRule(rule, given["window"]?.Count(10_000) ?? usualWindow, given["quantile"]?.Number(0, 1));
    }

    /// <summary>Null where there is no past.</summary>
    public Units? Order(List<Units> past, RetailerSpec store, Money price)
    {
        if (past.Count == 0)
            return null;
        var recent = past[Math.Max(0, past.Count - Window)..];
        if (Rule != Ordering.Newsvendor)
            return Units.Nearest(recent.Average(demand => (decimal)demand.Count));

        var sale = price + store.Penalty;
        var ratio =
            Quantile ?? (sale > store.Salvage ? (sale - store.PurchaseCost).Amount / (sale - store.Salvage).Amount : 1);
        recent.Sort();
        return recent[(int)Math.Clamp(Math.Ceiling(ratio * recent.Count), 1, recent.Count) - 1];
    }
}
