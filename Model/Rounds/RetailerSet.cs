using ActorMarket.Retailers;

namespace ActorMarket.Model;

/// <summary>Retailers without actors, each playing a strategy. Thread-safe.</summary>
/// <param name="strategies">In place of the scenario's, for a study that assigns them itself.</param>
internal sealed class RetailerSet(ProductMarket market, RunLog log, IEnumerable<StrategyChoice>? strategies = null)
    : IDisposable
{
    public ValueArray<Retailer> Retailers { get; } = Playing(
        strategies ?? market.Scenario.Retailers.Select(spec => spec.Strategy), new(market.Scenario.Deadline), log);

    /// <summary>Those of one of its markets.</summary>
    public ValueArray<Retailer> In(ProductMarket part) =>
        part == market ? Retailers : [.. part.Roster.Select(id => Retailers[market.IndexOf(id)])];

    /// <summary>
    /// Some rounds, in rising order, as a run would come to them. Where a strategy could learn or stock carries
    /// over, the rounds before and between them are played too. Each is taken with everyone in good standing.
    /// </summary>
    public IEnumerable<StrategyProfile> AsInARun(IEnumerable<RoundNumber> rounds)
    {
        var remembers = market.Scenario.Retailers.Any(market.Scenario.Remembers);
        var state = MarketState.Before(market, RoundNumber.First);
        foreach (var round in rounds)
        {
            while (remembers && state.Round < round)
                state = state.Play(Retailers).Next;
            yield return (state with { Round = round, Standings = [] }).Ask(Retailers);
        }
    }

    public IEnumerable<RoundOutcome> PlayAll() =>
        MarketState.Before(market, RoundNumber.First).PlayEpisode(Retailers, market.Scenario.Rounds);

    public void Dispose()
    {
        foreach (var retailer in Retailers)
            retailer.Dispose();
    }

    private static ValueArray<Retailer> Playing(IEnumerable<StrategyChoice> all, StrategyLimits limits, RunLog log) =>
        all.Select(strategy => Retailer.Playing(strategy, limits, log.Fault)).ToValueArray();
}
