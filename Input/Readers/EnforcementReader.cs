using ActorMarket.Platform;

namespace ActorMarket.Input;

internal static class EnforcementReader
{
    public static EnforcementSettings Read(Field field)
    {
        var given = field.Mapping().Allowing(
            "outside_price", "fine", "audit_probability",
            "fine_cap", "audit_cost", "audit_misses", "audit_false_alarms", "sanctions");
        var fine = given["fine"];
        var isNamed = fine?.Text() is [var first, ..] && char.IsLetter(first);
        if (isNamed && fine!.Text() != "deterrent")
            throw fine.Error($"must be an amount for each unit, or 'deterrent', not {Phrases.Quote(fine.Text())}.");
        return new EnforcementSettings(
            given["outside_price"]?.Money(),
            isNamed ? null : fine?.Money(),
            given["audit_probability"]?.Fraction() ?? 0)
        {
            FineCap = given["fine_cap"] is { } cap ? Money.Of(cap.Number(Bounds.Total)) : null,
            AuditCost = given["audit_cost"]?.Money() ?? Money.Zero,
            AuditMisses = given["audit_misses"]?.Fraction() ?? 0,
            AuditFalseAlarms = given["audit_false_alarms"]?.Fraction() ?? 0,
            Sanctions = given["sanctions"] is { } steps ? Sanctions(steps) : [],
        };
    }

    private static ValueArray<Sanction> Sanctions(Field field)
    {
        List<Sanction> steps = [];
        foreach (var item in field.Items())
        {
            if (steps.Count == Limits.Sanctions)
                throw item.Node.Error($"'{field.Name}' can have up to {Limits.Sanctions} steps.");
            var given = item.Mapping().Allowing("name", "rounds", "fine", "audit_probability", "suspend");
            var step = new Sanction(
                given.Require("name").Identifier(),
                given.Require("rounds").Count(Limits.RoundsOfASanction),
                given["fine"]?.Money(),
                given["audit_probability"]?.Fraction(),
                given["suspend"]?.Flag() ?? false);
            if (EnforcementChecks.Faults(step, steps).FirstOrDefault(own => own.Fault is not null)
                is (var key, { } fault))
                throw given.Require(key).Error(fault);
            steps.Add(step);
        }
        return [.. steps];
    }
}
