namespace ActorMarket.Lab;

/// <summary>A breach, and the units by which each lever bears on it.</summary>
/// <param name="Gain">Over keeping every rule, with every lever at 0.</param>
/// <param name="Covered">Bought at the outside price.</param>
/// <param name="Seen">Fined for certain.</param>
/// <param name="Hidden">Fined only in an audit.</param>
internal readonly record struct Exposure(decimal Gain, long Covered, long Seen, long Hidden);

/// <summary>
/// One setting of all three levers, at which no breach gains anyone anything over keeping every rule.
/// </summary>
/// <param name="AuditProbability">The scenario's, or 1 where it has too few audits for any fine to do.</param>
/// <param name="Exact">Whether it is proved to be enough for the rounds searched.</param>
public sealed record JointSetting(decimal OutsidePrice, decimal Fine, decimal AuditProbability, bool Exact)
{
    /// <summary>
    /// Only the outside price bears on phantom stock, which nobody can see. A buyer who hides its stock is fined for
    /// the same units as one who leaves them unsold, but only when audited, so its fine must be larger in proportion.
    /// </summary>
    /// <param name="costOfRefusal">The least that outside price and fine must come to together.</param>
    /// <returns>Null if no setting is enough.</returns>
    internal static JointSetting? Of(ValueArray<Threshold> thresholds, decimal costOfRefusal, decimal audits)
    {
        var used = thresholds.Where(each => each.Lever == Lever.Fine || each.Breach == Breach.PhantomStock).ToList();
        var strongest = BreachGains.Strongest(Lever.Fine);
        if (used.Exists(each => each.LeastAgainstNoBreach is null) || costOfRefusal > strongest)
            return null;

        var (price, unsold) = (Least(Breach.PhantomStock), Least(Breach.PhantomDemand));
        audits = unsold > strongest * audits ? 1 : audits;
        var hidden = unsold == 0 ? 0 : RoundedUp(unsold / audits);
        decimal[] fines = [hidden, Least(Breach.RefusalToAccept), costOfRefusal - price];
        return new JointSetting(price, fines.Max(), audits, used.TrueForAll(each => each.Exact));

        decimal Least(Breach breach) => used.Single(each => each.Breach == breach).LeastAgainstNoBreach!.Value;
    }

    /// <summary>Some enforcement with these three levers.</summary>
    internal Enforcement Over(Enforcement rules) =>
        rules with { OutsidePrice = Money.Of(OutsidePrice), Fine = Money.Of(Fine), AuditProbability = (double)AuditProbability };

    /// <summary>Raised until these breaches do not pay either. The fine stops all that it can bear on.</summary>
    /// <returns>Null if no setting is enough.</returns>
    internal JointSetting? Stopping(List<Exposure> breaches)
    {
        var price = breaches.Where(breach => breach.Seen + breach.Hidden == 0)
            .Select(breach => RoundedUp(breach.Gain / breach.Covered))
            .Append(OutsidePrice)
            .Max();
        var finable = breaches.ConvertAll(breach => breach with { Gain = breach.Gain - price * breach.Covered })
            .FindAll(breach => breach.Gain > 0);
        var strongest = BreachGains.Strongest(Lever.Fine);
        var audits = finable.Exists(
            breach => breach.Gain > strongest * (breach.Seen + AuditProbability * breach.Hidden))
            ? 1
            : AuditProbability;
        var fine = finable.Select(breach => RoundedUp(breach.Gain / (breach.Seen + audits * breach.Hidden)))
            .Append(Fine)
            .Max();
        return Math.Max(price, fine) > strongest ? null : new JointSetting(price, fine, audits, Exact);
    }

    private static decimal RoundedUp(decimal amount) => Math.Round(amount, 4, MidpointRounding.ToPositiveInfinity);
}
