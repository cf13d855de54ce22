using ActorMarket.Reporting;

namespace ActorMarket.Live;

/// <summary>The table to grade from: a row for each person and game. Practice rounds are not in it.</summary>
internal static class GradeTable
{
    public const string FileName = "scores.csv";

    // Someone who moved to another seat has a score in each.
    private static readonly (string Heading, Func<Game, List<PlayerScore>, CsvCell> Of)[] Columns =
    [
        ("name", (_, own) => own[0].Player.Name),
        ("game", (game, _) => game.Number),
        ("seat", (_, own) => string.Join(" and ", own.Select(score => score.Player.Seat).Distinct())),
        ("rules", (game, _) => RulesInWords.Terms(game.World.Scenario)),
        ("rounds", Sum(score => score.Rounds)),
        ("rounds_late", Sum(score => score.RoundsLate)),
        ("rounds_cheated", Sum(score => score.RoundsCheated)),
        ("rounds_caught", Sum(score => score.RoundsCaught)),
        ("gain", Sum(score => score.Tally.Played.Gain)),
        ("fines", Sum(score => score.Tally.Played.Fines)),
        ("gain_over_truth", Sum(score => score.Tally.Played.GainOverTruth)),
        ("gain_if_all_honest", Sum(score => score.Tally.IfAllHonest.Gain)),
        ("profit", (_, own) => own.Select(score => score.Profit).Aggregate((sum, profit) => sum + profit)),
    ];

    /// <summary>Call it inside <see cref="Room.Read"/>.</summary>
    public static byte[] Csv(IEnumerable<Game> games)
    {
        using var bytes = new MemoryStream();
        using (var table = new CsvFile(bytes, Columns.Select(column => column.Heading)))
        {
            foreach (var game in games)
            {
                foreach (var own in game.Scores.OfPlayers.GroupBy(score => score.Player.Key, (_, all) => all.ToList()))
                    table.Row([.. Columns.Select(column => column.Of(game, own))]);
            }
        }
        return bytes.ToArray();
    }

    private static Func<Game, List<PlayerScore>, CsvCell> Sum(Func<PlayerScore, decimal> figure) =>
        (_, own) => own.Sum(figure);
}
