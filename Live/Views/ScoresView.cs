namespace ActorMarket.Live;

/// <summary>Each player's score in each game, the best in all first. It says nothing of who lied.</summary>
internal static class ScoresView
{
    public static object Of(IEnumerable<Game> games)
    {
        var played = games.Where(game => game.Scores.Rounds > 0).ToList();
        var scores = played.SelectMany(game => game.Scores.OfPlayers.Select(score => (Game: game, Score: score)));
        return new
        {
            Games = played.ConvertAll(game => game.Number),
            Players = scores.GroupBy(own => own.Score.Player.Key)
                .Select(own => new
                {
                    Name = own.Last().Score.Player.Label,
                    Scores = played.ConvertAll(game =>
                        ScoreOf([.. own.Where(each => each.Game == game).Select(each => each.Score)])),
                    Total = ScoreOf([.. own.Select(each => each.Score)]),
                })
                .OrderByDescending(player => player.Total)
                .ToList(),
        };
    }

    // Null for someone who did not play.
    private static decimal? ScoreOf(List<PlayerScore> scores) =>
        scores.Count == 0 ? null : scores.Sum(score => score.Profit?.Amount ?? score.Tally.Played.Gain);
}
