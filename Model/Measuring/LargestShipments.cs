using ActorMarket.Mechanisms;

namespace ActorMarket.Model;

/// <param name="Surplus">What it added to its round's surplus, by the reports.</param>
internal sealed record ValuedShipment(
    RoundNumber Round, RetailerSpec From, RetailerSpec To, Shipment Shipment, Money Surplus);

/// <summary>The few shipments of a run that added most to its surplus. Of equals, the earlier is kept.</summary>
internal sealed class LargestShipments(ProductMarket market, int most)
{
    private readonly List<ValuedShipment> _kept = [];

    /// <summary>How many there were in all.</summary>
    public long Count { get; set; }

    /// <summary>The largest first.</summary>
    public IReadOnlyList<ValuedShipment> Kept => _kept;

    public void Add(RoundOutcome round)
    {
        Count += round.Clearing.Shipments.Count;
        foreach (var shipment in round.Clearing.Shipments)
        {
            var (from, to) = (market.IndexOf(shipment.From), market.IndexOf(shipment.To));
            var salvage = round.Retailers[from].Filing.Report?.Salvage ?? Money.Zero;
            var lane = new Lane(from, to, salvage, round.Retailers[to].Facts.ValueOfSale, shipment.Freight);
            Offer(round.Round, shipment, lane.Margin * shipment.Units);
        }
    }

    public void Offer(RoundNumber round, Shipment shipment, Money surplus)
    {
        var rank = _kept.Count;
        while (rank > 0 && _kept[rank - 1].Surplus < surplus)
            rank--;
        if (rank == most)
            return;
        _kept.Insert(rank, new ValuedShipment(round, SpecOf(shipment.From), SpecOf(shipment.To), shipment, surplus));
        if (_kept.Count > most)
            _kept.RemoveAt(most);

        RetailerSpec SpecOf(RetailerId id) => market.Scenario.Retailers[market.IndexOf(id)];
    }
}
