namespace ActorMarket.Platform;

/// <summary>Something that happened on the platform. Its state is the fold of these.</summary>
/// <remarks>Those that are journalled name their retailers, so that a record can be read by itself.</remarks>
internal abstract record RoundEvent(RoundNumber Round);

/// <summary>It replaces all earlier state, so it also serves as the snapshot.</summary>
/// <param name="Standings">In the market's order, or empty where all are good.</param>
internal sealed record RoundOpened(RoundNumber Round, ValueArray<Standing> Standings = default) : RoundEvent(Round);

internal sealed record ReportsFiled(RoundNumber Round, ValueArray<(RetailerId Retailer, Filing Filing)> Filings)
    : RoundEvent(Round);

/// <summary>Those not yet heard from sit the round out, and it no longer waits for them.</summary>
internal sealed record DeadlinePassed(RoundNumber Round) : RoundEvent(Round);

internal sealed record MarketCleared(RoundNumber Round, Clearing Clearing) : RoundEvent(Round);

internal sealed record PerformanceObserved(
    RoundNumber Round, ValueArray<(RetailerId Retailer, Observation Observation)> Observations) : RoundEvent(Round);

/// <param name="Statements">In the market's order.</param>
internal sealed record RoundSettled(RoundNumber Round, ValueArray<Statement> Statements) : RoundEvent(Round);

/// <summary>Not journalled: after a crash the statements simply go out again.</summary>
internal sealed record StatementsDelivered(RoundNumber Round, ValueArray<int> Retailers) : RoundEvent(Round);
