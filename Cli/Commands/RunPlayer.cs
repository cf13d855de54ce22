using System.CommandLine;
using ActorMarket.Cli.Nodes;
using ActorMarket.Cli.Output;
using ActorMarket.Cli.Terminal;
using ActorMarket.Mechanisms.Solvers;
using ActorMarket.Simulation;
using ActorMarket.Simulation.Storage;

namespace ActorMarket.Cli.Commands;

/// <summary>Plays a run to its end and shows it. A new run and a resumed one differ only in how much the journal already holds.</summary>
internal static class RunPlayer
{
    public static async Task InMemory(World world, TransportSolver solver, RunPresenter presenter, ParseResult given, CancellationToken cancellation)
    {
        await Play(world, new RunOptions { Solver = solver, HoconFile = given.GetValue(Flags.Hocon) }, presenter.Add, cancellation);
        presenter.Show(folder: null);
    }

    public static async Task Stored(StoredRun run, OutputFolder folder, RunPresenter presenter, ParseResult given, CancellationToken cancellation)
    {
        Logging.AlsoTo(folder.File("log.jsonl"));
        try
        {
            using var tables = new RunTables(folder);
            using var cluster = new ClusterAccess();
            var options = new RunOptions
            {
                Solver = run.Solver,
                HoconFile = given.GetValue(Flags.Hocon),
                Journal = run.Journal,
                Cluster = run.Digest is null ? await cluster.Open(given, run.Journal.Store, cancellation) : null,
            };
            await Play(run.World, options, (Action<RoundOutcome>)presenter.Add + tables.Add, cancellation);
        }
        catch (Exception error) when (!folder.IsTemporary && error is RunHaltedException or OperationCanceledException or IOException)
        {
            var cause = cancellation.IsCancellationRequested ? "interrupted" : error.Message.TrimEnd('.');
            throw new RunHaltedException($"{cause}. Nothing is lost: go on with 'actormarket resume {folder.Path}'.");
        }
        run.Finish(presenter.Totals.Digest);
        presenter.Show(folder.IsTemporary ? null : folder.Path);
    }

    private static async Task Play(World world, RunOptions options, Action<RoundOutcome> take, CancellationToken cancellation)
    {
        using var progress = new Progress("round", world.Scenario.Rounds);
        await foreach (var outcome in Simulator.Run(world, options, cancellation))
        {
            take(outcome);
            progress.Advance();
        }
    }
}
