using System.CommandLine;
using ActorMarket.Lab;
using ActorMarket.Reporting;
using ActorMarket.Simulation;
using ActorMarket.Simulation.Input;

namespace ActorMarket.Cli;

internal sealed class OrderCommand : StudyVerb
{
    private readonly Option<int?> _draws =
        Flags.Draws("To choose orders on, and as many fresh ones for scoring; by default 4,000 for ten retailers.");

    private readonly Option<bool> _findPrice = new("--find-price")
    {
        Description = "Look for the posted price that brings about the central orders, and study that.",
    };

    private readonly Option<bool> _neverClosed = new("--never-closed")
    {
        Description = "Take a history's periods with neither stock nor demand as open, with a demand of 0.",
    };

    public OrderCommand() : base(
        "order",
        "Find what retailers would order: alone, under one owner, and knowing that the market follows.",
        "order examples/newsvendors.yaml --out runs/orders",
        "order examples/newsvendors.yaml --find-price --draws 4000") => TakesScenario(_draws, _findPrice, _neverClosed);

    protected override Func<StudyControl, OutputFolder?, Task<Findings>> Prepare(ParseResult given)
    {
        var world = given.LoadWorld();
        try
        {
            OrderingChecks.Require(world);
        }
        catch (ScenarioException error)
        {
            throw new InputException(new Location(given.GetRequiredValue(Flags.Scenario)), error.Message);
        }

        var options = new OrderOptions
        {
            Draws = given.GetValue(_draws),
            FindPrice = given.GetValue(_findPrice),
            NeverClosed = given.GetValue(_neverClosed),
        };
        return Then(control =>
        {
            var found = OrderStudy.Run(world, options, control);
            var summary = new OrderSummary(found, world);
            if (given.GetValue(Flags.Json) && found.Status != EquilibriumStatus.Confirmed)
                Progress.Note($"warning: {summary.Verdict().ReplaceLineEndings(" ")}");
            return new Findings(found, summary.Answer(), summary.Print)
            {
                Scenario = world.Scenario,
                Save = folder => Draw(found, folder),
            };
        });
    }

    private static void Draw(OrderStudy found, OutputFolder folder)
    {
        OrderFigures.Totals(found).Save(folder.File, "totals");
        OrderFigures.Retailers(found).Save(folder.File, "retailers");
        if (found.Prices.Count > 0)
            OrderFigures.Prices(found).Save(folder.File, "prices");
    }
}
