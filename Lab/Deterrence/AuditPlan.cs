namespace ActorMarket.Lab;

/// <summary>What a platform remembers, and for how long it must keep everyone to the rules.</summary>
public enum Policing
{
    /// <summary>Fines alone.</summary>
    NoMemory,

    /// <summary>The scenario's sanctions, in a game that goes on.</summary>
    SanctionsLongRun,

    /// <summary>The same in a game that ends, so that the last round has nothing to lose.</summary>
    SanctionsToTheEnd,
}

/// <summary>What enforcement costs in a mean round of an episode in which everyone is honest.</summary>
/// <param name="TradeLost">The surplus that suspended retailers would have added, each taken alone.</param>
/// <param name="FalseAlarms">The honest retailers that are punished.</param>
/// <param name="Sanctioned">The honest retailers that are on some step of the sanctions.</param>
public sealed record EnforcementCosts(
    double Audits, double AuditCost, double TradeLost, double FalseAlarms, double Sanctioned)
{
    public double Total => AuditCost + TradeLost;
}

/// <summary>
/// The least share of buyers in good standing to audit, so that no retailer's best policy has a breach.
/// </summary>
/// <param name="AuditProbability">Null if no share is enough.</param>
/// <param name="Retailer">The last to be deterred, or one that is not.</param>
/// <param name="Costs">At that share.</param>
public sealed record AuditPlan(
    Policing Policing, decimal? AuditProbability, RetailerId? Retailer, EnforcementCosts? Costs)
{
    /// <summary>At that share, the first round of the finite game in which a breach pays. Null if none does.</summary>
    public int? UnravelsFrom { get; init; }
}

/// <param name="Gain">The most that breaches add to any retailer's mean round.</param>
/// <param name="Cost">The total of <see cref="EnforcementCosts"/>.</param>
public sealed record AuditTradeOff(Policing Policing, double AuditProbability, double Gain, double Cost);
