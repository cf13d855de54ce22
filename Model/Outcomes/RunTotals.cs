namespace ActorMarket.Simulation;

/// <summary>What went from one group of retailers to another.</summary>
internal sealed record LaneTotals(int From, int To)
{
    public long Units { get; set; }

    public decimal Paid { get; set; }

    public decimal Freight { get; set; }
}

/// <summary>
/// Rounds added up as a whole, by group and by lane, in memory that does not grow with the rounds.
/// </summary>
internal sealed class RunTotals(World world, Grouping grouping)
{
    private readonly Dictionary<(int From, int To), LaneTotals> _lanes = [];

    public Measures All { get; } = new();

    /// <summary>In the order of the grouping's names.</summary>
    public ValueArray<Measures> Groups { get; } = grouping.Names.Select(_ => new Measures()).ToValueArray();

    public IReadOnlyCollection<LaneTotals> Lanes => _lanes.Values;

    public void Add(RoundOutcome round)
    {
        All.Add(round);
        for (var retailer = 0; retailer < round.Retailers.Count; retailer++)
            Groups[grouping.GroupOf[retailer]].Add(round.Retailers[retailer]);
        foreach (var shipment in round.Clearing.Shipments)
        {
            var from = grouping.GroupOf[world.IndexOf(shipment.From)];
            var to = grouping.GroupOf[world.IndexOf(shipment.To)];
            if (!_lanes.TryGetValue((from, to), out var lane))
                _lanes[(from, to)] = lane = new LaneTotals(from, to);
            lane.Units += shipment.Units.Count;
            lane.Paid += (shipment.Price * shipment.Units).Amount;
            lane.Freight += (shipment.Freight * shipment.Units).Amount;
        }
    }
}

/// <summary>A market's retailers in groups: each alone, by store, or by product.</summary>
/// <param name="GroupOf">For each retailer, the position of its group among the names.</param>
internal sealed record Grouping(ValueArray<string> Names, ValueArray<int> GroupOf)
{
    public static Grouping By(Scenario scenario, Func<RetailerSpec, string> nameOf)
    {
        var names = scenario.Retailers.Select(nameOf).Distinct().ToValueArray();
        var positions = names.Index().ToDictionary(name => name.Item, name => name.Index);
        return new Grouping(names, scenario.Retailers.Select(spec => positions[nameOf(spec)]).ToValueArray());
    }
}
