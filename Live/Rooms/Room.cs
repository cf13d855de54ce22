namespace ActorMarket.Live;

/// <summary>
/// A room's state and its games, behind one lock. A change is stored before anyone can see it, and then wakes those
/// whom it concerns.
/// </summary>
internal sealed class Room
{
    private readonly Lock _lock = new();
    private readonly RoomLog _log;
    private readonly List<Game> _games;
    private readonly Dictionary<RetailerId, Signal> _ofSeats;
    private readonly Signal _ofAnything = new();
    private Game? _practice;

    public Room(RoomLog log, RoomState state, IEnumerable<Game> games, Game? practice = null)
    {
        (_log, State, _games, _practice) = (log, state, [.. games], practice);
        _ofSeats = state.SeatIds.ToDictionary(id => id, _ => new Signal());
        if (state.ShouldStart)
            Commit(new GameStarted());
    }

    /// <summary>Immutable, so it can be read at any time.</summary>
    public RoomState State { get; private set; }

    /// <summary>The current one is last. Use them only inside <see cref="Read"/> and <see cref="Change"/>.</summary>
    public IReadOnlyList<Game> Games => _games;

    /// <summary>What the seats are playing: the current game, or the practice round before it.</summary>
    public Game Game => _practice ?? _games[^1];

    public Presence Presence { get; } = new();

    /// <param name="seat">Null for a change to anything.</param>
    public Task NextChange(RetailerId? seat = null) => (seat is { } id ? _ofSeats[id] : _ofAnything).Next;

    public T Read<T>(Func<T> read)
    {
        lock (_lock)
            return read();
    }

    /// <param name="seat">The only seat that it concerns, if there is just one.</param>
    public void Change(Action change, RetailerId? seat = null)
    {
        lock (_lock)
        {
            change();
            Wake(Game.Advance(State) ? null : seat);
        }
    }

    /// <summary>A change that someone outside asked for, and so may be acknowledged only once it is on disk.</summary>
    public Task Request(Action change, RetailerId? seat = null)
    {
        Change(change, seat);
        return _log.Flush();
    }

    /// <summary>Wakes nobody. The host's page is sent its view again every few seconds anyway.</summary>
    public void HearFrom(RetailerId seat)
    {
        lock (_lock)
            Presence.Heard(seat);
    }

    /// <summary>Lets time pass: deadlines come nearer, and a phase that has had its time gives way.</summary>
    public void Tick(TimeSpan elapsed)
    {
        lock (_lock)
        {
            Presence.Elapse(elapsed);
            var late = State.Controls.IsPaused ? [] : Game.Elapse(elapsed);
            late.ForEach(StandIn);
            if (Game.Advance(State) || late.Count > 0)
                Wake(null);
        }
    }

    /// <summary>Only inside a change.</summary>
    public void Commit(RoomEvent happened)
    {
        _log.Append(happened);
        if (happened is SeatChanged changed && State.RenamingIn(changed.Seat) is { } renaming)
            _games.ForEach(game => game.Scores.Rename(renaming));
        State = State.Evolve(happened);
        if (happened is Answered answered)
            Game.Close(answered.Seat, answered.Answer);
        else if (State.ShouldStart)
            Commit(new GameStarted());
    }

    /// <summary>Only inside a change. The scenario's strategy answers the seat's open question, if any.</summary>
    public void StandIn(RetailerId seat)
    {
        if (Game.Open.GetValueOrDefault(seat) is { } open)
            Commit(new Answered(open.Question.Step, seat, Answer.StandInFor(State.Seats[seat].Holder)));
    }

    /// <summary>Only inside a change.</summary>
    public void Add(Game game)
    {
        Leave(new GameAdded());
        _games.Add(game);
    }

    /// <summary>
    /// Only inside a change. The current game has yet to start, and does so afresh after the practice.
    /// </summary>
    public void Practise(Game practice)
    {
        Leave(new PracticeStarted());
        (_games[^1], _practice) = (new Game(_games[^1].Number, _games[^1].Run), practice);
    }

    /// <summary>Only inside a change.</summary>
    public void Start()
    {
        if (State.IsPractising)
            Leave(new GameStarted());
        else if (!State.IsStarted)
            Commit(new GameStarted());
    }

    private void Leave(RoomEvent cause)
    {
        Commit(cause);
        Game.Abandon();
        _practice = null;
    }

    private void Wake(RetailerId? only)
    {
        _ofAnything.Raise();
        foreach (var signal in only is { } seat ? [_ofSeats[seat]] : (IEnumerable<Signal>)_ofSeats.Values)
            signal.Raise();
    }
}
