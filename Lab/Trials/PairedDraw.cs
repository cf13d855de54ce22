using ActorMarket.Retailers;

namespace ActorMarket.Lab;

/// <summary>The gains of one retailer, of all the others, and of the platform.</summary>
internal readonly record struct GainShares(Money Own, Money Others, Money Platform);

/// <summary>What each strategy changes in one episode, against the same episode with the truth.</summary>
/// <param name="Means">By strategy, for a mean round.</param>
/// <param name="Gains">By strategy and round: the retailer's own.</param>
internal sealed record PairedDraw(GainShares[] Means, double[][] Gains, bool HadTrade)
{
    /// <param name="tried">The truth, and then the strategies.</param>
    public static PairedDraw Play(
        ProductMarket market,
        ValueArray<Retailer> others,
        int focal,
        ValueArray<Retailer> tried,
        Sampling sampling,
        int draw)
    {
        var first = sampling.FirstRoundOf(draw);

        // In a single round the others' reports cannot depend on the retailer's, so they are asked for only once.
        var shared = sampling.IsOneRound ? MarketState.Before(market, first).Ask(others) : null;
        var hadTrade = false;
        var arms = tried.Select(retailer => Rounds(retailer).Select(SharesOf).ToArray()).ToArray();
        var differences = arms[1..].Select(arm => arm.Zip(arms[0], Difference).ToArray()).ToArray();
        return new PairedDraw(
            Array.ConvertAll(differences, Mean),
            Array.ConvertAll(differences, rounds => Array.ConvertAll(rounds, round => round.Own.AsDouble())),
            hadTrade);

        IEnumerable<RoundOutcome> Rounds(Retailer retailer) => shared is null
            ? sampling.Play(market, others.With(focal, retailer), draw)
            : [shared.With(focal, retailer).Play()];

        GainShares SharesOf(RoundOutcome round)
        {
            hadTrade |= round.Clearing.Shipments.Count > 0;
            var own = round.Retailers[focal].Payoff;
            return new GainShares(own, round.Retailers.Sum(each => each.Payoff) - own, round.PlatformBalance);
        }
    }

    private static GainShares Difference(GainShares tried, GainShares honest) =>
        new(tried.Own - honest.Own, tried.Others - honest.Others, tried.Platform - honest.Platform);

    private static GainShares Mean(GainShares[] rounds) => rounds.Length == 1
        ? rounds[0]
        : new GainShares(
            Money.Of(rounds.Average(round => round.Own.Amount)),
            Money.Of(rounds.Average(round => round.Others.Amount)),
            Money.Of(rounds.Average(round => round.Platform.Amount)));
}
