namespace ActorMarket.Live;

/// <summary>What the host can do.</summary>
internal sealed class HostCommands(Room room, RoomFolder folder)
{
    private static readonly Bounds PaceSeconds = new(0, 60);

    public Task Start() => room.Request(room.Start);

    /// <summary>Plays one round that counts for nothing, before the game is started.</summary>
    public Task Practise() => room.Request(() =>
    {
        if (room.State.IsStarted)
            throw new RefusedException(Refusal.OutOfTurn, "A practice round comes before its game starts.");
        if (!room.State.IsPractising)
            room.Practise(folder.CreatePractice(room.Game));
    });

    public Task Pause(bool isPaused) => Set(controls => controls with { IsPaused = isPaused });

    /// <summary>Lets a paused game move on to its next phase, once this one has its answers.</summary>
    public Task Step() => room.Request(() => room.Game.Pacer.AllowOneStep());

    /// <summary>The projector shows the debrief, the scoreboard, or with neither the market.</summary>
    public Task Show(bool debrief, bool scores) => Set(controls => controls with
    {
        IsRevealed = debrief,
        RevealedUpTo = room.Games.LastOrDefault(game => game.Scores.Rounds > 0)?.Number ?? 0,
        ShowsScores = scores,
    });

    public Task SetPace(decimal? seconds) => Set(controls => controls with { Pace = Time(seconds, PaceSeconds) });

    /// <summary>From the next question on.</summary>
    public Task SetDeadline(decimal? seconds) =>
        Set(controls => controls with { Deadline = Time(seconds, Bounds.DeadlineSeconds) });

    public Task Extend(decimal? seconds) => room.Request(() =>
    {
        var more = Time(seconds, Bounds.DeadlineSeconds);
        foreach (var open in room.Game.Open.Values)
            open.TimeLeft += more;
    });

    /// <summary>Ends the wait for those who have not answered.</summary>
    public Task Close() => room.Request(() => room.Game.Open.Keys.ToList().ForEach(room.StandIn));

    /// <summary>Empties a seat, and gives it a new link.</summary>
    public Task Free(string? seat) => room.Request(() =>
    {
        var id = new RetailerId(seat ?? "");
        if (!room.State.Seats.ContainsKey(id))
            throw new RefusedException(Refusal.Invalid, $"{Phrases.Quote(id.Name)} is not a seat.");
        room.Commit(new SeatChanged(Seat.Fresh(id)));
        room.StandIn(id);
    });

    /// <summary>Adds a game with the same people. One that is under way is left where it is.</summary>
    /// <param name="after">The game that the host was looking at, so that a double tap adds only one.</param>
    public async Task PlayAgain(int? after, RuleChange rules)
    {
        var last = room.Read(() => room.Games[^1]);
        var world = rules.ApplyTo(last.World, room.Read(() => room.Games[0]).World.Scenario);

        // Only someone reading the last result keeps it from finishing.
        if (room.Read(() => last.Scores.Rounds) == last.World.Scenario.Rounds)
        {
            for (var change = room.NextChange(); room.Read(() => last.Digest) is null; change = room.NextChange())
            {
                if (room.Read(() => last.Open.Count) > 0)
                    await Close();
                await change;
            }
        }
        await room.Request(() =>
        {
            if ((after ?? last.Number) != room.State.Game)
                throw new RefusedException(Refusal.OutOfTurn, $"Game {room.State.Game} has already been set up.");
            room.Add(folder.CreateGame(room.State.Game + 1, world));
        });
    }

    private static TimeSpan Time(decimal? seconds, Bounds bounds) =>
        (seconds is { } given ? bounds.Fault(given) : "is needed.") is { } fault
            ? throw new RefusedException(Refusal.Invalid, $"'seconds' {fault}")
            : TimeSpan.FromSeconds((double)seconds!);

    private Task Set(Func<Controls, Controls> change) =>
        room.Request(() => room.Commit(new ControlsSet(change(room.State.Controls))));
}
