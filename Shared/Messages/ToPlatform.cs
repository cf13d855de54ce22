namespace ActorMarket.Shared;

/// <summary>A message from a retailer's actor, always in answer to one from the platform.</summary>
/// <param name="From">Its position in the market.</param>
internal abstract record ToPlatform(RoundNumber Round, int From);

internal sealed record ReportSubmitted(RoundNumber Round, int From, Filing Filing) : ToPlatform(Round, From);

internal sealed record ContractPerformed(RoundNumber Round, int From, Observation Observation)
    : ToPlatform(Round, From);

internal sealed record StatementReceived(RoundNumber Round, int From) : ToPlatform(Round, From);

internal sealed record PlatformMessages(ValueArray<ToPlatform> Messages);
