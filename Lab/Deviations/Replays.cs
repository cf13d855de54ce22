using ActorMarket.Retailers;

namespace ActorMarket.Lab;

/// <summary>Scenarios that play a finding again, so that anyone can check it with <c>run</c>.</summary>
internal static class Replays
{
    /// <summary>One round with these retailers on these strategies.</summary>
    public static Scenario Of(Counterfactual round, params IEnumerable<(RetailerId Id, StrategyChoice Strategy)> liars)
    {
        // Correlated demands are written out, as a second name in the market would change how they are drawn.
        var scenario = round.Market.Whole.Scenario;
        return round.Round == RoundNumber.First && scenario is { DemandCorrelation: 0, CarriesOver: false }
            ? With(scenario with { Rounds = 1 }, liars)
            : WrittenOut(round, liars);
    }

    /// <summary>
    /// The same with the round's stocks and demands as figures. Earlier rounds are kept but emptied, as a round's
    /// number fixes its lottery and its strategies' random numbers. Shelves give way to the types that they led to.
    /// </summary>
    public static Scenario WrittenOut(Counterfactual round, IEnumerable<(RetailerId Id, StrategyChoice Strategy)> liars)
    {
        var (market, scenario, draw) = (round.Market, round.Market.Whole.Scenario.WithoutCarryOver(), round.Draw);
        var emptied = scenario.Retailers.Select(spec => !market.Has(spec.Id) ? spec : spec with
        {
            Stock = OnlyIn(round.Round, draw.Types[market.IndexOf(spec.Id)].Stock),
            Demand = OnlyIn(round.Round, draw.Facts[market.IndexOf(spec.Id)].Demand),
            Salvage = draw.Types[market.IndexOf(spec.Id)].Salvage,
        });

        // A learner would have nothing to learn from, and a liar no shelf to look at, so each is told what it reported.
        var told = market.Scenario.Retailers.Zip(round.Reports, (spec, report) => (spec, report))
            .Where(each => each.spec.Strategy != StrategyChoice.Truth
                && (market.Scenario.Remembers(each.spec) || each.spec.Strategy.Kind.MayUseChance))
            .Select(each => (each.spec.Id, each.report is null ? new(Silent.Kind) : FixedReport.Making(each.report)));
        return With(
            scenario with { Rounds = round.Round.Value, Retailers = [.. emptied], DemandCorrelation = 0 },
            liars.Concat(told));
    }

    /// <param name="strategies">Where a retailer comes twice, the first counts.</param>
    public static Scenario With(Scenario scenario, IEnumerable<(RetailerId Id, StrategyChoice Strategy)> strategies)
    {
        var chosen = strategies.DistinctBy(each => each.Id).ToDictionary();
        var retailers = scenario.Retailers
            .Select(spec => spec with { Strategy = chosen.GetValueOrDefault(spec.Id, spec.Strategy) });
        return scenario with { Retailers = [.. retailers] };
    }

    public static Quantity OnlyIn(RoundNumber round, Units units) => round == RoundNumber.First
        ? new FixedQuantity(units)
        : new SeriesQuantity([.. Enumerable.Repeat(Units.Zero, round.Value - 1), units]);
}
