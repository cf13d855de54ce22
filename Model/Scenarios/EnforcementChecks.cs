using ActorMarket.Platform;

namespace ActorMarket.Model;

internal static class EnforcementChecks
{
    /// <summary>Each key, with what is wrong with it or null.</summary>
    public static IEnumerable<(string Key, string? Fault)> Faults(EnforcementSettings rules) =>
    [
        ("outside_price", Bounds.Amount.Fault(rules.OutsidePrice?.Amount ?? 0)),
        ("fine", Bounds.Amount.Fault(rules.Fine?.Amount ?? 0)),
        ("audit_probability", Bounds.Fraction.Fault(rules.AuditProbability)),
        ("fine_cap", Bounds.Total.Fault(rules.FineCap?.Amount ?? 0)),
        ("audit_cost", Bounds.Amount.Fault(rules.AuditCost.Amount)),
        ("audit_misses", Bounds.Fraction.Fault(rules.AuditMisses)),
        ("audit_false_alarms", Bounds.Fraction.Fault(rules.AuditFalseAlarms)),
        ("sanctions", rules.Sanctions.Count > Limits.Sanctions ? $"can have up to {Limits.Sanctions} steps." : null),
        .. rules.Sanctions.SelectMany((step, i) => Faults(step, rules.Sanctions.Take(i)))
            .Select(own => ($"sanctions.{own.Key}", own.Fault)),
    ];

    public static IEnumerable<(string Key, string? Fault)> Faults(Sanction step, IEnumerable<Sanction> above)
    {
        const string NoTerms = "cannot go with 'suspend', as a suspended retailer is neither fined nor audited.";
        return
        [
            ("name", ScenarioChecks.NameFault(step.Name)),
            ("name", IsCalled(Standing.GoodName)
                ? "cannot be 'good', which is the standing that everyone begins in."
                : null),
            ("name", above.Any(other => IsCalled(other.Name)) ? $"is {Phrases.Quote(step.Name)} for two steps." : null),
            ("rounds", Bounds.RoundsOfASanction.Fault((decimal)step.Rounds)),
            ("fine", step is { Suspend: true, Fine: not null } ? NoTerms : Bounds.Amount.Fault(step.Fine?.Amount ?? 0)),
            ("audit_probability", step is { Suspend: true, AuditProbability: not null } ? NoTerms : null),
            ("audit_probability", Bounds.Fraction.Fault(step.AuditProbability ?? 0)),
        ];

        bool IsCalled(string name) => string.Equals(step.Name, name, StringComparison.OrdinalIgnoreCase);
    }
}
