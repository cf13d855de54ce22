namespace ActorMarket.Platform;

/// <summary>
/// Enforcement as a scenario sets it. Null picks the default, which is made to stop lies about stock under WVT and VCG.
/// </summary>
public sealed record EnforcementSettings(Money? OutsidePrice = null, Money? Fine = null, double AuditProbability = 0)
{
    /// <inheritdoc cref="Enforcement.FineCap"/>
    public Money? FineCap { get; init; }

    /// <inheritdoc cref="Enforcement.AuditCost"/>
    public Money AuditCost { get; init; }

    /// <inheritdoc cref="Enforcement.AuditMisses"/>
    public double AuditMisses { get; init; }

    /// <inheritdoc cref="Enforcement.AuditFalseAlarms"/>
    public double AuditFalseAlarms { get; init; }

    /// <inheritdoc cref="Enforcement.Sanctions"/>
    public ValueArray<Sanction> Sanctions { get; init; }

    internal bool HasSanctions => Sanctions.Count > 0;

    /// <summary>The chance of an audit in good standing, and on each step that has its own.</summary>
    internal IEnumerable<double> AuditShares =>
        Sanctions.Select(step => step.AuditProbability).OfType<double>().Prepend(AuditProbability);

    internal bool MayAccuseFalsely => AuditFalseAlarms > 0 && AuditShares.Any(share => share > 0);

    internal bool HasChance =>
        AuditShares.Any(share => share > 0 && (share < 1 || AuditMisses > 0 || AuditFalseAlarms > 0));

    /// <summary>The terms of good standing.</summary>
    public Enforcement For(ValueArray<PublicFacts> retailers) =>
        new(OutsidePrice ?? DeterrentOutsidePrice(retailers), Fine, AuditProbability)
        {
            FineCap = FineCap,
            AuditCost = AuditCost,
            AuditMisses = AuditMisses,
            AuditFalseAlarms = AuditFalseAlarms,
            Sanctions = Sanctions,
        };

    /// <summary>max(p + ρ) × w_max / w_min over positive weights: more than any unit can earn its seller.</summary>
    internal static Money DeterrentOutsidePrice(ValueArray<PublicFacts> retailers)
    {
        var (dearestSale, lightest, heaviest) = (Money.Zero, long.MaxValue, 0L);
        foreach (var facts in retailers)
        {
            dearestSale = Money.Max(dearestSale, facts.ValueOfSale);
            heaviest = Math.Max(heaviest, facts.Weight.Millionths);
            if (!facts.Weight.IsZero)
                lightest = Math.Min(lightest, facts.Weight.Millionths);
        }
        return heaviest == 0 ? dearestSale : (new Weight(heaviest) * dearestSale).PerRoundedUp(new Weight(lightest));
    }
}
