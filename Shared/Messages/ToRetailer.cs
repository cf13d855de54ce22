namespace ActorMarket.Shared;

/// <summary>A message from the platform. Each stands alone and may arrive twice, late or not at all.</summary>
/// <param name="To">The retailer's position in the market.</param>
internal abstract record ToRetailer(RoundNumber Round, int To)
{
    /// <summary>The retailer's own, as the round began.</summary>
    public Standing Standing { get; init; }
}

internal sealed record Invitation(RoundNumber Round, int To) : ToRetailer(Round, To);

/// <summary>A report that stands gets no answer but its contract.</summary>
internal sealed record ReportRefused(RoundNumber Round, int To, Refusal Reason) : ToRetailer(Round, To);

/// <param name="Audited">Whether the stock will be counted. The retailer's strategy is never told.</param>
internal sealed record ContractIssued(RoundNumber Round, int To, Contract Contract, bool Audited)
    : ToRetailer(Round, To);

internal sealed record StatementIssued(RoundNumber Round, int To, Statement Statement) : ToRetailer(Round, To);

/// <summary>They travel in batches: one message a retailer would cost ten times as much across a wire.</summary>
internal sealed record RetailerMessages(ValueArray<ToRetailer> Messages);

internal enum Refusal
{
    /// <summary>Another report is on file, and it stands.</summary>
    Changed,

    /// <summary>Reporting for that round has closed.</summary>
    Late,

    /// <summary>That round has not opened.</summary>
    Early,

    UnknownSender,

    /// <summary>A figure is out of range, and the retailer sits the round out.</summary>
    Invalid,
}
