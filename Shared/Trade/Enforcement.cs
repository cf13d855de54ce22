namespace ActorMarket.Shared;

/// <summary>The published rules that make contracts bind, as they apply to one retailer in one round.</summary>
/// <param name="OutsidePrice">What a unit costs on the outside market.</param>
/// <param name="Fine">
/// The fine for each unit in breach; null for the deterrent fine, which is what the unit earned.
/// </param>
/// <param name="AuditProbability">The chance that a buyer's stock is counted after the sales.</param>
public sealed record Enforcement(Money OutsidePrice, Money? Fine, double AuditProbability)
{
    /// <summary>The most that a retailer is fined in a round; null for no limit.</summary>
    public Money? FineCap { get; init; }

    /// <summary>What each audit costs the platform.</summary>
    public Money AuditCost { get; init; }

    /// <summary>The chance that an audit which would find hidden units finds none.</summary>
    public double AuditMisses { get; init; }

    /// <summary>The chance that an audit which would find no hidden unit records one.</summary>
    public double AuditFalseAlarms { get; init; }

    /// <summary>The steps that violations lead down. There are none where the platform forgets each round.</summary>
    public ValueArray<Sanction> Sanctions { get; init; }

    /// <summary>The retailer's own, from which its fine and its chance of an audit follow.</summary>
    public Standing Standing { get; private init; }

    public string StandingName => Standing.IsGood ? Standing.GoodName : Sanctions[Standing.Step - 1].Name;

    public bool IsSuspended => !Standing.IsGood && Sanctions[Standing.Step - 1].Suspend;

    /// <summary>From the terms of good standing to those of another.</summary>
    internal Enforcement At(Standing standing) => standing.IsGood ? this : this with
    {
        Standing = standing,
        Fine = Sanctions[standing.Step - 1].Fine ?? Fine,
        AuditProbability = Sanctions[standing.Step - 1].AuditProbability ?? AuditProbability,
    };

    internal Money Capped(Money fine) => FineCap is { } cap ? Money.Min(fine, cap) : fine;

    /// <summary>The chance that an audit puts hidden units on a buyer's record, rightly or not.</summary>
    internal decimal ChanceOfFinding(bool hides) =>
        (decimal)AuditProbability * (hides ? 1 - (decimal)AuditMisses : (decimal)AuditFalseAlarms);
}

public enum ViolationKind
{
    Unsold,
    RefusedToShip,
    RefusedToAccept,
    HiddenStock,
}

public sealed record Violation(ViolationKind Kind, Units Units);
