using System.Text.Json.Serialization;

namespace ActorMarket.Live;

/// <summary>Something that happened in a room. These are stored, so never rename one or its properties.</summary>
[JsonPolymorphic(TypeDiscriminatorPropertyName = "event")]
[JsonDerivedType(typeof(RoomOpened), "opened")]
[JsonDerivedType(typeof(PortChosen), "port")]
[JsonDerivedType(typeof(SeatChanged), "seat")]
[JsonDerivedType(typeof(ControlsSet), "controls")]
[JsonDerivedType(typeof(GameAdded), "game")]
[JsonDerivedType(typeof(PracticeStarted), "practice")]
[JsonDerivedType(typeof(GameStarted), "started")]
[JsonDerivedType(typeof(Answered), "answered")]
internal abstract record RoomEvent;

internal sealed record RoomOpened(int Format, RoomSecrets Secrets, IReadOnlyList<Seat> Seats, Controls Controls)
    : RoomEvent
{
    public const int CurrentFormat = 2;

    /// <summary>Whether anyone who has the scenario's file could work out every stock.</summary>
    public bool HasScenariosSeed { get; init; }
}

internal sealed record PortChosen(int Port) : RoomEvent;

internal sealed record SeatChanged(Seat Seat) : RoomEvent;

internal sealed record ControlsSet(Controls Controls) : RoomEvent;

internal sealed record GameAdded : RoomEvent;

internal sealed record PracticeStarted : RoomEvent;

/// <summary>It ends a practice round, if there is one.</summary>
internal sealed record GameStarted : RoomEvent;

internal sealed record Answered(Step Step, RetailerId Seat, Answer Answer) : RoomEvent;
