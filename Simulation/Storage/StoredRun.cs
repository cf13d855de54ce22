using ActorMarket.Mechanisms.Solvers;
using ActorMarket.Simulation.Input;

namespace ActorMarket.Simulation.Storage;

/// <summary>A run in a folder: all that is needed to resume, verify or draw it.</summary>
internal sealed class StoredRun
{
    private const string CardFile = "run.json";
    private const string ScenarioFileName = "scenario.yaml";
    private const string JournalFile = "journal.db";

    private RunCard _card;

    private StoredRun(string folder, World world, RunCard card, JournalStore? elsewhere)
    {
        (Folder, World, _card) = (folder, world, card);
        Journal = new RunJournal(elsewhere ?? JournalStore.Sqlite(Path.Combine(folder, JournalFile)), card.Id);
    }

    public static IReadOnlyList<string> FileNames { get; } =
        [CardFile, ScenarioFileName, JournalFile, JournalFile + "-wal", JournalFile + "-shm"];

    public string Folder { get; }

    public World World { get; }

    public RunJournal Journal { get; }

    public TransportSolver Solver =>
        TransportSolver.All.FirstOrDefault(solver => solver.Name == _card.Solver) ?? TransportSolver.Incremental;

    /// <summary>Null until the run has finished.</summary>
    public Digest? Digest => _card.Digest is { } hex ? new Digest(hex) : null;

    /// <param name="elsewhere">A store to use in place of a SQLite file in the folder.</param>
    public static StoredRun Create(string folder, World world, TransportSolver solver, JournalStore? elsewhere)
    {
        var scenario = ScenarioWriter.ToYaml(world.Scenario);
        var card = new RunCard(
            RunCard.CurrentFormat,
            Guid.NewGuid().ToString("N"),
            solver.Name,
            RunCard.Fingerprint(scenario),
            JournalInFolder: elsewhere is null);
        var run = new StoredRun(folder, world, card, elsewhere);
        using (var file = File.Create(Path.Combine(folder, ScenarioFileName)))
        {
            file.Write(System.Text.Encoding.UTF8.GetBytes(scenario));
            file.Flush(flushToDisk: true);
        }
        run.Journal.Store.Prepare();
        card.Write(Path.Combine(folder, CardFile));
        return run;
    }

    /// <param name="elsewhere">The store, for a run whose journal is not in its folder.</param>
    public static StoredRun Open(string folder, JournalStore? elsewhere, LoadOptions options)
    {
        var at = new Location(folder);
        if (!File.Exists(Path.Combine(folder, CardFile)))
            throw new InputException(
                at, $"there is no run here: {CardFile} is missing. Give the folder of 'actormarket run --out'.");
        var card = RunCard.Read(Path.Combine(folder, CardFile));
        if (card.JournalInFolder ? !File.Exists(Path.Combine(folder, JournalFile)) : elsewhere is null)
            throw new InputException(
                at,
                card.JournalInFolder
                    ? $"{JournalFile} is missing."
                    : "this run's journal is not in its folder. Name it with --journal or ACTORMARKET_JOURNAL.");

        var path = Path.Combine(folder, ScenarioFileName);
        var scenario =
            UserFile.Decode(UserFile.Bytes(path, limit: Limits.StoredScenarioBytes), path, null, options.Warn);
        return RunCard.Fingerprint(scenario) == card.ScenarioSha256
            ? new StoredRun(
                folder, ScenarioFile.Parse(scenario, path, options), card, card.JournalInFolder ? null : elsewhere)
            : throw new InvalidDataException(
                $"{path} has changed since the run began, so it no longer fits the journal.");
    }

    /// <summary>Every settled round, as it was recorded.</summary>
    public IEnumerable<RoundOutcome> Outcomes() =>
        new JournalReader(Journal)
            .Rounds()
            .Select(record => Counterfactual.Attach(World, RoundOutcome.Of(World, record)));

    public void Finish(Digest digest)
    {
        if (Digest is { } recorded && recorded != digest)
            throw new InvalidDataException(
                $"the journal gives the digest {digest}, but the run finished with {recorded}. "
                    + "Try 'actormarket verify'.");
        (_card = _card with { Digest = digest.Hex }).Write(Path.Combine(Folder, CardFile));
        if (_card.JournalInFolder)
            Journal.Store.Close();
    }
}
