namespace ActorMarket.Shared;

/// <summary>What a retailer tells the platform that its type is.</summary>
public sealed record Report(Units Stock, Money Salvage, Money PurchaseCost)
{
    /// <summary>Whether every figure is between zero and its limit.</summary>
    public bool IsValid =>
        Stock >= Units.Zero && Stock <= Units.MaxPerRetailer && InRange(Salvage) && InRange(PurchaseCost);

    private static bool InRange(Money amount) => amount >= Money.Zero && amount <= Money.MaxPerUnit;
}

/// <summary>Why a retailer sat a round out.</summary>
public enum Absence
{
    /// <summary>Its strategy chose not to report.</summary>
    Silent,

    /// <summary>Its strategy threw.</summary>
    Failed,

    /// <summary>Nothing came by the deadline.</summary>
    TimedOut,

    /// <summary>Its report had a figure out of range.</summary>
    Invalid,

    /// <summary>Its standing keeps it out.</summary>
    Suspended,
}

/// <summary>A retailer's entry for a round: exactly one of a report and a reason that there is none.</summary>
public sealed record Filing
{
    public Filing(Report report) => Report = report;

    public Filing(Absence absence) => Absence = absence;

    public Report? Report { get; }

    public Absence? Absence { get; }
}
