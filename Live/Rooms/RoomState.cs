using System.Collections.Immutable;
using ActorMarket.Retailers;

namespace ActorMarket.Live;

/// <summary>The fold of a room's events: who sits where, what the host has set, and the games' answers.</summary>
/// <param name="SeatIds">In the market's order.</param>
internal sealed record RoomState(RoomSecrets Secrets, ValueArray<RetailerId> SeatIds, Controls Controls)
{
    /// <summary>The number that a practice round has in place of a game's.</summary>
    public const int Practice = 0;

    public ImmutableDictionary<RetailerId, Seat> Seats { get; private init; } = [];

    /// <inheritdoc cref="RoomOpened.HasScenariosSeed"/>
    public bool HasScenariosSeed { get; private init; }

    public int Port { get; private init; }

    /// <summary>The current one, counted from 1.</summary>
    public int Game { get; private init; } = 1;

    public bool IsStarted { get; private init; }

    /// <summary>Whether a practice round stands before the current game.</summary>
    public bool IsPractising { get; private init; }

    /// <summary>The number of what the seats are playing.</summary>
    public int Playing => IsPractising ? Practice : Game;

    public Answers Answers => AnswersIn(Playing);

    /// <summary>What each seat's program asked to remember, apart from the memory of the seat's strategy.</summary>
    public ImmutableDictionary<RetailerId, ValueArray<double>> Memories { get; private init; } = [];

    public bool ShouldStart =>
        !IsStarted && !IsPractising && Controls.StartsWhenSeated
        && Seats.Values.All(seat => seat.Holder is not null);

    private ImmutableDictionary<int, Answers> AnswersByGame { get; init; } = [];

    private ImmutableDictionary<string, RetailerId> BySecret { get; init; } = [];

    // Where each person who joined by the code last sat, by the key of their name.
    private ImmutableDictionary<string, RetailerId> LastSeats { get; init; } = [];

    public static RoomState Of(RoomOpened opened) => opened.Seats.Aggregate(
        new RoomState(opened.Secrets, [.. opened.Seats.Select(seat => seat.Id)], opened.Controls)
        {
            HasScenariosSeed = opened.HasScenariosSeed,
        },
        (state, seat) => state.With(seat));

    public RoomState Evolve(RoomEvent happened) => happened switch
    {
        PortChosen chosen => this with { Port = chosen.Port },
        SeatChanged changed => With(RenamingIn(changed.Seat)).With(changed.Seat),
        ControlsSet set => this with { Controls = set.Controls },
        PracticeStarted =>
            Afresh() with { IsPractising = true, AnswersByGame = AnswersByGame.Remove(Practice) },
        GameStarted => (IsPractising ? Afresh() : ShowingMarket()) with { IsStarted = true },
        GameAdded => Afresh() with
        {
            Game = Game + 1,
            IsStarted = false,

            // A program ends when its game is done. One that asks again has its seat back.
            Seats = Seats.SetItems(Seats.Where(seat => seat.Value.Holder is { IsProgram: true })
                .Select(seat => KeyValuePair.Create(seat.Key, seat.Value with { Holder = null }))),
        },
        Answered answered => With(answered),
        _ => throw new ArgumentOutOfRangeException(nameof(happened)),
    };

    public Answers AnswersIn(int game) => AnswersByGame.GetValueOrDefault(game, Answers.None);

    public Seat SeatAt(string secret) => BySecret.TryGetValue(secret, out var id)
        ? Seats[id]
        : throw new RefusedException(Refusal.Unknown, "This link leads to no seat. The host may have freed it.");

    public Seat? SeatOf(string device) => Seats.Values.FirstOrDefault(seat => seat.Holder?.Device == device);

    /// <summary>Where a seat's change only corrects its holder's name.</summary>
    public Renaming? RenamingIn(Seat changed) =>
        (Seats[changed.Id].Holder, changed.Holder) is ({ Device: not null } before, { } after)
            && before.Device == after.Device && before.Name != after.Name
            ? new Renaming(before.Name, after.Name)
            : null;

    /// <summary>
    /// For someone who knows the code: the seat that they have, under this name; else the one that they had, if it is
    /// empty; else the first empty one that nobody may come back to; else any.
    /// </summary>
    public Seat Joining(string name, string device)
    {
        var own = SeatOf(device);
        var taken = Seats.Values.Where(seat => seat != own).Select(seat => seat.Holder?.Name ?? "")
            .Concat(SeatIds.Select(id => id.Name));

        // A corrected name must not take over the grades of someone who has left.
        var former = own is null ? [] : LastSeats.Keys.Where(key => key != PlayerNames.Key(own.Holder!.Name));
        if (PlayerNames.FaultOf(name, taken.Concat(former)) is { } fault)
            throw new RefusedException(Refusal.Invalid, fault);
        if (own is not null)
            return own with { Holder = own.Holder! with { Name = name } };
        var empty = SeatIds.OrderByDescending(id => id == LastSeats.GetValueOrDefault(PlayerNames.Key(name)))
            .ThenBy(LastSeats.ContainsValue)
            .Select(id => Seats[id])
            .FirstOrDefault(seat => seat.Holder is null)
            ?? throw new RefusedException(Refusal.OutOfTurn, "Every seat is taken.");

        // Its earlier link may be in someone else's hands.
        return Seat.Fresh(empty.Id) with { Holder = new Holder(name, IsProgram: false, device) };
    }

    /// <summary>The seat once its link is used. A program's stays a program's if someone opens its page.</summary>
    public Seat Visited(string secret, bool byProgram)
    {
        var seat = SeatAt(secret);
        var holder = seat.Holder ?? new Holder("", byProgram);
        return seat with { Holder = holder with { IsProgram = holder.IsProgram || byProgram } };
    }

    private RoomState Afresh() =>
        (this with { IsPractising = false, Controls = Controls with { IsPaused = false }, Memories = [] })
            .ShowingMarket();

    private RoomState ShowingMarket() =>
        this with { Controls = Controls with { IsRevealed = false, ShowsScores = false } };

    private RoomState With(Seat seat) => this with
    {
        Seats = Seats.SetItem(seat.Id, seat),
        BySecret = BySecret.Remove(Seats.GetValueOrDefault(seat.Id)?.Secret ?? "").Add(seat.Secret, seat.Id),
        Memories = seat.Holder is null ? Memories.Remove(seat.Id) : Memories,
        LastSeats = seat.Holder is { Device: not null } holder
            ? LastSeats.SetItem(PlayerNames.Key(holder.Name), seat.Id)
            : LastSeats,
    };

    private RoomState With(Renaming? renaming) => renaming is null ? this : this with
    {
        LastSeats = LastSeats.Remove(PlayerNames.Key(renaming.From)),
        AnswersByGame = AnswersByGame.ToImmutableDictionary(game => game.Key, game => game.Value.With(renaming)),
    };

    private RoomState With(Answered answered) => this with
    {
        AnswersByGame = AnswersByGame.SetItem(Playing, Answers.With(answered)),
        Memories = answered is { Step.Ask: Ask.Learn, Answer.Line: { } line, Seat: var seat }
            ? Memories.SetItem(seat, ProgramProtocol.ReadMemory(line, Memories.GetValueOrDefault(seat)))
            : Memories,
    };
}
