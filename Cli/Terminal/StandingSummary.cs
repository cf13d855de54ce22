using static ActorMarket.Cli.Screen;
using static ActorMarket.Reporting.Wording;

namespace ActorMarket.Cli;

/// <summary>Who came under sanctions in a run, and when.</summary>
internal static class StandingSummary
{
    public static void Print(RunMeasures run)
    {
        if (run.Standings is not { } timeline)
            return;
        var onRecord = Enumerable.Range(0, run.OfRetailers.Count)
            .Where(i => run.OfRetailers[i].Violations > 0)
            .OrderByDescending(i => run.OfRetailers[i].RoundsSanctioned)
            .ToList();
        if (onRecord.Count == 0)
        {
            Heading("Everyone stayed in good standing");
            return;
        }
        Table(
            "Standing through time",
            onRecord,
            FewRows,
            Text<int>("retailer", i => run.Market.Roster[i].Name),
            Text<int>("standing", i => string.Concat(
                timeline.Of(i, run.OfRounds.Rounds).Select(stretch => stretch.Step == 0 ? "." : $"{stretch.Step}"))),
            Number<int>("violations", i => $"{run.OfRetailers[i].Violations}"),
            Number<int>("false alarms", i => $"{run.OfRetailers[i].FalseAlarms}"),
            Number<int>("sat out", i => $"{run.OfRetailers[i].RoundsSuspended}"));
        var steps = run.Market.Scenario.Enforcement.Sanctions.Select((step, i) => $"{i + 1} is {step.Name}");
        var each = timeline.StretchLength == 1
            ? "a round"
            : $"the lowest step in {Count(timeline.StretchLength, "round")}";
        Line($"Each mark is {each}: a dot is good standing, {string.Join(", ", steps)}.");
    }
}
