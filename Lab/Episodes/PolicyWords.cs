using ActorMarket.Retailers;

namespace ActorMarket.Lab;

/// <summary>Tells what a policy does in each standing that it comes to.</summary>
internal static class PolicyWords
{
    private const string Honest = "keeps the rules";

    public static string Of(IEnumerable<Visit> visits, int rounds)
    {
        var byStep =
            visits.Where(visit => visit.Chosen.Move is not null).GroupBy(visit => visit.Terms.Standing.Step).ToList();
        var parts = byStep.ConvertAll(step => Habit([.. step], rounds, where: step.First().Terms switch
        {
            { Sanctions.Count: 0 } => "",
            { Standing.IsGood: true } => " while in good standing",
            var terms => $" while {terms.StandingName}",
        }));
        return parts.Count == 1 ? parts[0] : $"{string.Join(", ", parts[..^1])}, and {parts[^1]}";
    }

    // Its commonest way of cheating, and when.
    private static string Habit(List<Visit> visits, int rounds, string where)
    {
        var cheating = visits.FindAll(visit => !visit.Chosen.Move!.IsTruth);
        if (cheating.Count == 0)
            return Honest + where;
        var commonest = cheating.GroupBy(visit => Deed(visit.Chosen.Move!).Words)
            .MaxBy(same => same.Sum(visit => visit.Chance))!;
        var sizes = commonest.Select(visit => Deed(visit.Chosen.Move!).Units.Count).Distinct().ToList();
        var deed = commonest.Key.Replace(
            "#", (sizes.Count > 1 ? "up to " : "") + Phrases.Counted(sizes.Max(), "unit"), StringComparison.Ordinal);

        var (first, share) =
            (cheating[0].Round, cheating.Sum(visit => visit.Chance) / visits.Sum(visit => visit.Chance));
        if (first > visits[0].Round && 2 * first >= rounds)
            return $"{Honest}{where} (but {deed} from round {first + 1} on)";
        return cheating.Count == visits.Count
            ? deed + where
            : $"{deed} in {Math.Clamp(share, 0.01, 0.99):0%} of rounds{where}";
    }

    private static (string Words, Units Units) Deed(Move move) => move switch
    {
        { Conduct: Conduct.Refuse, IsBreach: true } => ("refuses a contract for #", move.Liability.Seen.Units),
        { Liability.Hides: true } => ("hides #", move.Liability.Found!.Value.Units - move.Liability.Seen.Units),
        { IsBreach: true } => ("asks for # that it cannot sell", move.Liability.Seen.Units),
        _ => ("makes a false report that no check can see", Units.Zero),
    };
}
