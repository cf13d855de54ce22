using System.CommandLine;
using ActorMarket.Cli.Nodes;
using ActorMarket.Cli.Output;
using ActorMarket.Cli.Terminal;
using ActorMarket.Mechanisms.Solvers;
using ActorMarket.Simulation;
using ActorMarket.Simulation.Storage;

namespace ActorMarket.Cli.Commands;

/// <summary>
/// Plays a run to its end and shows it. A new run and a resumed one differ only in how much the journal already holds.
/// </summary>
internal static class RunPlayer
{
    public static async Task InMemory(
        World world, TransportSolver solver, RunPresenter presenter, ParseResult given, CancellationToken cancellation)
    {
        await Play(
            world,
            new RunOptions { Solver = solver, HoconFile = given.GetValue(Flags.Hocon) },
            presenter.Add,
            cancellation);
        presenter.Show(folder: null);
    }

    public static async Task Stored(
        StoredRun run, OutputFolder folder, RunPresenter presenter, ParseResult given, CancellationToken cancellation)
    {
        Logging.AlsoTo(folder.File("log.jsonl"));
        try
        {
            using var tables = new RunTables(folder, run.World.Scenario);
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
        catch (Exception error) when (!folder.IsTemporary && CanResumeAfter(error))
        {
            throw Resumable(error, folder);
        }
        run.Finish(presenter.Totals.Digest);
        presenter.Show(folder.IsTemporary ? null : folder.Path);
    }

    public static bool CanResumeAfter(Exception error) =>
        error is RunHaltedException or OperationCanceledException or IOException;

    public static RunHaltedException Resumable(Exception error, OutputFolder folder) =>
        new(
            $"{(error is OperationCanceledException ? "interrupted" : error.Message.TrimEnd('.'))}. Nothing is lost: "
                + $"go on with 'actormarket resume {folder.Path}'.");

    private static async Task Play(
        World world, RunOptions options, Action<RoundOutcome> take, CancellationToken cancellation)
    {
        using var progress = new Progress();
        await foreach (var outcome in Simulator.Run(world, options, cancellation))
        {
            take(outcome);
            progress.Report("round", outcome.Round.Value, world.Scenario.Rounds);
        }
    }
}
