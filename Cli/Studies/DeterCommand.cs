using System.CommandLine;
using ActorMarket.Lab;
using ActorMarket.Platform;
using ActorMarket.Reporting;
using ActorMarket.Simulation;
using ActorMarket.Simulation.Input;
using static ActorMarket.Cli.Screen;
using static ActorMarket.Reporting.Wording;

namespace ActorMarket.Cli;

internal sealed class DeterCommand : StudyVerb
{
    private const int MostUsualDraws = 20;
    private const string OutOfReach = "out of reach";

    private readonly Option<int?> _draws = Flags.Draws($"By default the scenario's rounds, up to {MostUsualDraws}.");

    private readonly Option<int?> _episode = Flags.Count(
        "--episode",
        "Find the fewest audits over this many rounds in a row, with and without sanctions.",
        Limits.RoundsOfAnEpisode);

    public DeterCommand() : base(
        "deter",
        "Find the least outside price, fine and audit probability that stop each breach.",
        "deter examples/market.yaml --out runs/deterrence",
        "deter examples/sanctions.yaml --episode 20 --out runs/audits") => TakesScenario(_draws, _episode);

    protected override Func<StudyControl, OutputFolder?, Task<Findings>> Prepare(ParseResult given)
    {
        var world = given.LoadWorld();
        if (given.RoundsInARow(_episode, world) is { } rounds)
            return OverAnEpisode(world, rounds, given.GetValue(_draws));
        return Then(control =>
        {
            var draws = given.GetValue(_draws) ?? Math.Min(world.Scenario.Rounds, MostUsualDraws);
            var searched = SearchedRounds.Of(world.Whole, draws, control);
            var found = Deterrence.FindIn(world, searched, control);
            return new Findings(found, Answer(found), () => Print(world, searched, found))
            {
                Scenario = world.Scenario,
                Caveat = Caveats.OfOneRound(world.Scenario),
                Save = folder => StudyFigures.Of(found).Save(folder.File, "deterrence"),
                CouldTrade = found.CouldTrade,
            };
        });
    }

    private Func<StudyControl, OutputFolder?, Task<Findings>> OverAnEpisode(World world, int rounds, int? draws)
    {
        if (world.Scenario.CarriesOver)
            throw new InputException(
                new Location(_episode.Name),
                "where stock carries over, no best policy is known. Try 'deviate --episode'.");
        return Then(control =>
        {
            var found = EpisodeDeterrence.Find(world, rounds, control, draws);
            return new Findings(found, AuditPlanSummary.Answer(found), () => AuditPlanSummary.Print(world, found))
            {
                Scenario = world.Scenario,
                Save = folder => StudyFigures.Of(found).Save(folder.File, "audits"),
                CouldTrade = found.CouldTrade,
            };
        });
    }

    private static void Print(World world, SearchedRounds searched, Deterrence found)
    {
        PrintJoint(found, world.Scenario.Enforcement);
        Line($"\nUnder {world.Scenario.Mechanism.Kind.Name}, over {Count(found.Draws, "round")}.");
        Caveats.OfRounds(searched, world.Whole);
        Table(
            "For one retailer alone: the least setting at which each breach gains nothing over keeping every rule",
            found.Thresholds,
            int.MaxValue,
            Text<Threshold>("breach", threshold => threshold.Breach.Name()),
            Text<Threshold>("lever", threshold => threshold.Lever.Name()),
            Number<Threshold>("least", Least),
            Number<Threshold>("gain at 0", threshold => Amount(threshold.GainOverNoBreachAtZero.Amount)),
            Text<Threshold>("last deterred", LastDeterred));
        Line("\nIn the table each lever moves alone, and the others stay as in the scenario.");
        if (found.Thresholds.Any(threshold => threshold.LeastAgainstNoBreach is null))
            Line($"{OutOfReach}: the breach pays at every setting of that lever, so another must move too.");
        if (found.Thresholds.Any(threshold => !threshold.Exact))
            Line("≈: not proved. It rests on the reports and rounds that were tried, and more may be needed.");
    }

    private static string Answer(Deterrence found) => found.StopsEveryBreach switch
    {
        null => "No setting of the levers was found that stops every breach.",
        { Exact: true } => "These settings together stop every breach in the rounds searched.",
        _ => "These settings together stop every breach that was tried, by one retailer or by a pair.",
    };

    private static void PrintJoint(Deterrence found, EnforcementSettings own)
    {
        if (found is { StopsEveryBreach: null, StopsLoneBreaches: { } lone })
            Line($"A pair may still gain. One retailer alone is stopped by {InYaml(lone)}.");
        if (found is not { StopsEveryBreach: { } joint, StopsLoneBreaches: { } alone })
            return;
        Line();
        Line($"  enforcement: {InYaml(joint)}");
        Line();
        if (found.Pairs.LastDeterred is [var first, var second])
            Line($"It takes that much to stop {first} and {second} together. One alone is stopped by {InYaml(alone)}.");
        Line(
            $"For one retailer alone that is {(alone.Exact ? "proved" : "no proof")}. "
                + $"Pairs were searched in {found.Pairs.Searched:N0} of {Count(found.Pairs.Possible, "case")}, "
                + "each a pair in a round.");
        Line($"Not covered: {string.Join("; ", found.NotCovered)}. See 'actormarket deviate'.");
        if (joint.AuditProbability > (decimal)own.AuditProbability && own.FineCap is null)
            Line("Fewer audits need a larger fine. To find it, set enforcement.audit_probability.");

        static string InYaml(JointSetting setting) =>
            $"{{outside_price: {setting.OutsidePrice:0.####}, fine: {setting.Fine:0.####}, "
                + $"audit_probability: {setting.AuditProbability}}}";
    }

    private static string Least(Threshold threshold) =>
        threshold.LeastAgainstNoBreach is { } least ? $"{(threshold.Exact ? "" : "≈ ")}{least:0.####}" : OutOfReach;

    private static string LastDeterred(Threshold threshold) => threshold switch
    {
        { LeastAgainstNoBreach: null, RetailerAgainstNoBreach: { } undeterred } => $"not {undeterred.Name}",
        { RetailerAgainstNoBreach: { } last } => last.Name,
        { Exact: true } => "never pays alone",
        _ => "none found",
    };
}
