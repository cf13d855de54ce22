using System.CommandLine;
using ActorMarket.Lab;
using ActorMarket.Reporting;
using ActorMarket.Simulation;
using ActorMarket.Simulation.Input;
using static ActorMarket.Cli.Screen;
using static ActorMarket.Reporting.Wording;

namespace ActorMarket.Cli;

internal sealed class EvolveCommand : StudyVerb
{
    private const int UsualDraws = 400;

    private readonly Option<int?> _draws = Flags.Draws($"For each cell of the payoff table; {UsualDraws} by default.");

    public EvolveCommand() : base(
        "evolve",
        "Find which strategies survive in a population, by replicator dynamics.",
        "evolve examples/star.yaml",
        "evolve examples/star.yaml --mechanism wvt-floor --strategy truthful --strategy shade-salvage") =>
            TakesScenario(Strategies, _draws);

    protected override Func<StudyControl, OutputFolder?, Task<Findings>> Prepare(ParseResult given)
    {
        var world = given.LoadWorld();
        var menu = MenuOf(given, world);
        if (menu.Count < 2)
            throw new InputException(
                new Location(Strategies.Name),
                "give at least two strategies, such as --strategy truthful --strategy withhold.");
        return Then(control =>
        {
            var found = Evolution.Run(world, menu, given.GetValue(_draws) ?? UsualDraws, control);
            return new Findings(found, () =>
            {
                Line(
                    $"Under {world.Scenario.Mechanism.Kind.Name}: {Count(found.Payoffs.Count, "payoff")} on "
                        + $"{Count(found.Draws, "draw")} each, "
                        + $"with opponents in {Count(found.OpponentGroups, "group")}.");
                Table(
                    "The equilibrium reached from equal shares",
                    [.. found.Equilibrium.OrderByDescending(share => share.Share)],
                    int.MaxValue,
                    Text<StrategyShare>("strategy", share => share.Strategy),
                    Number<StrategyShare>("share", share => Percent(share.Share)),
                    Number<StrategyShare>("gain against it", share => PlusMinus(share.Payoff, 1)));
                Line(
                    $"\nRegret {Figure(found.Regret)}; "
                        + $"at most {Figure(found.RegretBound)} in 95% of bootstrap resamples.");
            })
            { Save = folder => StudyFigures.Of(found).Save(folder.File, "evolution") };
        });
    }
}
