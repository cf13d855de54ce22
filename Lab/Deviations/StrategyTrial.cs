using ActorMarket.Retailers;
using MathNet.Numerics;

namespace ActorMarket.Lab;

/// <summary>One draw, played with a strategy and with the truth. Each amount is the first less the second.</summary>
public sealed record TrialDraw(
    string Strategy, int Draw, RetailerId Retailer, Money Gain, Money Others, Money Platform);

/// <param name="Pays">The share of draws in which it beat the truth.</param>
public sealed record TrialSummary(
    string Strategy, Estimate Gain, double Pays, Money Worst, Money Best, Estimate Others, Estimate Platform);

/// <summary>
/// Strategies against the truth on paired draws: the same market, with only one retailer's behaviour changed.
/// </summary>
public sealed record StrategyTrial(ValueArray<TrialSummary> Strategies, ValueArray<TrialDraw> Draws)
{
    /// <param name="retailer">Who tries them; null for each retailer in turn.</param>
    public static StrategyTrial Run(
        World world, IReadOnlyList<StrategyChoice> strategies, int draws, RetailerId? retailer, StudyControl control)
    {
        using var retailers = new RetailerSet(world, control.Log);
        using var truth = Retailer.Playing(StrategyChoice.Truth, world.Scenario.Deadline, control.Log.Fault);
        using var menu = new RetailerSet(world, control.Log, strategies);

        // Turns slip by one whenever they and the periods start again together, so that each meets every period.
        var cycle = world.Draws.Cycle;
        var inStep = Euclid.LeastCommonMultiple(cycle, world.Roster.Count);
        var rows = control.Map("draw", draws, draw =>
        {
            var slips = cycle > 1 ? (int)(draw / inStep) : 0;
            var focal = retailer is { } id ? world.IndexOf(id) : (draw + slips) % world.Roster.Count;
            var open = retailers.Report(new RoundNumber(draw + 1));
            var honest = Split(open.With(focal, truth), focal);
            return menu.Retailers.Select(deviant => Split(open.With(focal, deviant), focal))
                .Zip(strategies, (tried, strategy) => new TrialDraw(
                    strategy.ToString(),
                    draw + 1,
                    world.Roster[focal],
                    tried.Own - honest.Own,
                    tried.Others - honest.Others,
                    tried.Platform - honest.Platform)).ToArray();
        });
        var byStrategy = strategies.Select((_, i) => rows.Select(row => row[i]).ToList()).ToList();
        return new StrategyTrial([.. byStrategy.Select(Summarise)], [.. byStrategy.SelectMany(own => own)]);
    }

    private static (Money Own, Money Others, Money Platform) Split(StrategyProfile round, int focal)
    {
        var outcome = round.Play();
        var own = outcome.Retailers[focal].Result.Gain;
        return (own, outcome.Retailers.Sum(retailer => retailer.Result.Gain) - own, outcome.PlatformBalance);
    }

    private static TrialSummary Summarise(List<TrialDraw> draws) => new(
        draws[0].Strategy,
        Estimate.Of(draws.Select(draw => draw.Gain.AsDouble())),
        (double)draws.Count(draw => draw.Gain > Money.Zero) / draws.Count,
        draws.Min(draw => draw.Gain),
        draws.Max(draw => draw.Gain),
        Estimate.Of(draws.Select(draw => draw.Others.AsDouble())),
        Estimate.Of(draws.Select(draw => draw.Platform.AsDouble())));
}
