using System.Text.Json.Serialization;
using ActorMarket.Retailers;
using MathNet.Numerics;

namespace ActorMarket.Lab;

/// <summary>
/// One draw, played with a strategy and with the truth. Each amount is the first less the second, for a mean round.
/// </summary>
public sealed record TrialDraw(
    string Strategy, int Draw, RetailerId Retailer, Money Gain, Money Others, Money Platform);

/// <summary>What one strategy gains one retailer over the truth, in a mean round.</summary>
/// <param name="Gain">The intervals of all retailers and strategies hold together, at 95%.</param>
/// <param name="Pays">The share of its draws in which the strategy beat the truth.</param>
public sealed record RetailerTrial(string Strategy, RetailerId Id, Estimate Gain, double Pays, Money Worst, int Draws);

/// <summary>
/// A strategy's draws, pooled over all who tried it. A mean loss here can hide a retailer that gains.
/// </summary>
/// <param name="Pays">The share of draws in which it beat the truth.</param>
public sealed record TrialSummary(
    string Strategy, Estimate Gain, double Pays, Money Worst, Money Best, Estimate Others, Estimate Platform);

/// <summary>A strategy's gain over the truth, so many rounds into an episode.</summary>
public sealed record LearningPoint(string Strategy, int Round, Estimate Gain);

/// <summary>
/// Strategies against the truth on paired draws: the same market, with only one retailer's behaviour changed.
/// </summary>
public sealed record StrategyTrial(ValueArray<TrialSummary> Strategies, ValueArray<TrialDraw> Draws)
{
    /// <summary>The largest gain comes first.</summary>
    public ValueArray<RetailerTrial> Retailers { get; init; }

    /// <summary>How many retailers had no turn, as the draws were too few.</summary>
    public int Untried { get; init; }

    /// <summary>The rounds in each draw.</summary>
    public int Episode { get; init; } = 1;

    /// <summary>Where stock carries over, the rounds played before those, and not counted. Otherwise null.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? WarmUp { get; init; }

    /// <summary>Fewer than the draws where those repeat the same fixed stocks and demands.</summary>
    public int IndependentDraws { get; init; }

    /// <summary>Whether any goods moved in any draw. If not, the trial says nothing.</summary>
    public bool CouldTrade { get; init; } = true;

    /// <summary>Empty where each draw is a single round.</summary>
    public ValueArray<LearningPoint> LearningCurve { get; init; }

    /// <summary>Each draw is a single round, so nothing is learnt.</summary>
    /// <param name="retailer">Who tries them; null for each retailer in turn.</param>
    public static StrategyTrial Run(
        World world, IReadOnlyList<StrategyChoice> strategies, int draws, RetailerId? retailer, StudyControl control) =>
        RunEpisodes(world, strategies, draws, episode: 1, retailer, control);

    /// <summary>Each draw is <paramref name="episode"/> rounds in a row, through which strategies learn.</summary>
    public static StrategyTrial RunEpisodes(
        World world,
        IReadOnlyList<StrategyChoice> strategies,
        int draws,
        int episode,
        RetailerId? retailer,
        StudyControl control)
    {
        var market = retailer is { } one ? world.Whole.MarketsOf([one]) : world.Whole;
        var isCertain = market.Draws.Distinct == 1
            && !market.Scenario.HasChance
            && !strategies.Any(choice => choice.Kind.MayUseChance);
        var sampling = new Sampling(market, draws, episode, isRandom: market.Draws.Distinct is null or 1 && !isCertain);
        var isWhole = isCertain && (retailer is not null || draws % world.Roster.Count == 0);
        var turns = Turns(world, sampling, draws, retailer);
        var turnsTaken = turns.Distinct().Count();
        using var others = new RetailerSet(market, control.Log);
        using var tried = new RetailerSet(market, control.Log, [StrategyChoice.Truth, .. strategies]);
        var played = control.Map("draw", draws, draw =>
        {
            var (own, focal) = (market.MarketOf(turns[draw]), turns[draw]);
            return PairedDraw.Play(own, others.In(own), own.IndexOf(focal), tried.Retailers, sampling, draw);
        });

        var rows = strategies.Select((strategy, s) => RowsOf(strategy.ToString(), s)).ToList();
        var curve = strategies.SelectMany((strategy, s) => Enumerable.Range(0, episode > 1 ? episode : 0)
            .Select(round => new LearningPoint(
                strategy.ToString(), round + 1, Mean([.. played.Select(draw => draw.Gains[s][round])]))));
        return new StrategyTrial([.. rows.Select(own => Summarise(own, Mean))], [.. rows.SelectMany(own => own)])
        {
            Retailers = [.. rows.SelectMany(ByRetailer).OrderByDescending(own => own.Gain.Mean)],
            Untried = retailer is null ? world.Roster.Count - turnsTaken : 0,
            Episode = episode,
            WarmUp = world.Scenario.CarriesOver ? sampling.WarmUp : null,
            IndependentDraws = sampling.Independent,
            CouldTrade = played.Any(draw => draw.HadTrade),
            LearningCurve = [.. curve],
        };

        Estimate Mean(List<double> byDraw) => isWhole ? Estimate.Exactly(byDraw.Average()) : sampling.Mean(byDraw);

        IEnumerable<RetailerTrial> ByRetailer(List<TrialDraw> all) => all.GroupBy(draw => draw.Retailer)
            .OrderBy(own => world.IndexOf(own.Key))
            .Select(own => new RetailerTrial(
                all[0].Strategy,
                own.Key,
                MeanOfOne([.. own.Select(draw => (draw.Draw - 1, draw.Gain.AsDouble()))]),
                own.Average(draw => draw.Gain > Money.Zero ? 1.0 : 0),
                own.Min(draw => draw.Gain),
                own.Count()));

        Estimate MeanOfOne(List<(int Draw, double Gain)> own) =>
            isCertain ? Estimate.Exactly(own[0].Gain) : sampling.Mean(own, turnsTaken * strategies.Count);

        List<TrialDraw> RowsOf(string name, int strategy) =>
        [
            .. played.Select(draw => draw.Means[strategy]).Select((mean, draw) =>
                new TrialDraw(name, draw + 1, turns[draw], mean.Own, mean.Others, mean.Platform)),
        ];
    }

    // Turns slip by one whenever they and the periods start again together, so that each retailer meets every period.
    private static RetailerId[] Turns(World world, Sampling sampling, int draws, RetailerId? retailer)
    {
        if (retailer is { } id)
            return [.. Enumerable.Repeat(id, draws)];
        var order = Sampling.Order(world.Roster.Count, draws, world.Scenario.Seed.Stream("turns"));
        var inStep = sampling.Stretches > 1 ? Euclid.LeastCommonMultiple(sampling.Stretches, order.Length) : draws;
        return
            [.. Enumerable.Range(0, draws).Select(draw => world.Roster[order[(draw + draw / inStep) % order.Length]])];
    }

    private static TrialSummary Summarise(List<TrialDraw> draws, Func<List<double>, Estimate> mean) => new(
        draws[0].Strategy,
        mean(draws.ConvertAll(draw => draw.Gain.AsDouble())),
        (double)draws.Count(draw => draw.Gain > Money.Zero) / draws.Count,
        draws.Min(draw => draw.Gain),
        draws.Max(draw => draw.Gain),
        mean(draws.ConvertAll(draw => draw.Others.AsDouble())),
        mean(draws.ConvertAll(draw => draw.Platform.AsDouble())));
}
