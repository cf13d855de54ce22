using ActorMarket.Mechanisms;

namespace ActorMarket.Platform;

/// <summary>The platform's file on one retailer's part in a clearing.</summary>
/// <param name="Lanes">
/// Its shipments, in or out. Their values stay with the platform, as they give away others' reports.
/// </param>
internal sealed record Obligation(PublicFacts Facts, ValueArray<Shipment> Lanes, Contract Contract)
{
    /// <summary>One for each retailer, in the market's order.</summary>
    public static ValueArray<Obligation> Under(Market market, Clearing clearing)
    {
        var lanes = new Dictionary<RetailerId, List<Shipment>>();
        foreach (var shipment in clearing.Shipments)
        {
            foreach (var party in (ReadOnlySpan<RetailerId>)[shipment.From, shipment.To])
                (lanes.TryGetValue(party, out var own) ? own : lanes[party] = []).Add(shipment);
        }
        return market.Retailers
            .Zip(clearing.Payments, (facts, payment) =>
                Draw(facts, [.. lanes.GetValueOrDefault(facts.Id) ?? []], payment))
            .ToValueArray();
    }

    public static Obligation Of(Market market, Clearing clearing, int retailer)
    {
        var facts = market.Retailers[retailer];
        return Draw(
            facts,
            [.. clearing.Shipments.Where(lane => lane.From == facts.Id || lane.To == facts.Id)],
            clearing.Payments[retailer]);
    }

    private static Obligation Draw(PublicFacts facts, ValueArray<Shipment> lanes, Money payment)
    {
        List<Delivery> outgoing = [], incoming = [];
        foreach (var lane in lanes)
        {
            var (deliveries, counterparty) = lane.From == facts.Id ? (outgoing, lane.To) : (incoming, lane.From);
            deliveries.Add(new Delivery(counterparty, lane.Units, lane.Price, lane.Freight));
        }
        return new(facts, lanes, new Contract(outgoing.ToValueArray(), incoming.ToValueArray(), payment));
    }
}
