using ActorMarket.Reporting;
using ActorMarket.Simulation;
using CsvHelper;

namespace ActorMarket.Live;

/// <summary>
/// Who made each seat's moves in a stored game, for a report that must not credit them to its strategy.
/// </summary>
internal static class WhoPlayed
{
    /// <summary>From the game's table of seats, as the room's log is left out of a folder that is shared.</summary>
    public static Dictionary<RetailerId, string> In(StoredRun run)
    {
        var path = Path.Combine(run.Folder, GameTables.SeatsFile);
        if (!File.Exists(path))
            return [];
        var moves = MovesIn(path).ToLookup(move => move.Seat, move => move.Player);
        return run.World.Scenario.Retailers.Where(spec => moves[spec.Id].Any(player => player is not null))
            .ToDictionary(
                spec => spec.Id,
                spec => string.Join(" or ", moves[spec.Id].Select(player => player ?? $"{spec.Strategy}").Distinct()));
    }

    // The player is null where the strategy stood in.
    private static IEnumerable<(RetailerId Seat, string? Player)> MovesIn(string path)
    {
        var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        using var table = CsvReader.Create(file, new CsvReaderOptions { Separator = ',' });
        while (table.Read())
        {
            if (table.FieldCount < 5)
                continue;
            var (seat, name, by) = (table.GetString(1), table.GetString(2), table.GetString(4));
            var isOwn = by == AnsweredBy.Person.Name() || by == AnsweredBy.Program.Name();
            var player = name.Length > 0 ? Formulas.Restored(name) : $"a {by}";
            yield return (new RetailerId(Formulas.Restored(seat)), isOwn ? player : null);
        }
    }
}
