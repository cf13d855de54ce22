namespace ActorMarket.Shared;

/// <summary>The published rules that make contracts bind.</summary>
/// <param name="OutsidePrice">What a unit costs on the outside market.</param>
/// <param name="Fine">
/// The fine for each unit in breach; null for the deterrent fine, which takes back what the unit earned.
/// </param>
/// <param name="AuditProbability">The chance that a buyer's stock is counted after the sales.</param>
public sealed record Enforcement(Money OutsidePrice, Money? Fine, double AuditProbability);

public enum ViolationKind
{
    Unsold,
    RefusedToShip,
    RefusedToAccept,
    HiddenStock,
}

public sealed record Violation(ViolationKind Kind, Units Units);
