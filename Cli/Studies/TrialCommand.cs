using System.CommandLine;
using ActorMarket.Lab;
using ActorMarket.Reporting;
using ActorMarket.Retailers;
using ActorMarket.Simulation;
using static ActorMarket.Cli.Screen;
using static ActorMarket.Reporting.Wording;

namespace ActorMarket.Cli;

internal sealed class TrialCommand : StudyVerb
{
    private const int UsualDraws = 2000;

    private readonly Option<int?> _draws = Flags.Draws($"{UsualDraws} by default.");

    private readonly Option<string?> _retailer = new("--retailer")
    {
        Description = "Who tries them; by default each retailer in turn.",
        HelpName = "ID",
    };

    public TrialCommand() : base(
        "trial",
        "Test strategies against the truth, on paired random draws.",
        "trial examples/star.yaml",
        "trial examples/star.yaml --retailer r1 --strategy '{name: shade-salvage, factor: 0}' --strategy hide-stock") =>
            TakesScenario(Strategies, _draws, _retailer);

    protected override Func<StudyControl, OutputFolder?, Task<Findings>> Prepare(ParseResult given)
    {
        var world = given.LoadWorld();
        var menu = MenuOf(given, world);
        if (menu == StrategyChoice.UsualMenu)
            menu = [.. menu.Where(choice => choice != StrategyChoice.Truth)];
        var focal = given.Retailer(_retailer, world);

        // Fixed data hold only so many cases, and each should count equally.
        var cases = (long?)world.Draws.Distinct * (focal is null ? world.Roster.Count : 1);
        var draws = given.GetValue(_draws) ?? UsualDraws - (int)(cases < UsualDraws ? UsualDraws % cases : 0);
        return Then(control =>
        {
            var trial = StrategyTrial.Run(world, menu, draws, focal, control);
            return new Findings(trial, () =>
            {
                Line(
                    $"Under {world.Scenario.Mechanism.Kind.Name}, "
                        + $"{focal?.Name ?? "each retailer in turn"} tries each strategy on {Count(draws, "draw")}.");
                Table(
                    "Against the truth, for each round (± is a 95% interval)",
                    trial.Strategies,
                    int.MaxValue,
                    Text<TrialSummary>("strategy", found => found.Strategy),
                    Number<TrialSummary>("own gain", found => PlusMinus(found.Gain, 1)),
                    Number<TrialSummary>("pays in", found => Percent(found.Pays, 0)),
                    Number<TrialSummary>("worst", found => Figure(found.Worst.AsDouble(), 0)),
                    Number<TrialSummary>("others", found => PlusMinus(found.Others, 1)),
                    Number<TrialSummary>("platform", found => PlusMinus(found.Platform, 1)));
                if (cases < draws)
                    Line(
                        $"\nStock and demand are fixed, so the draws repeat {Count((int)cases, "case")}. "
                            + "The intervals say nothing of other periods.");
            })
            { Save = folder => StudyFigures.Of(trial).Save(folder.File, "trial") };
        });
    }
}
