using System.CommandLine;
using ActorMarket.Simulation;

namespace ActorMarket.Cli;

internal sealed class ClearCommand : Verb
{
    public ClearCommand() : base(
        "clear",
        "Play a scenario's first round, without actors.",
        "clear examples/two-shops.yaml",
        "clear examples/market.yaml --solver ortools --json")
    {
        TakesScenario(Flags.Solver, Flags.Statement, Flags.Json);
    }

    protected override Task Execute(ParseResult given, CancellationToken cancellation)
    {
        var world = given.LoadWorld();
        using var presenter = new RunPresenter(world, given);
        presenter.Add(Simulator.Clear(world, given.GetRequiredValue(Flags.Solver)));
        presenter.Show(folder: null);
        return Task.CompletedTask;
    }
}
