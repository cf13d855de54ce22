using ActorMarket.Retailers;

namespace ActorMarket.Model;

/// <summary>Rounds in a row, with shelves and memories carried from each to the next. All start afresh.</summary>
internal static class Episode
{
    /// <param name="retailers">One for each place in the market.</param>
    public static IEnumerable<RoundOutcome> Play(
        ProductMarket market, ValueArray<Retailer> retailers, RoundNumber first, int rounds)
    {
        ValueArray<double>[]? memories = null;
        ValueArray<Shelf>? shelves = null;
        var withoutTransfers = new NoTransfers(market, first);
        for (var played = 1; played <= rounds; played++)
        {
            var round = new RoundNumber(first.Value + played - 1);
            var profile = StrategyProfile.Ask(market, retailers, round, memories, shelves);
            var outcome = profile.Play();
            if (played < rounds)
                (memories, shelves) = (profile.Learn(outcome), outcome.Shelves);
            yield return withoutTransfers.AddTo(outcome);
        }
    }
}
