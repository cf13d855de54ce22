namespace ActorMarket.Platform;

/// <summary>
/// Enforcement as a scenario sets it. Null picks the default, which is made to stop lies about stock under WVT and VCG.
/// </summary>
public sealed record EnforcementSettings(Money? OutsidePrice = null, Money? Fine = null, double AuditProbability = 0)
{
    public Enforcement For(ValueArray<PublicFacts> retailers) =>
        new(OutsidePrice ?? DeterrentOutsidePrice(retailers), Fine, AuditProbability);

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
