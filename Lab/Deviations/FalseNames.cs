using ActorMarket.Mechanisms;

namespace ActorMarket.Lab;

/// <summary>What one of a retailer's two names holds, and is asked for by consumers.</summary>
public readonly record struct NameShare(Units Stock, Units Demand);

/// <summary>A retailer's best way to register twice, with its stock and its demand shared between the names.</summary>
/// <param name="Regret">What that adds to its truthful gain under one name: a lower bound.</param>
/// <param name="Gain">Over staying out, under the two names together.</param>
public sealed record Split(
    RetailerId Id, RoundNumber Round, Money Regret, NameShare First, NameShare Second, Money Gain)
{
    /// <summary>
    /// The two names' gains as a run shows them. They come to more than <see cref="Gain"/>, as each is counted from
    /// where that name would stand alone, without the sales that the shop makes from its own stock.
    /// </summary>
    public Money GainsOfNames { get; init; }
}

/// <summary>Two retailers that trade with each other at no freight, and so could be one shop under two names.</summary>
/// <param name="Regret">What they gain over what they would as one retailer.</param>
internal sealed record SuspectPair(RetailerId First, RetailerId Second, RoundNumber Round, Money Regret);

/// <summary>
/// One shop under two names at the same place. Each name reports its own part truthfully and keeps its contract, so no
/// fine or audit can tell.
/// </summary>
public static class FalseNames
{
    private const int Steps = 8;

    /// <summary>
    /// In the rounds that <see cref="BestResponses.Find"/> takes. A retailer is left out where a second name would
    /// make its region too large for the mechanism.
    /// </summary>
    /// <param name="retailers">Null for all.</param>
    public static ValueArray<Split> Find(World world, StudyControl control, IReadOnlyList<RetailerId>? retailers = null)
    {
        var market = retailers is null ? world.Whole : world.Whole.MarketsOf(retailers);
        var rounds = Counterfactual.AsReported(market, SearchedRounds.Usual(market, control).Rounds, control.Log);
        return FindIn(rounds, retailers ?? world.Roster, control, "split");
    }

    internal static ValueArray<Split> FindIn(
        List<Counterfactual> rounds, IReadOnlyList<RetailerId> retailers, StudyControl control, string stage)
    {
        var market = rounds[0].Market;
        var limit = Rebates.Of(market.Mechanism)?.MostRetailers
            ?? market.Scenario.Mechanism.Kind.MostRetailers
            ?? Limits.RetailersInRegion;
        var chosen = retailers.Where(id => market.Network.Regions[market.RegionOf[market.IndexOf(id)]].Count < limit)
            .ToList();
        return control.Map(stage, chosen.Count, i =>
        {
            var twoNames = new TwoNameMarket(market.Whole, chosen[i]);
            return rounds.Select(round => round.OwnMarketOf(chosen[i]))
                .Select(own => Search(twoNames, own.Round, own.Position))
                .MaxBy(split => split.Regret)!;
        }).ToValueArray();
    }

    internal static IEnumerable<SuspectPair> Suspects(List<Counterfactual> rounds) => rounds
        .SelectMany(round => round.AsItIs().Clearing.Shipments
            .Where(lane => lane.Freight == Money.Zero)
            .Select(lane => AsOne(round.OwnMarketOf(lane.From).Round, lane)))
        .OfType<SuspectPair>()
        .OrderByDescending(pair => pair.Regret)
        .DistinctBy(pair => (pair.First, pair.Second));

    /// <summary>All that a retailer makes in a round. Utility leaves out the sales from its own stock.</summary>
    internal static Money Profit(Draw draw, PlayedRound round, int retailer) =>
        round.AccountOf(retailer).Gain + ProfitAlone(draw, retailer);

    private static Money ProfitAlone(Draw draw, int retailer)
    {
        var (facts, type) = (draw.Facts[retailer], draw.Types[retailer]);
        return facts.StayingOut(type.Stock, type.Salvage) + facts.Price * Units.Min(type.Stock, facts.Demand);
    }

    // Only each name's excess or need matters, and the two add up to the shop's. So one number says how it is split.
    private static Split Search(TwoNameMarket market, Counterfactual round, int retailer)
    {
        var (stock, demand) = (round.Draw.Types[retailer].Stock.Count, round.Draw.Facts[retailer].Demand.Count);
        var (honest, alone) = (round.TruthfulGain(retailer), ProfitAlone(round.Draw, retailer));
        var (best, bestGain) = (0L, honest);
        foreach (var end in (long[])[stock - demand, stock, -demand])
        {
            for (var step = 1; step <= Steps; step++)
                Try(end * step / Steps);
        }
        for (var step = (stock + demand) / Steps / 2; step > 0 && bestGain > honest; step /= 2)
        {
            Try(best + step);
            Try(best - step);
        }
        var (first, second) = SharesOf(best);
        return new Split(round.Market.Roster[retailer], round.Round, bestGain - honest, first, second, bestGain)
        {
            GainsOfNames = market.Play(round, first, second).Gains,
        };

        (NameShare First, NameShare Second) SharesOf(long excessOfSecond)
        {
            var moved = new NameShare(new Units(Math.Max(0, excessOfSecond)), new Units(Math.Max(0, -excessOfSecond)));
            return (new NameShare(new Units(stock) - moved.Stock, new Units(demand) - moved.Demand), moved);
        }

        void Try(long excessOfSecond)
        {
            if (excessOfSecond == 0 || excessOfSecond > stock || excessOfSecond < -demand)
                return;
            var (kept, moved) = SharesOf(excessOfSecond);
            var gain = market.Play(round, kept, moved).Profit - alone;
            if (gain > bestGain)
                (best, bestGain) = (excessOfSecond, gain);
        }
    }

    // Null unless the two are alike in price, penalty and salvage, and would gain less as one.
    private static SuspectPair? AsOne(Counterfactual round, Shipment lane)
    {
        var (first, second) = (round.Market.IndexOf(lane.From), round.Market.IndexOf(lane.To));
        var (draw, facts, types) = (round.Draw, round.Draw.Facts, round.Draw.Types);
        var demand = facts[first].Demand + facts[second].Demand;
        var stock = types[first].Stock + types[second].Stock;
        if ((facts[first].Price, facts[first].Penalty, types[first].Salvage)
            != (facts[second].Price, facts[second].Penalty, types[second].Salvage))
            return null;

        var mergedFacts = facts.With(first, facts[first] with { Demand = demand })
            .With(second, facts[second] with { Demand = Units.Zero });
        var mergedTypes = types.With(first, types[first] with { Stock = stock })
            .With(second, types[second] with { Stock = Units.Zero });
        var merged = new Draw(round.Market.Draws.TermsWith(round.Round, mergedFacts), mergedTypes);
        var asOne = new PlayedRound(
            round.Market, merged.For(first), round.Reports.With(first, merged.Truths[first]).With(second, null));
        var asTwo = round.With([first, second], [types[first].Truth, types[second].Truth]);
        var regret = Profit(draw, asTwo, first) + Profit(draw, asTwo, second) - Profit(merged, asOne, first);
        return regret > Money.Zero ? new SuspectPair(facts[first].Id, facts[second].Id, round.Round, regret) : null;
    }
}
