namespace ActorMarket.Reporting;

/// <summary>Totals by store, in the columns that the page draws. Each array has an entry for each store.</summary>
internal static class RunView
{
    private const int MostLanes = 4000;

    /// <summary>Roughly the most that one round's view takes as JSON, but for its breaches.</summary>
    public static int BytesOfARound(int stores, int retailers) =>
        500 + 150 * stores + 16 * Math.Min(retailers, MostLanes);

    public static object Of(RunTotals totals, Traffic traffic, object breaches)
    {
        var stores = totals.Groups;
        var busiest = traffic.Lanes.OrderByDescending(lane => lane.Units).Take(MostLanes);
        return new
        {
            totals.All.Excess,
            totals.All.Need,
            Gains = stores.Select(store => store.Gain).ToArray(),
            Items = Books.AllItems.ToDictionary(Names.Name, item => Column(totals, item)),
            LaneCount = traffic.Lanes.Count,
            Lanes = busiest.Select(lane => new[] { lane.From, lane.To, lane.Units }).ToArray(),
            Breaches = breaches,
            totals.All.Gain,
            totals.All.AuditCosts,
        };
    }

    private static object? Column(RunTotals totals, LedgerItem item)
    {
        if (!totals.Groups.Any(store => store.Has(item)))
            return null;
        return new
        {
            Units = totals.Groups.Select(store => store.UnitsOf(item)).ToArray(),
            Amounts = totals.Groups.Select(store => store.AmountOf(item)).ToArray(),
            Total = totals.All.AmountOf(item),
        };
    }
}
