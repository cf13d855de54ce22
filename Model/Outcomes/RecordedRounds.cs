using ActorMarket.Platform;
using ActorMarket.Retailers;

namespace ActorMarket.Model;

/// <summary>The orders that strategies and seats placed themselves in a round. The platform never sees them.</summary>
internal delegate IReadOnlyDictionary<RetailerId, Units> OwnOrders(RoundNumber round);

/// <summary>
/// Joins a platform's records to the retailers' true types, in order from the first round. Where stock carries over,
/// it rebuilds every shelf as it goes.
/// </summary>
internal sealed class RecordedRounds(ProductMarket market, OwnOrders ownOrders)
{
    private ValueArray<Shelf> _shelves = market.Draws.ShelvesBefore(RoundNumber.First);

    public RoundOutcome Next(RoundRecord record)
    {
        if (!market.Scenario.CarriesOver)
            return RoundOutcome.Of(market, record);
        var orders = ownOrders(record.Round);
        var draw = market.Draws.Of(record.Round, _shelves, orders.Count == 0 ? null : OrderOf);
        var outcome = RoundOutcome.Of(draw, record);
        _shelves = outcome.Shelves;
        return outcome;

        Units? OrderOf(int retailer) => orders.TryGetValue(market.Roster[retailer], out var order) ? order : null;
    }
}
