namespace ActorMarket.Live;

/// <summary>What the host has set.</summary>
/// <param name="Pace">The least time for which each phase is shown.</param>
/// <param name="Deadline">The time that a seat has for each question.</param>
internal sealed record Controls(bool StartsWhenSeated, TimeSpan Pace, TimeSpan Deadline)
{
    // A result stays on the page afterwards, so the room need not wait long for someone to read it.
    private static readonly TimeSpan LongestReading = TimeSpan.FromSeconds(20);

    public bool IsPaused { get; init; }

    /// <summary>Whether the projector shows who lied.</summary>
    public bool IsRevealed { get; init; }

    /// <summary>The last game that the host meant to reveal. Null for all.</summary>
    public int? RevealedUpTo { get; init; }

    /// <summary>Whether the projector shows the scoreboard.</summary>
    public bool ShowsScores { get; init; }

    public TimeSpan TimeFor(Holder holder, Ask ask) =>
        ask == Ask.Learn && !holder.IsProgram && Deadline > LongestReading ? LongestReading : Deadline;
}
