using ActorMarket.Platform;

namespace ActorMarket.Lab;

/// <summary>Rounds in a row with stock that carries over, in which all tell the truth and keep their contracts.</summary>
internal static class TruthfulEpisode
{
    /// <param name="levels">To order up to, in place of 'replenish'.</param>
    public static IEnumerable<ShelfRound> Play(
        MarketState state, IEnumerable<RoundTerms> rounds, bool trades = true, ValueArray<Units>? levels = null)
    {
        Func<int, Units?>? orderOf = levels is { } upTo ? i => upTo[i].Over(state.Shelves[i].Position) : null;
        foreach (var terms in rounds)
        {
            (var played, state) = state.PlayTruthfully(terms, trades, orderOf);
            yield return played;
        }
    }

    /// <summary>Some rounds, in rising order, as a truthful run comes to them. Stock need not carry over.</summary>
    public static IEnumerable<Draw> DrawsOf(ProductMarket market, ValueArray<RoundNumber> rounds)
    {
        if (!market.Scenario.CarriesOver)
            return rounds.Select(round => market.Draws.Of(round));
        var all = Enumerable.Range(1, rounds[^1].Value).Select(round => market.Draws.TermsOf(new RoundNumber(round)));
        var wanted = rounds.ToHashSet();
        return Play(MarketState.Before(market, RoundNumber.First), all)
            .Select(round => round.Draw)
            .Where(draw => wanted.Contains(draw.Terms.Round));
    }
}
