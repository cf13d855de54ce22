using System.CommandLine;
using ActorMarket.Lab;
using ActorMarket.Reporting;
using ActorMarket.Simulation;
using static ActorMarket.Cli.Screen;
using static ActorMarket.Reporting.Wording;

namespace ActorMarket.Cli;

internal sealed class DeterCommand : StudyVerb
{
    private const int MostUsualDraws = 20;

    private readonly Option<int?> _draws = Flags.Draws($"By default the scenario's rounds, up to {MostUsualDraws}.");

    public DeterCommand() : base(
        "deter",
        "Find the least outside price, fine and audit probability that stop each breach.",
        "deter examples/market.yaml --out runs/deterrence") => TakesScenario(_draws);

    protected override Func<StudyControl, OutputFolder?, Task<Findings>> Prepare(ParseResult given)
    {
        var world = given.LoadWorld();
        return Then(control =>
        {
            var found = Deterrence.Find(
                world, given.GetValue(_draws) ?? Math.Min(world.Scenario.Rounds, MostUsualDraws), control);
            return new Findings(found, () =>
            {
                Line(
                    $"Under {world.Scenario.Mechanism.Kind.Name}, over {Count(found.Draws, "draw")}. "
                        + "Each lever moves alone; the others stay as in the scenario.");
                Table(
                    "The least that stops each breach",
                    found.Thresholds,
                    int.MaxValue,
                    Text<Threshold>("breach", threshold => threshold.Breach.Name()),
                    Text<Threshold>("lever", threshold => threshold.Lever.Name()),
                    Number<Threshold>(
                        "least", threshold => threshold.Least is { } least ? $"{least:0.####}" : "none is enough"),
                    Number<Threshold>("gain at 0", threshold => Amount(threshold.GainAtZero.Amount)),
                    Text<Threshold>("last deterred", threshold => threshold.Retailer?.Name ?? "never pays"));
            })
            { Save = folder => StudyFigures.Of(found).Save(folder.File, "deterrence") };
        });
    }
}
