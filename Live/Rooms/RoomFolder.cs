using ActorMarket.Simulation;
using ActorMarket.Simulation.Input;

namespace ActorMarket.Live;

/// <summary>
/// Where a room is kept. The folder is the first game's ordinary run, with the room's log beside it. Each later game,
/// and each practice round, is a run in a folder within it.
/// </summary>
internal sealed class RoomFolder : IDisposable
{
    private const string GamePrefix = "game-";

    private readonly Lock _grading = new();
    private readonly RoomLog _log;

    private RoomFolder(string path) => (Folder, _log) = (path, new RoomLog(Path.Combine(path, RoomLog.FileName)));

    public string Folder { get; }

    public Room Room { get; private set; } = null!;

    public static bool IsAt(string path) => File.Exists(Path.Combine(path, RoomLog.FileName));

    /// <summary>The room that a run's folder is a game of, if any.</summary>
    public static string? OfGame(string run)
    {
        var own = Path.TrimEndingDirectorySeparator(Path.GetFullPath(run));
        var isLaterGame = Path.GetFileName(own).StartsWith(GamePrefix, StringComparison.Ordinal);
        return IsAt(run) ? run : isLaterGame && Path.GetDirectoryName(own) is { } room && IsAt(room) ? room : null;
    }

    public static RoomFolder Create(string path, bool force, World world, RoomOpened opened)
    {
        // A server that is using the folder holds its log, even between games.
        if (IsAt(path))
            new RoomFolder(path).Dispose();
        StoredRun run;
        using (var claimed = OutputFolder.Claim(path, StoredRun.Kind, force))
        {
            run = Store(claimed, world);
            claimed.File(RoomLog.FileName);
            claimed.File(GradeTable.FileName);
        }
        var folder = new RoomFolder(path);
        for (var game = 1; game == 1 || TryDelete(folder.PathOf(game)); game++)
            TryDelete(folder.PathOfPractice(game));
        folder._log.Append(opened);
        folder.Room = new Room(folder._log, RoomState.Of(opened), [new Game(1, run)]);
        return folder;
    }

    /// <exception cref="InputException">It is in use, or damaged.</exception>
    public static RoomFolder Open(string path, LoadOptions options)
    {
        var folder = new RoomFolder(path);
        var state = folder._log.Replay()
            ?? throw new InputException(new Location(path), "this room never opened. Pass --force to start afresh.");
        using (var files = OutputFolder.Reopen(path))
            files.File(GradeTable.FileName);
        var games = Enumerable.Range(1, state.Game)
            .Select(number => new Game(number, StoredRun.Open(folder.PathOf(number), options)))
            .ToList();

        // The current game's rounds come back as it is played on.
        foreach (var game in games.SkipLast(1))
            game.LoadResults(state);
        var practice = state.IsPractising
            ? new Game(RoomState.Practice, StoredRun.Open(folder.PathOfPractice(state.Game), options))
            : null;
        folder.Room = new Room(folder._log, state, games, practice);
        return folder;
    }

    /// <summary>It replaces a game of that number that a crash left half made.</summary>
    public Game CreateGame(int number, World world) => new(number, Replace(PathOf(number), world));

    /// <summary>
    /// One round under a game's rules, with stocks of its own so that it gives none of the game's away.
    /// </summary>
    public Game CreatePractice(Game of)
    {
        var scenario = of.World.Scenario with { Rounds = 1, Seed = of.World.Scenario.Seed.For("practice") };
        return new Game(
            RoomState.Practice, Replace(PathOfPractice(of.Number), new World(scenario, of.World.Catalogue)));
    }

    /// <summary>
    /// A spreadsheet that has the file open must not stop the game. The next round writes it whole again.
    /// </summary>
    public void WriteGrades()
    {
        var path = Path.Combine(Folder, GradeTable.FileName);
        try
        {
            lock (_grading)
                File.WriteAllBytes(path, Room.Read(() => GradeTable.Csv(Room.Games)));
        }
        catch (IOException error)
        {
            Serilog.Log.Warning("{File:l} is out of date: {Cause:l}", GradeTable.FileName, error.Message);
        }
    }

    public void Dispose() => _log.Dispose();

    private static StoredRun Replace(string path, World world)
    {
        using var claimed = OutputFolder.Claim(path, StoredRun.Kind, force: true);
        return Store(claimed, world);
    }

    private static bool TryDelete(string run)
    {
        if (OutputFolder.KindAt(run) != StoredRun.Kind)
            return false;
        OutputFolder.Delete(run);
        return true;
    }

    // A class moves through the phases together, whatever products its shops trade.
    private static StoredRun Store(OutputFolder claimed, World world) =>
        StoredRun.Create(claimed, world, new RunOptions().Solver, elsewhere: null, inStep: true);

    private string PathOf(int game) => game == 1 ? Folder : Path.Combine(Folder, $"{GamePrefix}{game}");

    private string PathOfPractice(int game) => Path.Combine(Folder, $"{GamePrefix}{game}-practice");
}
