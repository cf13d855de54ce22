namespace ActorMarket.Platform;

internal enum Phase
{
    /// <summary>The round is over, or none has begun.</summary>
    Closed,
    Reporting,
    Clearing,
    Performing,
    Notifying,
}

/// <summary>Where the current round stands. Of earlier rounds it needs only the standings.</summary>
internal sealed record RoundState(RoundNumber Round, Phase Phase)
{
    public static RoundState Start { get; } = new(default, Phase.Closed);

    /// <summary>As the round began. It is empty where all are in good standing.</summary>
    public ValueArray<Standing> Standings { get; init; }

    /// <summary>Once it is settled, those that the next round will begin with.</summary>
    public ValueArray<Standing> NextStandings { get; init; }

    /// <summary>Those whose answer the phase still needs.</summary>
    public RosterSubset Awaited { get; init; } = RosterSubset.Nobody;

    public RosterSubset MissedDeadline { get; init; } = RosterSubset.Nobody;

    public Received<Filing> Filings { get; init; } = Received<Filing>.Nothing;

    public ClearedRound? Cleared { get; init; }

    public Received<Observation> Observations { get; init; } = Received<Observation>.Nothing;

    public ValueArray<Statement> Statements { get; init; }

    public Standing StandingOf(int retailer) => Standings.Count == 0 ? default : Standings[retailer];
}

/// <summary>All that the platform knows of a settled round.</summary>
/// <param name="Statements">In the market's order.</param>
internal sealed record RoundRecord(RoundNumber Round, Clearing Clearing, ValueArray<Statement> Statements);
