using ActorMarket.Lab;
using static ActorMarket.Cli.Screen;
using static ActorMarket.Reporting.Wording;

namespace ActorMarket.Cli;

/// <summary>What <c>trial</c> prints.</summary>
internal static class TrialScreen
{
    public static string Answer(StrategyTrial trial)
    {
        var (most, sure) = (trial.Retailers[0], trial.Retailers.FirstOrDefault(own => own.Gain.Low > 0));
        var untried = trial.Untried == 0 ? "" : $" {Count(trial.Untried, "retailer")} had no turn: pass more --draws.";
        if (most.Gain.Mean <= 0)
        {
            var isSure = trial.Retailers.All(own => own.Gain.High <= 0 || (own.Pays == 0 && own.Draws > 1));
            return (isSure
                ? "No retailer that was tried gained by these strategies."
                : "No retailer gained on average, but the draws are too few to rule out that one would.") + untried;
        }
        var doubt = most == sure ? ""
            : sure is null ? " The draws are too few to be sure that anyone gains."
            : $" That may be luck, but {sure.Id} does gain, by {sure.Strategy}: {GainOf(sure)}.";
        return $"{most.Id} gains most, by {most.Strategy}: {GainOf(most)} a round over the truth.{doubt}{untried}";
    }

    public static void Print(ProductMarket market, StrategyTrial trial, int draws, RetailerId? focal)
    {
        Line(
            $"Under {market.Scenario.Mechanism.Kind.Name}, {focal?.Name ?? "each retailer in turn"} tries each "
                + $"strategy on {Caveats.DrawsOf(draws, trial.IndependentDraws)}.");
        if (trial.IndependentDraws < draws)
            Line("Stock and demand are not random, so draws that repeat them count as one.");
        else if (market.Draws.Distinct == 1)
            Line("Stock and demand are fixed, so the draws differ only by the chance in strategies, audits and ties.");
        Caveats.OfEpisodes(trial.Episode, trial.WarmUp);
        List<RetailerTrial> best = focal is null ? [.. trial.Retailers.DistinctBy(own => own.Id)] : [];
        Table(
            "Each retailer's best strategy, against the truth for a round (the 95% intervals hold together)",
            best,
            FewRows,
            Text<RetailerTrial>("retailer", own => own.Id.Name),
            Text<RetailerTrial>("strategy", own => own.Strategy),
            Number<RetailerTrial>("own gain", GainOf),
            Number<RetailerTrial>("pays in", own => Share(own.Pays)),
            Number<RetailerTrial>("draws", own => $"{own.Draws:N0}"));
        Table(
            focal is null
                ? "Pooled over all retailers, which can hide one that gains (± is a 95% interval)"
                : "Against the truth, for each round (± is a 95% interval)",
            trial.Strategies,
            int.MaxValue,
            Text<TrialSummary>("strategy", found => found.Strategy),
            Number<TrialSummary>(focal is null ? "pooled gain" : "own gain", found => PlusMinus(found.Gain, 1)),
            Number<TrialSummary>("pays in", found => Share(found.Pays)),
            Number<TrialSummary>("worst", found => Figure(found.Worst.AsDouble(), 0)),
            Number<TrialSummary>("others", found => PlusMinus(found.Others, 1)),
            Number<TrialSummary>("platform", found => PlusMinus(found.Platform, 1)));

        var tenth = (trial.Episode + 9) / 10;
        Table(
            $"Learning: {(focal is null ? "pooled" : "own")} gain in the first and the last {Count(tenth, "round")}",
            trial.WarmUp is null ? [.. trial.LearningCurve.Chunk(trial.Episode)] : [],
            int.MaxValue,
            Text<LearningPoint[]>("strategy", curve => curve[0].Strategy),
            Number<LearningPoint[]>("first", curve => Figure(curve[..tenth].Average(point => point.Gain.Mean), 1)),
            Number<LearningPoint[]>("last", curve => Figure(curve[^tenth..].Average(point => point.Gain.Mean), 1)));
        if (trial is { Episode: > 1, WarmUp: null } && market.Draws.Cycle > 1)
            Line("The periods of the history differ too, so a change need not come from learning.");
        Caveats.OfMissingIntervals(trial.Strategies
            .SelectMany(found => new[] { found.Gain, found.Others, found.Platform })
            .Concat(best.Take(FewRows).Select(own => own.Gain)));
    }

    private static string GainOf(RetailerTrial own) => own.Gain.Low == own.Gain.High
        ? Amount((decimal)own.Gain.Mean)
        : PlusMinus(own.Gain, Math.Abs(own.Gain.Mean) < 10 ? 2 : 1);

    // A lie that pays once in a thousand draws must not read as one that never does.
    private static string Share(double pays) => pays is > 0 and < 0.01 ? "<1%" : Percent(pays, 0);
}
