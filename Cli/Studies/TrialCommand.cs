using System.CommandLine;
using ActorMarket.Lab;
using ActorMarket.Reporting;
using ActorMarket.Retailers;
using ActorMarket.Simulation;

namespace ActorMarket.Cli;

internal sealed class TrialCommand : StudyVerb
{
    private const int UsualDraws = 2000;
    private const int UsualEpisodes = 200;

    // With fewer, no retailer's own figure would have an interval.
    private const int FewestTurns = 40;

    private readonly Option<int?> _draws =
        Flags.Draws(
            $"By default {UsualDraws}, or {UsualEpisodes} episodes, and at least {FewestTurns} for each retailer.");

    private readonly Option<string?> _retailer = new("--retailer")
    {
        Description = "Who tries them; by default each retailer in turn.",
        HelpName = "ID",
    };

    public TrialCommand() : base(
        "trial",
        "Test strategies against the truth, on paired random draws.",
        "trial examples/star.yaml",
        "trial examples/two-shops.yaml --retailer seller --strategy bandit --episode 100",
        "trial examples/star.yaml --retailer r1 --strategy '{name: shade-salvage, factor: 0}' --strategy hide-stock") =>
            TakesScenario(Strategies, _draws, Episode, _retailer);

    protected override Func<StudyControl, OutputFolder?, Task<Findings>> Prepare(ParseResult given)
    {
        var world = given.LoadWorld();
        var menu = MenuOf(given, world);
        if (menu == StrategyChoice.UsualMenu || given.GetValue(Strategies) is not { Length: > 0 })
            menu = [.. menu.Where(choice => choice != StrategyChoice.Truth)];
        var focal = given.Retailer(_retailer, world);
        var market = focal is { } one ? world.Whole.MarketsOf([one]) : world.Whole;
        var episode = given.GetValue(Episode) ?? Sampling.UsualEpisode(market);

        // Fixed data hold only so many cases, and each should count equally.
        var triers = focal is null ? world.Roster.Count : 1;
        var usual = Math.Max(episode > 1 ? UsualEpisodes : UsualDraws, FewestTurns * triers);
        var cases = Sampling.StretchesOf(market, episode) * (long)triers;
        if (market.Draws.Distinct is not null && cases < usual)
            usual = IsReplay(market, menu) ? (int)cases : usual - (int)(usual % cases);
        var draws = given.GetValue(_draws) ?? usual;
        return Then(control =>
        {
            var trial = StrategyTrial.RunEpisodes(world, menu, draws, episode, focal, control);
            return new Findings(trial, TrialScreen.Answer(trial), () => TrialScreen.Print(market, trial, draws, focal))
            {
                Scenario = world.Scenario,
                Save = folder =>
                {
                    StudyFigures.Of(trial).Save(folder.File, "trial");
                    if (episode > 1)
                        StudyFigures.LearningCurve(trial).Save(folder.File, "learning");
                },
                CouldTrade = trial.CouldTrade,
            };
        });
    }

    // Without chance, a second draw of the same stocks and demands would only repeat the first.
    private static bool IsReplay(ProductMarket market, ValueArray<StrategyChoice> menu) =>
        !market.Scenario.HasChance && !menu.Any(choice => choice.Kind.MayUseChance);
}
