namespace ActorMarket.Shared;

/// <summary>A message from a retailer's actor, always in answer to one from the platform.</summary>
internal abstract record ToPlatform(RoundNumber Round, RetailerId From);

internal sealed record ReportSubmitted(RoundNumber Round, RetailerId From, Filing Filing) : ToPlatform(Round, From);

internal sealed record ContractPerformed(RoundNumber Round, RetailerId From, Observation Observation)
    : ToPlatform(Round, From);

internal sealed record StatementReceived(RoundNumber Round, RetailerId From) : ToPlatform(Round, From);

internal sealed record PlatformMessages(ValueArray<ToPlatform> Messages);
