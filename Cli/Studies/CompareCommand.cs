using System.CommandLine;
using ActorMarket.Lab;
using ActorMarket.Simulation;
using static ActorMarket.Cli.Screen;
using static ActorMarket.Reporting.Wording;

namespace ActorMarket.Cli;

internal sealed class CompareCommand : StudyVerb
{
    private const int UsualDraws = 2000;
    private const int UsualRegretDraws = 5;

    private readonly Option<int?> _draws = Flags.Draws($"Up to {UsualDraws} by default, or 1 if nothing is random.");

    private readonly Option<int?> _regretDraws = Flags.Count(
        "--regret-draws",
        $"Rounds to search for lies; by default {UsualRegretDraws}, and fewer in a large market.",
        100_000);

    public CompareCommand()
        : base(
            "compare",
            "Put every mechanism on the same draws of a scenario, in one table.",
            "compare examples/star.yaml") =>
        TakesScenario(_draws, _regretDraws);

    protected override Func<StudyControl, OutputFolder?, Task<Findings>> Prepare(ParseResult given)
    {
        var world = given.LoadWorld();
        return Then(control =>
        {
            var draws = given.GetValue(_draws) ?? world.Draws.Distinct ?? Prior.DrawsFor(world, UsualDraws);
            var found = Comparison.Run(
                world,
                draws,
                given.GetValue(_regretDraws) ?? Math.Clamp(50 / world.Roster.Count, 1, UsualRegretDraws),
                control);
            return new Findings(found, () => Print(found));
        });
    }

    private static void Print(Comparison found)
    {
        Line(
            $"Everyone truthful, on {Count(found.Draws, "draw")}; "
                + $"lies searched in {Count(found.RegretDraws, "round")}.");
        Table(
            "Means for a round",
            found.Mechanisms,
            int.MaxValue,
            Text<MechanismRow>("mechanism", row => row.Mechanism),
            Number<MechanismRow>("surplus", row => Figure(row.Surplus.Mean, 0)),
            Number<MechanismRow>("gain sd", row => Figure(Math.Sqrt(row.GainVariance), 0)),
            Number<MechanismRow>("platform", row => Figure(row.PlatformBalance.Mean, 0)),
            Number<MechanismRow>("losers", row => Percent(row.Losers, 0)),
            Number<MechanismRow>("in core", row => Percent(row.InCore, 0)),
            Number<MechanismRow>("regret", row => Regret(row.Regret, row.RegretExact)));
        Line("\ngain sd: the spread of expected gain across retailers.");
        Line("losers: worse off than by staying out.");
        Line("in core: the gains add up to the surplus, and no group would do better alone.");
        foreach (var row in found.Mechanisms.Where(row =>
            row.Settings is not (Comparison.Defaults or Comparison.AsInScenario)))
            Line($"{row.Mechanism}: {row.Settings}.");
        if (found.LeftOut.Count > 0)
            Line($"Too many retailers for the core, and for {string.Join(", ", found.LeftOut)}.");
    }
}
