using ActorMarket.Retailers;

namespace ActorMarket.Model;

/// <summary>A market's shelves as they would go with no trade between them, beside a run on the same demand.</summary>
internal sealed class NoTransfers(ProductMarket market, RoundNumber? first = null)
{
    private ValueArray<Shelf> _shelves = market.Draws.ShelvesBefore(first ?? RoundNumber.First);
    private RoundNumber _next = first ?? RoundNumber.First;

    /// <summary>Adds to each retailer's round how it would have gone. Rounds come in rising order.</summary>
    public RoundOutcome AddTo(RoundOutcome outcome)
    {
        if (!market.Scenario.CarriesOver)
            return outcome;
        while (_next < outcome.Round)
            Play(market.Draws.TermsOf(_next).Market.Retailers);
        var alone = Play(outcome.Retailers.Select(retailer => retailer.Facts).ToValueArray());
        var retailers = outcome.Retailers.Select((retailer, i) => retailer with { WithoutTransfers = alone[i] });
        return outcome with { Retailers = retailers.ToValueArray() };
    }

    private StockFlow[] Play(ValueArray<PublicFacts> facts)
    {
        var flows = new StockFlow[facts.Count];
        for (var i = 0; i < flows.Length; i++)
            flows[i] = market.Draws.Open(i, _next, facts[i], _shelves[i]).CloseWithoutTrade();
        (_shelves, _next) = (new(Array.ConvertAll(flows, flow => flow.Shelf)), _next.Next());
        return flows;
    }
}
