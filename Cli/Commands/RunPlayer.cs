using System.CommandLine;
using ActorMarket.Reporting;
using ActorMarket.Simulation;

namespace ActorMarket.Cli;

/// <summary>
/// Plays a run to its end and shows it. A new run and a resumed one differ only in how much the journal already holds.
/// </summary>
internal static class RunPlayer
{
    /// <summary>A run that the user does not keep. On a cluster it needs a journal all the same.</summary>
    public static async Task Unkept(World world, RunPresenter presenter, ParseResult given, CancellationToken stop)
    {
        var (shared, isSpread) = (given.JournalStore(), ClusterAccess.IsAskedFor(given));
        var scratch = isSpread && shared is null ? TemporaryFolder.Create() : null;
        try
        {
            var journal = !isSpread ? null : new RunJournal(
                shared ?? JournalStore.Sqlite(Path.Combine(scratch!, "journal.db")),
                RunJournal.NewId(),
                MarketGroup.Of(world, inStep: false));
            journal?.Store.Prepare();
            journal?.Register(RunState.Unfinished);
            using var cluster = new ClusterAccess();
            var options = new RunOptions
            {
                Solver = given.GetRequiredValue(Flags.Solver),
                HoconFile = given.GetValue(Flags.Hocon),
                Cluster = await cluster.Open(given, journal?.Store, stop),
            };
            options = options with { Journal = journal?.RidingOutOutages(options, stop) };
            var digest = await Follow(world, MarketRun.Play(world, options, presenter.Wanted, stop), presenter.Add);
            options.Journal?.Register(RunState.Finished);
            presenter.Show(digest);
        }
        finally
        {
            if (scratch is not null)
                TemporaryFolder.Delete(scratch);
        }
    }

    public static async Task Stored(
        StoredRun run, OutputFolder folder, RunPresenter presenter, ParseResult given, CancellationToken cancellation)
    {
        Logging.AlsoTo(folder.File("log.jsonl"));
        try
        {
            // The tables are written afresh, and beside a damaged journal they may be the only good copy.
            run.RequireSoundJournal();
            foreach (var halfDrawn in run.Digest is null ? folder.Existing(ReportCommand.PageFile) : [])
                File.Delete(halfDrawn);
            using var tables = new RunTables(folder.File, run.World.Scenario);
            using var cluster = new ClusterAccess();
            var options = new RunOptions
            {
                Solver = run.Solver,
                HoconFile = given.GetValue(Flags.Hocon),
                AcceptsChangedCode = given.GetValue(Flags.ChangedCode),
                Cluster = run.Digest is null ? await cluster.Open(given, run.Journal.Store, cancellation) : null,
            };
            var rounds = run.PlayInLockedFolder(options, presenter.Wanted | Wanted.Rows, cancellation);
            await Follow(run.World, rounds, round =>
            {
                presenter.Add(round);
                tables.Add(round.Rows!);
            });
        }
        catch (Exception error) when (CanResumeAfter(error))
        {
            throw Resumable(error, folder);
        }
        catch (JournalException error)
        {
            throw new InvalidDataException(
                $"{error.Message} Restore the journal, or drop what follows its last sound round with "
                    + $"'actormarket resume {folder.Path} --rewind'.",
                error);
        }
        presenter.Show(run.Digest!.Value, run);
    }

    public static bool CanResumeAfter(Exception error) =>
        error is RunHaltedException or OperationCanceledException or IOException;

    public static RunHaltedException Resumable(Exception error, OutputFolder folder) => new(
        error is OperationCanceledException
            ? $"interrupted. Nothing is lost: go on with 'actormarket resume {folder.Path}'."
            : $"{error.Message.TrimEnd('.')}. Once that is mended, go on with 'actormarket resume {folder.Path}'.");

    private static async Task<Digest> Follow(
        World world, IAsyncEnumerable<MergedRound> rounds, Action<MergedRound> take)
    {
        using var progress = new Progress();
        var digest = Digest.Start;
        await foreach (var round in rounds)
        {
            take(round);
            digest = round.Digest;
            progress.Report("round", round.Round.Value, world.Scenario.Rounds);
        }
        return digest;
    }
}
