using ActorMarket.Platform;

namespace ActorMarket.Model;

/// <summary>The orders that strategies and seats placed themselves in a round. The platform never sees them.</summary>
internal delegate IReadOnlyDictionary<RetailerId, Units> OwnOrders(RoundNumber round);

/// <summary>
/// Joins a platform's records to the retailers' true types, in order from the first round. Where stock carries over,
/// it rebuilds every shelf as it goes.
/// </summary>
internal sealed class RecordedRounds(ProductMarket market, OwnOrders ownOrders)
{
    private MarketState _state = MarketState.Before(market, RoundNumber.First);

    public RoundOutcome Next(RoundRecord record)
    {
        (var outcome, _state) = _state.Replay(record, ownOrders);
        return outcome;
    }
}
