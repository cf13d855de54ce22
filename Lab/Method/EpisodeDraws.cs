namespace ActorMarket.Lab;

/// <summary>
/// The demands of some episodes in which stock carries over, to be played under any mechanism. A history is always
/// played from its first count, so its earlier half warms up the later.
/// </summary>
internal sealed class EpisodeDraws
{
    private readonly Start[] _starts;
    private readonly Money[][] _withoutTransfers;

    /// <param name="periods">Those of a history that count.</param>
    /// <param name="rounds">About how many should count, over all episodes.</param>
    public EpisodeDraws(ProductMarket market, RoundRange? periods, int rounds, StudyControl control)
    {
        var scenario = market.Scenario;
        WarmUp = periods is null
            ? Lab.WarmUp.Of(scenario)
            : Math.Max(periods.First - 1, Lab.WarmUp.Within(periods.Last, scenario));
        Length = periods?.Last - WarmUp ?? Lab.WarmUp.UsualEpisode(scenario);

        var (demands, apart) = (new Demands(scenario), periods is null ? WarmUp + Length : market.Draws.Cycle);
        _starts = control.Map("episode", market.Draws.Distinct is null ? Math.Max(1, rounds / Length) : 1, episode =>
        {
            var all = Enumerable.Range(episode * apart + 1, WarmUp + Length).Select(round => new RoundNumber(round));
            return new Start(MarketState.Before(market, all.First()), [.. all.Select(at => (at, demands.In(at)))]);
        });
        _withoutTransfers = control.Map("episode", Count, episode =>
            Rounds(market, episode, trades: false).Select(round => round.Profit).ToArray());
    }

    public int WarmUp { get; }

    public int Length { get; }

    public int Count => _starts.Length;

    public IEnumerable<TruthfulOutcome> Play(ProductMarket market, int episode) => Rounds(market, episode, trades: true)
        .Select((round, i) =>
            new TruthfulOutcome(round.Draw, round.Played!) { Worth = round.Profit - _withoutTransfers[episode][i] });

    private IEnumerable<ShelfRound> Rounds(ProductMarket market, int episode, bool trades)
    {
        var terms = _starts[episode].Rounds.Select(round => market.Draws.TermsFor(round.Number, round.Demands));
        return TruthfulEpisode.Play(_starts[episode].State with { Market = market }, terms, trades).Skip(WarmUp);
    }

    private sealed record Start(MarketState State, (RoundNumber Number, Units[] Demands)[] Rounds);
}
