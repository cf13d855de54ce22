using ActorMarket.Platform;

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
/// <param name="AuditProbability">
/// The scenario's; or the least that a capped fine needs; or 1 where no fine would do with so few.
/// </param>
/// <param name="Exact">Whether it is proved to be enough for the rounds searched.</param>
public sealed record JointSetting(decimal OutsidePrice, decimal Fine, decimal AuditProbability, bool Exact)
{
    /// <summary>
    /// Only the outside price bears on phantom stock, which nobody can see. A buyer who hides its stock is fined for
    /// the same units as one who leaves them unsold, but only when audited, so its fine must be larger in proportion.
    /// </summary>
    /// <param name="costOfRefusal">The least that outside price and fine must come to together.</param>
    /// <returns>Null if no setting is enough.</returns>
    internal static JointSetting? Of(ValueArray<Threshold> thresholds, decimal costOfRefusal, EnforcementSettings rules)
    {
        // Under a cap no fine may stop a refusal to ship, but the outside price has no cap.
        var used = thresholds.Where(each => each.Lever == Lever.Fine || each.Breach == Breach.PhantomStock)
            .Where(each => rules.FineCap is null || each.Breach != Breach.RefusalToShip)
            .ToList();
        var strongest = BreachGains.Strongest(Lever.Fine);
        if (used.Exists(each => each.LeastAgainstNoBreach is null) || costOfRefusal > strongest)
            return null;

        var price = Math.Max(Least(Breach.PhantomStock), rules.FineCap is null ? 0 : costOfRefusal);
        var (unsold, mostGained) =
            (Least(Breach.PhantomDemand), Of(Breach.PhantomDemand).GainOverNoBreachAtZero.Amount);
        if (Audits((decimal)rules.AuditProbability, unsold, mostGained, rules) is not { } audits)
            return null;
        var hidden = unsold == 0 ? 0 : RoundedUp(unsold / (audits * Accuracy(rules)));
        decimal[] fines = [hidden, Least(Breach.RefusalToAccept), costOfRefusal - price];
        return new JointSetting(price, fines.Max(), audits, used.TrueForAll(each => each.Exact));

        Threshold Of(Breach breach) => used.Single(each => each.Breach == breach);

        decimal Least(Breach breach) => Of(breach).LeastAgainstNoBreach!.Value;
    }

    /// <summary>Some enforcement with these three levers.</summary>
    internal Enforcement Over(Enforcement rules) => rules with
    {
        OutsidePrice = Money.Of(OutsidePrice),
        Fine = Money.Of(Fine),
        AuditProbability = (double)AuditProbability,
    };

    /// <summary>Raised until these breaches do not pay either. The fine stops all that it can bear on.</summary>
    /// <returns>Null if no setting is enough.</returns>
    internal JointSetting? Stopping(List<Exposure> breaches, EnforcementSettings rules)
    {
        // A cap bounds what any fine takes back, but not what cover costs.
        var price = breaches.Where(
            breach => rules.FineCap is null ? breach.Seen + breach.Hidden == 0 : breach.Covered > 0)
            .Select(breach => RoundedUp(breach.Gain / breach.Covered))
            .Append(OutsidePrice)
            .Max();
        var finable = breaches.ConvertAll(breach => breach with { Gain = breach.Gain - price * breach.Covered })
            .FindAll(breach => breach.Gain > 0);
        var (seen, hidden) = (finable.FindAll(own => own.Hidden == 0), finable.FindAll(own => own.Hidden > 0));
        var unseenFine = hidden.Select(own => own.Seen > 0 ? 0 : own.Gain / own.Hidden).Append(0).Max();
        if (seen.Exists(own => own.Gain > rules.FineCap?.Amount)
            || Audits(AuditProbability, unseenFine, hidden.Select(own => own.Gain).Append(0).Max(), rules)
                is not { } audits)
            return null;
        var found = audits * Math.Max(0, Accuracy(rules));
        var fine =
            finable.Select(breach => RoundedUp(breach.Gain / (breach.Seen + found * breach.Hidden))).Append(Fine).Max();
        return Math.Max(price, fine) > BreachGains.Strongest(Lever.Fine)
            ? null
            : new JointSetting(price, fine, audits, Exact);
    }

    // How much likelier an audit is to accuse a buyer who hides stock than one who does not.
    private static decimal Accuracy(EnforcementSettings rules) =>
        1 - (decimal)rules.AuditMisses - (decimal)rules.AuditFalseAlarms;

    // Raised until some fine, within any cap, takes back what hiding gains: in all, and for each unit. Null if none
    // does.
    private static decimal? Audits(decimal audits, decimal forAUnit, decimal inAll, EnforcementSettings rules)
    {
        var (accuracy, strongest) = (Accuracy(rules), BreachGains.Strongest(Lever.Fine));
        if (forAUnit > strongest * accuracy || inAll > rules.FineCap?.Amount * accuracy)
            return forAUnit + inAll == 0 ? audits : null;
        if (inAll > 0 && rules.FineCap is { } cap)
            audits = Math.Max(audits, RoundedUp(inAll / (cap.Amount * accuracy)));
        return forAUnit > strongest * audits * accuracy ? 1 : audits;
    }

    private static decimal RoundedUp(decimal amount) => Math.Round(amount, 4, MidpointRounding.ToPositiveInfinity);
}
