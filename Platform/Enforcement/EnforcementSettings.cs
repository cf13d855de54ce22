namespace ActorMarket.Platform;

/// <summary>Enforcement as a scenario sets it. Null picks the default, under which no lie about stock pays.</summary>
public sealed record EnforcementSettings(Money? OutsidePrice = null, Money? Fine = null, double AuditProbability = 0)
{
    public Enforcement For(ValueArray<PublicFacts> retailers) =>
        new(OutsidePrice ?? DeterrentOutsidePrice(retailers), Fine, AuditProbability);

    /// <summary>max(p + ρ) × w_max / w_min over positive weights: more than any unit can earn its seller.</summary>
    internal static Money DeterrentOutsidePrice(ValueArray<PublicFacts> retailers)
    {
        var dearestSale = retailers.Max(facts => facts.ValueOfSale);
        var weights = retailers.Select(facts => facts.Weight.Millionths).Where(weight => weight > 0).ToList();
        return weights.Count == 0
            ? dearestSale
            : (new Weight(weights.Max()) * dearestSale).PerRoundedUp(new Weight(weights.Min()));
    }
}
