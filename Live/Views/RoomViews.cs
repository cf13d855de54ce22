namespace ActorMarket.Live;

/// <summary>Who is sent what. Call these inside <see cref="Room.Read"/>.</summary>
internal sealed class RoomViews(Room room, Links links)
{
    public object ForAnyone() => new { Market = MarketView.Of(room.State, room.Game) };

    public object ForSeat(string secret) => SeatView.Of(room.State, room.Game, room.State.SeatAt(secret));

    public object ForProjector() => new
    {
        Market = MarketView.Of(room.State, room.Game),
        Joining = Joining(),
        Debrief = Debrief(),
        Scores = room.State.Controls.ShowsScores ? ScoresView.Of(room.Games) : null,
    };

    /// <summary>The host may be standing in front of the room, so even here the debrief waits to be revealed.</summary>
    public object ForHost()
    {
        var (state, scenario) = (room.State, room.Game.World.Scenario);
        return new
        {
            Market = MarketView.Of(state, room.Game),
            Joining = Joining(),
            Debrief = Debrief(),
            Scores = ScoresView.Of(room.Games),
            state.Controls.ShowsScores,
            Connected = state.SeatIds.Where(room.Presence.IsConnected).ToList(),
            state.Game,
            Started = state.IsStarted,
            Revealed = state.Controls.IsRevealed,
            Pace = state.Controls.Pace.TotalSeconds,
            Deadline = state.Controls.Deadline.TotalSeconds,
            Projector = links.Projector(state),
            Links = state.Seats.Values.ToDictionary(seat => seat.Id.Name, links.Of),
            Mechanisms = room.Game.World.Catalogue.Mechanisms.Select(kind => kind.Name),
            Rules = new RuleChange(
                scenario.Mechanism.Kind.Name,
                scenario.Enforcement.Fine?.ToString() ?? RuleChange.Deterrent,
                scenario.Enforcement.AuditProbability)
            {
                FineCap = scenario.Enforcement.FineCap?.ToString() ?? RuleChange.NoCap,
                Sanctions = scenario.Enforcement.HasSanctions,
                Rounds = scenario.Rounds,
            },
        };
    }

    private object? Debrief() => room.State.Controls is { IsRevealed: true } controls
        ? DebriefView.Of(room.Games.Take(controls.RevealedUpTo ?? room.Games.Count))
        : null;

    private object? Joining() => room.State.Seats.IsEmpty
        ? null
        : new { Url = links.Join, Code = room.State.Secrets.JoinCode, links.IsLoopback };
}
