using ActorMarket.Retailers;
using ActorMarket.Simulation;

namespace ActorMarket.Live;

/// <summary>
/// A round as it was played, and as it would have gone from the same stocks had everyone been honest.
/// </summary>
internal sealed record ScoredRound(RoundOutcome Played, RoundOutcome IfAllHonest)
{
    public static ScoredRound Of(ProductMarket market, RoundOutcome played)
    {
        if (!played.Retailers.Any(retailer => retailer.Deviated || retailer.IsSuspended))
            return new(played, played);
        var terms = market.Draws.TermsWith(played.Round, [.. played.Retailers.Select(retailer => retailer.Facts)]);
        var draw = new Draw(terms, [.. played.Retailers.Select(retailer => retailer.Type)]);
        var honest = new PlayedRound(market, draw, [.. draw.Types.Select(type => (Report?)type.Truth)]);
        var retailers = draw.Types.Select((type, i) => honest.OutcomeOf(i, new Filing(type.Truth), Conduct.Comply));
        return new(played, new RoundOutcome(played.Round, honest.Clearing, [.. retailers]));
    }
}
