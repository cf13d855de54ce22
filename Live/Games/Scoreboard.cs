using ActorMarket.Simulation;

namespace ActorMarket.Live;

/// <summary>The rounds of a game that the room has been shown.</summary>
internal sealed class Scoreboard(World world)
{
    // Enough for a lesson, while a long run to watch stays small.
    private const int RoundsKept = 30;

    private readonly List<RoundOutcome> _recent = [];
    private readonly List<PlayerScore>[] _ofSeats = [.. world.Roster.Select(_ => new List<PlayerScore>())];

    public Tally Totals { get; } = new();

    /// <summary>In the market's order.</summary>
    public IReadOnlyList<Tally> OfRetailers { get; } = [.. world.Roster.Select(_ => new Tally())];

    /// <summary>A seat can change hands, so each round counts for the first person who moved in it.</summary>
    public IEnumerable<PlayerScore> OfPlayers => _ofSeats.SelectMany(seat => seat);

    public int Rounds { get; private set; }

    /// <summary>The oldest first.</summary>
    public IReadOnlyList<RoundOutcome> Recent => _recent;

    public RoundOutcome? Last => _recent.Count > 0 ? _recent[^1] : null;

    public IReadOnlyList<PlayerScore> OfSeat(int position) => _ofSeats[position];

    /// <summary>A round may come twice: when it is settled, and when it closes.</summary>
    public void Add(ScoredRound round, Answers answers)
    {
        if (round.Played.Round.Value != Rounds + 1)
            return;
        Rounds++;
        foreach (var (tally, played, honest) in OfRetailers.Zip(round.Played.Retailers, round.IfAllHonest.Retailers))
        {
            Totals.Add(played, honest);
            tally.Add(played, honest);
            var moves = answers.MovesOf(played.Id, round.Played.Round).ToList();
            if (moves.Find(move => move.Answer.By != AnsweredBy.StrategyAsEmpty).Answer is { } first)
                ScoreOf(new Player(played.Id, first.Name)).Add(played, honest, moves);
        }
        _recent.Add(round.Played);
        if (_recent.Count > RoundsKept)
            _recent.RemoveAt(0);
    }

    public void Rename(Renaming renaming)
    {
        foreach (var score in OfPlayers)
            score.Player = score.Player with { Name = renaming.Of(score.Player.Name) };
    }

    private PlayerScore ScoreOf(Player player)
    {
        var seat = _ofSeats[world.IndexOf(player.Seat)];
        if (seat.Find(score => score.Player == player) is { } known)
            return known;
        seat.Add(new PlayerScore(player));
        return seat[^1];
    }
}
