using System.Collections.Immutable;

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

/// <summary>Where the current round stands. Nothing of earlier rounds is needed, as each is a fresh market.</summary>
internal sealed record RoundState(RoundNumber Round, Phase Phase)
{
    public static RoundState Start { get; } = new(default, Phase.Closed);

    /// <summary>Those whose answer the phase still needs.</summary>
    public ImmutableHashSet<RetailerId> Awaited { get; init; } = [];

    public ImmutableHashSet<RetailerId> MissedDeadline { get; init; } = [];

    public ImmutableDictionary<RetailerId, Filing> Filings { get; init; } = [];

    public ClearedRound? Cleared { get; init; }

    public ImmutableDictionary<RetailerId, Observation> Observations { get; init; } = [];

    public ValueArray<Statement> Statements { get; init; }
}

/// <summary>All that the platform knows of a settled round.</summary>
/// <param name="Statements">In the market's order.</param>
internal sealed record RoundRecord(RoundNumber Round, Clearing Clearing, ValueArray<Statement> Statements);
