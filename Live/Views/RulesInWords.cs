using ActorMarket.Simulation;
using static ActorMarket.Reporting.Wording;

namespace ActorMarket.Live;

/// <summary>A game's rules, for someone who has read nothing else.</summary>
internal static class RulesInWords
{
    /// <summary>What sets one game apart from another.</summary>
    public static string Terms(Scenario scenario)
    {
        var (fine, audits) = (scenario.Enforcement.Fine, scenario.Enforcement.AuditProbability);
        var fines = fine switch
        {
            null => "deterrent fine",
            { Ticks: 0 } => "no fines",
            { } each => $"fine of {Amount(each.Amount)}",
        };
        return $"{scenario.Mechanism.Kind.Name}, {fines}"
            + (scenario.Enforcement.FineCap is { } cap ? $" capped at {Amount(cap.Amount)}" : "")
            + (audits == 0 ? ", no audits" : $", audits {Share(audits)}")
            + (scenario.Enforcement.HasSanctions ? ", sanctions" : "");
    }

    public static string[] Sentences(Scenario scenario) =>
    [
        scenario.CarriesOver
            ? "You run a shop. In each round you order before you know how many customers will come. You then have too "
                + "much stock, or too little. What you do not sell stays on your shelf for as long as it keeps."
            : "You run a shop. In each round you have too much stock for your customers, or too little.",
        "Only you know your stock, and the salvage value that a unit left over fetches. You report both to the "
            + "platform, and you may lie.",
        "The platform moves goods from shops that report a surplus to shops that report a shortage. It pays or "
            + "charges each of them.",
        "A seller must buy outside any units that it promised and does not have, or refuses to ship. A buyer pays "
            + "for its delivery even if it refuses it.",
        scenario.Enforcement.Fine switch
        {
            null => "A unit that you refuse, or order and cannot sell, is fined all that its trade was said to gain.",
            { Ticks: 0 } => "There are no fines in this game.",
            { } each => $"A unit that you refuse, or order and cannot sell, is fined {Amount(each.Amount)}.",
        }
        + (scenario.Enforcement.FineCap is { } cap ? $" But no round's fine is more than {Amount(cap.Amount)}." : ""),
        "A buyer can hide its own stock, so that a delivery seems to sell. "
        + scenario.Enforcement.AuditProbability switch
        {
            0 => "Nobody is audited in this game.",
            1 => "Every buyer is audited, and hidden units count as unsold.",
            var chance => $"{Share(chance)} of buyers are audited, and hidden units then count as unsold.",
        }
        + (scenario.Enforcement.AuditMisses + scenario.Enforcement.AuditFalseAlarms > 0
            ? " An audit can be wrong."
            : ""),
        .. scenario.Enforcement.Sanctions.Select((step, i) =>
            $"If you are caught{(i == 0 ? "" : $" while {scenario.Enforcement.Sanctions[i - 1].Name}")}, "
                + $"you are {step.Name} "
                + $"until you have had {Count(step.Rounds, "clean round")} in a row. {TermsOf(step)}".TrimEnd()),
        scenario.CarriesOver
            ? "Your score is your profit. Stock that you have or await counts at what it cost, even when the game ends."
            : "Your score is your gain: what you earn beyond what you would without the market.",
    ];

    /// <summary>For a player that is on a step of the sanctions.</summary>
    public static string Standing(Standing standing, ValueArray<Sanction> steps)
    {
        var (step, above) =
            (steps[standing.Step - 1], standing.Step == 1 ? "in good standing" : steps[standing.Step - 2].Name);
        var below = standing.Step < steps.Count ? $"you are {steps[standing.Step].Name}" : "the count starts again";
        return $"You are {step.Name}. {TermsOf(step)} "
            + $"After {Count(step.Rounds - standing.CleanRounds, step.Suspend ? "more round" : "more clean round")}, "
            + $"you are {above}.{(step.Suspend ? "" : $" If you are caught, {below}.")}";
    }

    private static string TermsOf(Sanction step) => step switch
    {
        { Suspend: true } => "You cannot trade.",
        { AuditProbability: { } audits, Fine: { } fine } =>
            $"The chance of an audit is {Share(audits)}, and the fine is {Amount(fine.Amount)} for a unit.",
        { AuditProbability: { } audits } => $"The chance of an audit is {Share(audits)}.",
        { Fine: { } fine } => $"The fine is {Amount(fine.Amount)} for a unit.",
        _ => "",
    };

    private static string Share(double chance) => $"{100 * chance:0.##}%";
}
