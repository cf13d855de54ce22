using ActorMarket.Platform;

namespace ActorMarket.Model;

/// <summary>What is asked of a run besides its digest.</summary>
[Flags]
internal enum Wanted
{
    Nothing = 0,

    /// <summary>Every retailer's every round.</summary>
    Rows = 1,

    Totals = 2,
}

/// <summary>One market's round, as much of it as was wanted.</summary>
/// <param name="Totals">They come once, with the last round.</param>
internal sealed record MeasuredRound(RoundNumber Round, DigestPart Digest, RoundOutcome? Rows, RunMeasures? Totals);

/// <summary>
/// Measures a market's rounds, in order from the first. It needs both the platform's records and the true types.
/// </summary>
internal sealed class MarketMeter(ProductMarket market, Wanted wanted, OwnOrders ownOrders)
{
    private readonly RecordedRounds _rounds = new(market, ownOrders);
    private readonly NoTransfers _alone = new(MarketState.Before(market, RoundNumber.First));
    private readonly int[] _byId = DigestPart.InIdOrder(market.Roster);
    private readonly RunMeasures? _totals = wanted.HasFlag(Wanted.Totals) ? new(market) : null;

    public MeasuredRound Add(RoundRecord record)
    {
        var outcome = _rounds.Next(record);
        if (wanted != Wanted.Nothing)
            outcome = _alone.AddTo(Counterfactual.WithGainsOverTruth(market, outcome));
        _totals?.Add(outcome);
        return new MeasuredRound(
            record.Round,
            DigestPart.Of(outcome, RoundMerger.RegionEnds(market, outcome.Clearing.Shipments), _byId),
            wanted.HasFlag(Wanted.Rows) ? outcome : null,
            record.Round == market.Scenario.LastRound ? _totals : null);
    }
}
