namespace ActorMarket.Reporting;

/// <summary>Totals by store, in the columns that the page draws. Each array has an entry for each store.</summary>
internal static class RunView
{
    private const int MostLanes = 4000;

    /// <summary>Roughly the most that one round's view takes as JSON, with every store in breach.</summary>
    public static int BytesOfARound(int stores, int retailers) =>
        500 + 200 * stores + 16 * Math.Min(retailers, MostLanes);

    public static object Of(RunTotals totals, Traffic traffic)
    {
        var stores = totals.Groups;
        var deviants = stores.Index().Where(store => store.Item.Deviations > 0).ToList();
        var busiest = traffic.Lanes.OrderByDescending(lane => lane.Units).Take(MostLanes);
        return new
        {
            totals.All.Excess,
            totals.All.Need,
            Gains = stores.Select(store => Cents(store.Gain)).ToArray(),
            Items = Books.AllItems.ToDictionary(Names.Name, item => Column(totals, item)),
            LaneCount = traffic.Lanes.Count,
            Lanes = busiest.Select(lane => new[] { lane.From, lane.To, lane.Units }).ToArray(),
            Deviants = deviants.ConvertAll(store => Deviant(store.Index, store.Item)),
            Violations = stores.Index().SelectMany(store => Violations(store.Index, store.Item)).ToArray(),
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
            Amounts = totals.Groups.Select(store => Cents(store.AmountOf(item))).ToArray(),
            Total = totals.All.AmountOf(item),
        };
    }

    private static object[] Deviant(int position, Measures store) =>
        [position, store.Deviations, Cents(store.GainOverTruth), Wording.Deviation(store.LastDeviation!)];

    private static IEnumerable<object[]> Violations(int position, Measures store) =>
        store.Breaches.Select(breach => new object[] { position, breach.Kind, breach.Units });

    private static double Cents(decimal amount) => (double)Math.Round(amount, 2, MidpointRounding.AwayFromZero);
}
