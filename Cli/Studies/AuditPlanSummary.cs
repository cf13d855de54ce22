using ActorMarket.Lab;
using ActorMarket.Simulation;
using static ActorMarket.Cli.Screen;
using static ActorMarket.Reporting.Wording;

namespace ActorMarket.Cli;

/// <summary>What <c>deter --episode</c> prints.</summary>
internal static class AuditPlanSummary
{
    public static string Answer(EpisodeDeterrence found)
    {
        var alone = $"With fines alone, {Enough(found.Plans[0])}.";
        return found.Plans is [_, var longRun, ..]
            ? $"{alone} With the sanctions, {Enough(longRun)} in the long run."
            : alone;

        string Enough(AuditPlan plan) => plan.AuditProbability is { } share
            ? $"auditing {Share(share, found)} of buyers stops every breach{(found.Exact ? "" : " that was tried")}"
            : "no share of audits stops every breach";
    }

    public static void Print(World world, EpisodeDeterrence found)
    {
        if (found.Plans is [_, { UnravelsFrom: { } round }, ..])
            Line($"In a game that ends after round {found.Episode:N0}, a breach then pays from round {round:N0} on.");
        Table(
            "The fewest audits in good standing, and what they cost in a mean round if everyone is honest",
            found.Plans,
            int.MaxValue,
            Text<AuditPlan>("policing", plan => plan.Policing.Name()),
            Number<AuditPlan>(
                "share", plan => plan.AuditProbability is { } share ? Share(share, found) : "none will do"),
            Number<AuditPlan>("audits", plan => Cost(plan, costs => costs.Audits)),
            Number<AuditPlan>("their cost", plan => Cost(plan, costs => costs.AuditCost)),
            Number<AuditPlan>("trade lost", plan => Cost(plan, costs => costs.TradeLost)),
            Number<AuditPlan>("honest punished", plan => Cost(plan, costs => costs.FalseAlarms, decimals: 4)),
            Text<AuditPlan>("last deterred", plan =>
                $"{(plan.AuditProbability is null ? "not " : "")}{plan.Retailer}"));
        Line($"\nUnder {world.Scenario.Mechanism.Kind.Name}, with the scenario's fine and cap. "
            + "A step with its own share of audits keeps it.");
        Line("Not covered: lies that the platform cannot see, rings, and a second name. See 'actormarket deviate'.");
        if (!found.Exact)
            Line($"≈: not proved. It rests on the reports tried, "
                + $"in {Count(found.Draws, "draw")} of each round, and more may be needed.");

        static string Cost(AuditPlan plan, Func<EnforcementCosts, double> figure, int decimals = 2) =>
            Figure(plan.Costs is null ? double.NaN : figure(plan.Costs), decimals);
    }

    private static string Share(decimal share, EpisodeDeterrence found) =>
        $"{(found.Exact ? "" : "≈ ")}{100 * share:0.##}%";
}
