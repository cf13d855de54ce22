using ActorMarket.Mechanisms;

namespace ActorMarket.Platform;

/// <summary>The platform's file on one retailer's part in a clearing.</summary>
/// <param name="Lanes">Its shipments, in or out. Their values stay with the platform, as they give away others' reports.</param>
internal sealed record Obligation(PublicFacts Facts, ValueArray<Shipment> Lanes, Contract Contract)
{
    /// <summary>One for each retailer, in the market's order.</summary>
    public static ValueArray<Obligation> Under(Market market, Clearing clearing)
    {
        var outgoing = clearing.Shipments.ToLookup(shipment => shipment.From);
        var incoming = clearing.Shipments.ToLookup(shipment => shipment.To);
        return market.Retailers.Zip(clearing.Payments, (facts, payment) => new Obligation(
            facts,
            [.. outgoing[facts.Id], .. incoming[facts.Id]],
            new Contract(
                [.. outgoing[facts.Id].Select(lane => new Delivery(lane.To, lane.Units, lane.Price, lane.Freight))],
                [.. incoming[facts.Id].Select(lane => new Delivery(lane.From, lane.Units, lane.Price, lane.Freight))],
                payment))).ToValueArray();
    }
}
