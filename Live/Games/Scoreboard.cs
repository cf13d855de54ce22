using ActorMarket.Simulation;

namespace ActorMarket.Live;

/// <summary>The rounds of a game that the room has been shown.</summary>
internal sealed class Scoreboard(World world)
{
    // Enough for a lesson, while a long run to watch stays small.
    private const int RoundsKept = 30;

    private readonly List<RoundOutcome> _recent = [];
    private readonly List<PlayerScore> _ofPlayers = [];

    public Tally Totals { get; } = new();

    /// <summary>In the market's order.</summary>
    public IReadOnlyList<Tally> OfRetailers { get; } = [.. world.Roster.Select(_ => new Tally())];

    /// <summary>A seat can change hands, so each round counts for the first person who moved in it.</summary>
    public IEnumerable<PlayerScore> OfPlayers => _ofPlayers.OrderBy(score => world.IndexOf(score.Player.Seat));

    public int Rounds { get; private set; }

    /// <summary>The oldest first.</summary>
    public IReadOnlyList<RoundOutcome> Recent => _recent;

    public RoundOutcome? Last => _recent.Count > 0 ? _recent[^1] : null;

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

    public void Rename(Renaming renaming) =>
        _ofPlayers.ForEach(score => score.Player = score.Player with { Name = renaming.Of(score.Player.Name) });

    private PlayerScore ScoreOf(Player player)
    {
        if (_ofPlayers.Find(score => score.Player == player) is { } known)
            return known;
        _ofPlayers.Add(new PlayerScore(player));
        return _ofPlayers[^1];
    }
}
