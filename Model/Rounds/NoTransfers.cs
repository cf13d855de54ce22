namespace ActorMarket.Model;

/// <summary>A market's shelves as they would go with no trade between them, beside a run on the same demand.</summary>
internal sealed class NoTransfers(MarketState start)
{
    private MarketState _state = start;

    /// <summary>Adds to each retailer's round how it would have gone. Rounds come in rising order.</summary>
    public RoundOutcome AddTo(RoundOutcome outcome)
    {
        if (_state.Shelves.Count == 0)
            return outcome;
        var draws = _state.Market.Draws;
        while (_state.Round < outcome.Round)
            _state = _state.PlayTruthfully(draws.TermsOf(_state.Round), trades: false).Next;
        var terms = draws.TermsWith(outcome.Round, outcome.Retailers.Select(own => own.Facts).ToValueArray());
        (var alone, _state) = _state.PlayTruthfully(terms, trades: false);
        var retailers = outcome.Retailers.Select((own, i) => own with { WithoutTransfers = alone.Flows[i] });
        return outcome with { Retailers = retailers.ToValueArray() };
    }
}
