using System.CommandLine;
using ActorMarket.Cli.Output;
using ActorMarket.Cli.Terminal;
using ActorMarket.Simulation;
using ActorMarket.Simulation.Input;

namespace ActorMarket.Cli.Commands;

internal sealed class RunCommand : Verb
{
    private readonly Option<int?> _rounds = Flags.Count("--rounds", "Play this many rounds, not the scenario's number.", Limits.Rounds);

    public RunCommand() : base(
        "run",
        "Run a scenario on actors: report, clear, ship, verify and settle.",
        "run examples/market.yaml",
        "run examples/violations.yaml --statement hider --out runs/violations")
    {
        Add(Flags.Scenario);
        foreach (var option in (Option[])[Flags.Out, Flags.Force, Flags.Seed, _rounds, Flags.Solver, Flags.Statement, Flags.Json, Flags.Hocon])
            Add(option);
    }

    protected override async Task Execute(ParseResult given, CancellationToken cancellation)
    {
        var world = given.LoadWorld(given.GetValue(_rounds));
        using var presenter = new RunPresenter(world, given);
        var folder = given.GetValue(Flags.Out) is { } path ? OutputFolder.Claim(path, "run", given.GetValue(Flags.Force)) : null;
        using var tables = folder is null ? null : new RunTables(folder);
        if (folder is not null)
        {
            await File.WriteAllTextAsync(folder.File("scenario.yaml"), ScenarioWriter.ToYaml(world.Scenario), cancellation);
            Logging.AlsoTo(folder.File("log.jsonl"));
        }

        var options = new RunOptions { Solver = given.GetRequiredValue(Flags.Solver), HoconFile = given.GetValue(Flags.Hocon) };
        using (var progress = new Progress("round", world.Scenario.Rounds))
        {
            await foreach (var outcome in Simulator.Run(world, options, cancellation))
            {
                presenter.Add(outcome);
                tables?.Add(outcome);
                progress.Advance();
            }
        }
        presenter.Show(folder?.Path);
    }
}
