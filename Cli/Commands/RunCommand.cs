using System.CommandLine;
using ActorMarket.Simulation;
using ActorMarket.Simulation.Input;

namespace ActorMarket.Cli;

internal sealed class RunCommand : Verb
{
    public RunCommand() : base(
        "run",
        "Run a scenario on actors: report, clear, ship, verify and settle.",
        "run examples/market.yaml",
        "run examples/perishables.yaml",
        "run examples/violations.yaml --statement hider",
        "run examples/market.yaml --nodes 3 --out runs/market",
        "run examples/market.yaml --journal cluster.db --out runs/shared")
    {
        TakesScenario(
            [
                Flags.Out,
                Flags.Force,
                WorkbookFlag.Option,
                Flags.Rounds,
                Flags.Solver,
                Flags.Statement,
                Flags.Json,
                ClusterFlags.Journal,
                .. ClusterFlags.ForSubmitting,
            ]);
    }

    protected override async Task Execute(ParseResult given, CancellationToken cancellation)
    {
        var world = given.LoadWorld(given.GetValue(Flags.Rounds));
        var (solver, elsewhere, path) =
            (given.GetRequiredValue(Flags.Solver), given.JournalStore(), given.GetValue(Flags.Out));
        if (ClusterAccess.IsAskedFor(given) && given.GetValue(ClusterFlags.Nodes) is null && elsewhere is null)
            throw new InputException(
                new Location("--cluster"),
                "name the cluster's journal too, with --journal or ACTORMARKET_JOURNAL: the results are read from it.");

        using var presenter = new RunPresenter(world, given);
        if (path is null)
        {
            await RunPlayer.Unkept(world, presenter, given, cancellation);
            return;
        }
        using var folder = OutFolder.Claim(given, StoredRun.Kind)!;
        await RunPlayer.Stored(
            StoredRun.Create(folder, world, solver, elsewhere), folder, presenter, given, cancellation);
        await WorkbookFlag.WriteIfAsked(given, folder, cancellation);
    }
}
