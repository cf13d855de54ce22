using ActorMarket.Platform;
using ActorMarket.Retailers;
using ActorMarket.Simulation;

namespace ActorMarket.Live;

/// <summary>One run as a room sees it. Only its <see cref="Room"/>'s lock makes it safe to use.</summary>
internal sealed class Game(int number, StoredRun run)
{
    private readonly Dictionary<RetailerId, OpenQuestion> _open = [];
    private readonly Dictionary<RetailerId, Situation> _situations = [];
    private readonly TaskCompletionSource _abandoned = new(TaskCreationOptions.RunContinuationsAsynchronously);

    private ClearedRound? _cleared;
    private ScoredRound? _settled;

    public int Number => number;

    public StoredRun Run => run;

    public World World => run.World;

    public Pacer Pacer { get; } = new();

    public Scoreboard Scores { get; } = new(run.World);

    public IReadOnlyDictionary<RetailerId, OpenQuestion> Open => _open;

    /// <summary>Null until the game is over and its files are written.</summary>
    public Digest? Digest { get; set; }

    /// <summary>Ends when the host has moved the room on to another.</summary>
    public Task Abandoned => _abandoned.Task;

    /// <summary>The current round's contracts, once the room has come to them.</summary>
    public ClearedRound? Contracts =>
        Pacer.Current is { Ask: >= Ask.Perform } step && step.Round == _cleared?.Terms.Round ? _cleared : null;

    /// <summary>
    /// Where stock carries over, it follows from a shelf that only the retailer has. It is then null until the seat has
    /// ordered, and after a restart until the seat is next asked.
    /// </summary>
    public Situation? SituationOf(RetailerId seat, RoundNumber round)
    {
        if (_situations.GetValueOrDefault(seat) is { } seen && seen.Round == round)
            return seen;
        var position = World.IndexOf(seat);
        return World.Scenario.CarriesOver
            ? null
            : World.Draws.SituationOf(position, round).At(StandingOf(position, round));
    }

    /// <summary>As a round begins: the last that the room was shown, or the one after it.</summary>
    public Standing StandingOf(int retailer, RoundNumber round)
    {
        if (Scores.Last is not { } last)
            return default;
        var (own, terms) = (last.Retailers[retailer], last.Retailers[retailer].Result.Enforcement);
        return last.Round == round
            ? terms.Standing
            : Standings.Next(terms.Standing, terms.Sanctions, own.Violations.Count > 0);
    }

    /// <summary>In the round under way, or the next one if that is settled.</summary>
    public Standing LatestStandingOf(int retailer) => StandingOf(retailer, new RoundNumber(Scores.Rounds + 1));

    /// <summary>The step that it is then on. Null in good standing.</summary>
    public Sanction? SanctionOf(int retailer) =>
        LatestStandingOf(retailer) is { IsGood: false } own ? World.Scenario.Enforcement.Sanctions[own.Step - 1] : null;

    public void Saw(Situation situation) => _situations[situation.Facts.Id] = situation;

    public void Cleared(ClearedRound round) => _cleared = round;

    public void Settled(ScoredRound round) => _settled = round;

    public void LoadResults(RoomState room)
    {
        foreach (var round in run.Outcomes())
            Scores.Add(ScoredRound.Of(World.Whole, round), room.AnswersIn(number));
    }

    /// <summary>Actors that start afresh ask again, and then wait for the same answer.</summary>
    public Task<Answer> Put(Question question, TimeSpan time)
    {
        _open.TryAdd(question.Retailer, new OpenQuestion(question, time));
        return _open[question.Retailer].Answered.Task;
    }

    public void Close(RetailerId seat, Answer answer)
    {
        if (_open.Remove(seat, out var open))
            open.Answered.SetResult(answer);
    }

    /// <summary>Returns the seats whose time is up.</summary>
    public List<RetailerId> Elapse(TimeSpan time)
    {
        Pacer.Elapse(time);
        foreach (var open in _open.Values)
            open.TimeLeft -= time;
        return [.. _open.Where(seat => seat.Value.TimeLeft <= TimeSpan.Zero).Select(seat => seat.Key)];
    }

    /// <summary>Moves on as far as the room allows. Returns whether anything new is to be shown.</summary>
    public bool Advance(RoomState room)
    {
        var hasMoved = (room.IsStarted || room.IsPractising) && Pacer.TryAdvance(room.Controls);
        if (_settled is null || !Pacer.HasReached(new Step(_settled.Played.Round, Ask.Learn)))
            return hasMoved;
        Scores.Add(_settled, room.AnswersIn(number));
        _settled = null;
        return true;
    }

    public void Abandon() => _abandoned.SetResult();
}
