using System.Runtime.CompilerServices;
using ActorMarket.Mechanisms.Solvers;
using ActorMarket.Simulation.Input;

namespace ActorMarket.Simulation;

/// <summary>A run in a folder: all that is needed to resume, verify or draw it.</summary>
public sealed class StoredRun
{
    /// <summary>What the manifest of its folder calls it.</summary>
    internal const string Kind = "run";

    private const string MetadataFile = "run.json";
    private const string ScenarioFileName = "scenario.yaml";
    private const string JournalFile = "journal.db";

    private static readonly string[] FileNames =
        [MetadataFile, ScenarioFileName, JournalFile, JournalFile + "-wal", JournalFile + "-shm"];

    private RunMetadata _metadata;

    private StoredRun(string folder, World world, RunMetadata metadata, JournalStore? elsewhere)
    {
        (Folder, World, _metadata) = (folder, world, metadata);
        var store = elsewhere ?? JournalStore.Sqlite(Path.Combine(folder, JournalFile));
        Journal = new(store, metadata.Id, MarketGroup.Of(world, metadata.InStep), HasEveryMemory: metadata.Format >= 2);
    }

    public string Folder { get; }

    public World World { get; }

    internal RunJournal Journal { get; }

    internal TransportSolver Solver =>
        TransportSolver.All.FirstOrDefault(solver => solver.Name == _metadata.Solver) ?? TransportSolver.Incremental;

    /// <summary>Null until the run has finished.</summary>
    public Digest? Digest => _metadata.Digest is { } hex ? new Digest(hex) : null;

    /// <summary>Null until the run has finished, and for one that a release before 0.3.0 finished.</summary>
    public JournalHead? Head => _metadata.Head is { } hex ? new JournalHead(hex) : null;

    /// <summary>Stores a scenario in a new or empty folder, ready to play.</summary>
    /// <exception cref="InputException">The folder is in use, or cannot be written.</exception>
    public static StoredRun Create(string folder, World world)
    {
        using var claimed = OutputFolder.Claim(folder, Kind);
        return Create(claimed, world, TransportSolver.Incremental, elsewhere: null);
    }

    /// <param name="options">Needed where the scenario has strategies or a mechanism that are not built in.</param>
    /// <exception cref="InputException">There is no run in the folder, or it is from a later release.</exception>
    /// <exception cref="InvalidDataException">Its scenario has been changed.</exception>
    public static StoredRun Open(string folder, LoadOptions? options = null) =>
        Open(folder, elsewhere: null, options ?? new LoadOptions());

    /// <summary>Every round: first those already stored, and then the rest, each stored as it is played.</summary>
    /// <exception cref="RunHaltedException">The run could not go on. It can be played again from there.</exception>
    public async IAsyncEnumerable<RoundOutcome> Play(
        RunOptions? options = null, [EnumeratorCancellation] CancellationToken cancellation = default)
    {
        using var locked = OutputFolder.Reopen(Folder);
        var rounds = PlayInLockedFolder(options ?? new(), Wanted.Rows, cancellation);
        await foreach (var round in rounds.ConfigureAwait(false))
            yield return round.Rows!;
    }

    /// <summary>Every round that all its markets have settled, as it was recorded.</summary>
    /// <exception cref="JournalException">A record is missing or damaged.</exception>
    public IEnumerable<RoundOutcome> Outcomes() => new RoundMerger([.. Journal.Groups.Select(group => group.Market)])
        .Merge(Journal.Markets.Select(own => own.NewReader().Rounds().Select(own.NewMeter(Wanted.Rows).Add)))
        .Select(round => round.Rows!);

    /// <summary>
    /// Clears and settles every round again, proves each optimum, and compares them with the journal.
    /// </summary>
    /// <param name="sample">How many payments OR-Tools checks in a region too large for it to check all.</param>
    /// <exception cref="JournalException">It names the first record that differs.</exception>
    /// <exception cref="InvalidDataException">The digest or the head is not the one that it ended with.</exception>
    public Verification Verify(int sample = Verification.UsualSample, CancellationToken cancellation = default) =>
        Verification.Of(this, sample, Wanted.Nothing, _ => { }, cancellation);

    /// <param name="elsewhere">A store to use in place of a SQLite file in the folder.</param>
    /// <param name="inStep">As in <see cref="MarketGroup.Of"/>.</param>
    internal static StoredRun Create(
        OutputFolder claimed, World world, TransportSolver solver, JournalStore? elsewhere, bool inStep = false)
    {
        foreach (var name in FileNames)
            claimed.File(name);
        var folder = claimed.Path;
        var scenario = ScenarioWriter.ToYaml(world.Scenario.ForStoring());
        var metadata = new RunMetadata(
            RunMetadata.CurrentFormat,
            RunJournal.NewId(),
            solver.Name,
            RunMetadata.Fingerprint(scenario),
            JournalInFolder: elsewhere is null)
        {
            Code = CodeFingerprints.Of(world.Scenario),
            InStep = inStep,
        };
        var run = new StoredRun(folder, world, metadata, elsewhere);
        using (var file = File.Create(Path.Combine(folder, ScenarioFileName)))
        {
            file.Write(System.Text.Encoding.UTF8.GetBytes(scenario));
            file.Flush(flushToDisk: true);
        }
        ReadingFile.Write(claimed, world.Reading);
        run.Journal.Store.Prepare();
        if (elsewhere is not null)
            run.Journal.Register(RunState.Unfinished);
        metadata.Write(Path.Combine(folder, MetadataFile));
        return run;
    }

    /// <param name="elsewhere">The store, for a run whose journal is not in its folder.</param>
    internal static StoredRun Open(string folder, JournalStore? elsewhere, LoadOptions options)
    {
        var at = new Location(folder);
        if (!File.Exists(Path.Combine(folder, MetadataFile)))
            throw new InputException(
                at, $"there is no run here: {MetadataFile} is missing. Give the folder of 'actormarket run --out'.");
        var metadata = RunMetadata.Read(Path.Combine(folder, MetadataFile));
        if (metadata.JournalInFolder ? !File.Exists(Path.Combine(folder, JournalFile)) : elsewhere is null)
            throw new InputException(
                at,
                metadata.JournalInFolder
                    ? $"{JournalFile} is missing."
                    : "this run's journal is not in its folder. Name it with --journal or ACTORMARKET_JOURNAL.");
        if (!metadata.JournalInFolder)
            RequireListed(metadata, elsewhere!, at);

        var path = Path.Combine(folder, ScenarioFileName);
        var scenario = UserFile.Decode(UserFile.Bytes(path, limit: Limits.StoredScenarioBytes), path);
        if (RunMetadata.Fingerprint(scenario) != metadata.ScenarioSha256)
            throw new InvalidDataException(
                $"{path} has changed since the run began, so it no longer fits the journal.");

        options = options.OfStored() with { IsFromEarlierRelease = metadata.Format < 3 };
        var world = ScenarioFile.Parse(scenario, path, options).ReadAs(ReadingFile.Read(folder));
        return new StoredRun(folder, world, metadata, metadata.JournalInFolder ? null : elsewhere);
    }

    internal async IAsyncEnumerable<MergedRound> PlayInLockedFolder(
        RunOptions options, Wanted wanted, [EnumeratorCancellation] CancellationToken cancellation)
    {
        var (journal, log) = (Journal.RidingOutOutages(options, cancellation), new RunLog(options.Logger));
        if (Digest is null)
        {
            foreach (var file in CodeFingerprints.Differing(_metadata.Code, CodeFingerprints.Of(World.Scenario)))
            {
                if (!options.AcceptsChangedCode)
                    throw new RunHaltedException(
                        $"{file} is missing or has changed since the run began, so it could end on another digest. "
                            + "Put it back, or give 'resume' the flag --changed-code");
                log.CodeChanged(file);
            }
        }
        else if (Head is not null
            && journal.Markets.Any(own => own.NewReader().ReadToEnd().Settled < World.Scenario.Rounds))
        {
            // Rounds played again give the same digest, but not the same records.
            log.FinishedRoundsLost();
            Save(_metadata with { Head = null });
        }

        var digest = Simulation.Digest.Start;
        var rounds = MarketRun.Play(World, options with { Journal = journal }, wanted, cancellation);
        await foreach (var round in rounds.ConfigureAwait(false))
        {
            digest = round.Digest;
            yield return round;
        }
        Finish(journal, digest);
    }

    /// <exception cref="JournalException">A record is missing or damaged.</exception>
    internal void RequireSoundJournal()
    {
        foreach (var market in Journal.Markets)
            market.NewReader().ReadToEnd();
        MemoryCheck.Require(Journal);
    }

    /// <summary>Whether it was created from this scenario.</summary>
    internal bool IsOf(World world) =>
        RunMetadata.Fingerprint(ScenarioWriter.ToYaml(world.Scenario.ForStoring())) == _metadata.ScenarioSha256;

    internal JournalHead HeadOf(RunJournal journal, IEnumerable<int> settled) =>
        JournalHead.Of(_metadata.ScenarioSha256, journal, settled);

    /// <exception cref="InvalidDataException">The run finished with another digest or head.</exception>
    internal void RequireAsRecorded(Digest digest, JournalHead head)
    {
        if (Digest is { } recorded && recorded != digest)
            throw new InvalidDataException(
                $"the journal gives the digest {digest}, but the run finished with {recorded}.");
        if (Head is { } chained && chained != head)
            throw new InvalidDataException(
                $"the journal has been rewritten: its head is {head}, but the run finished with {chained}.");
    }

    // Without this, a wrong --journal would play the run again there from its first round.
    private static void RequireListed(RunMetadata metadata, JournalStore store, Location at)
    {
        var state = new RunRegistry(store).StateOf(metadata.Id);
        if (state == RunState.Pruned)
            throw new InputException(at, $"this run was pruned from its journal ({store}). Its CSV files are left.");
        if (state == RunState.Unknown && metadata.Format >= 2)
            throw new InputException(at, $"this run is not in that journal ({store}). Name the one that it began in.");
    }

    private void Finish(RunJournal journal, Digest digest)
    {
        MemoryCheck.Require(journal);
        var head = HeadOf(journal, journal.Groups.Select(_ => World.Scenario.Rounds));
        RequireAsRecorded(digest, head);
        Save(_metadata with { Digest = digest.Hex, Head = head.Hex });
        if (_metadata.JournalInFolder)
            journal.Store.Close();
        else
            journal.Register(RunState.Finished);
    }

    private void Save(RunMetadata metadata)
    {
        metadata.Write(Path.Combine(Folder, MetadataFile));
        _metadata = metadata;
    }
}
