namespace ActorMarket.Model;

/// <summary>What went from one group of retailers to another.</summary>
internal sealed record LaneTotals(int From, int To)
{
    public long Units { get; set; }

    public decimal Paid { get; set; }

    public decimal Freight { get; set; }
}

/// <summary>Shipments added up by lane.</summary>
internal sealed class Traffic(ProductMarket market, Grouping grouping)
{
    private readonly Dictionary<(int From, int To), LaneTotals> _lanes = [];

    public IReadOnlyCollection<LaneTotals> Lanes => _lanes.Values;

    public void Add(RoundOutcome round)
    {
        foreach (var shipment in round.Clearing.Shipments)
        {
            var from = grouping.GroupOf[market.IndexOf(shipment.From)];
            var to = grouping.GroupOf[market.IndexOf(shipment.To)];
            if (!_lanes.TryGetValue((from, to), out var lane))
                _lanes[(from, to)] = lane = new LaneTotals(from, to);
            lane.Units += shipment.Units.Count;
            lane.Paid += (shipment.Price * shipment.Units).Amount;
            lane.Freight += (shipment.Freight * shipment.Units).Amount;
        }
    }
}
