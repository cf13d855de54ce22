using System.CommandLine;
using ActorMarket.Lab;
using ActorMarket.Reporting;
using ActorMarket.Simulation;
using static ActorMarket.Cli.Screen;
using static ActorMarket.Reporting.Wording;

namespace ActorMarket.Cli;

internal sealed class SweepCommand : StudyVerb
{
    public const string Kind = "sweep";

    private const int UsualReplications = 100;

    private readonly Option<string[]> _vary = new("--vary")
    {
        Description = "A setting and the values to try. Repeat it to cross several.",
        HelpName = "KEY=A,B,…",
    };

    private readonly Option<string?> _mechanisms =
        new("--mechanisms") { Description = "Short for --vary mechanism=….", HelpName = "A,B,…" };

    private readonly Option<int?> _replications = Flags.Count(
        "--replications",
        $"Runs of each combination, on paired seeds; {UsualReplications} by default.",
        SweepPlan.MostRows);

    public SweepCommand() : base(
        Kind,
        "Run a scenario many times over, for every combination of some settings.",
        "sweep examples/star.yaml --mechanisms wvt,vcg --vary network.cost=5,10,20",
        "sweep examples/star.yaml --vary retailers.count=5,10,20 --nodes 3 --out runs/sizes") =>
            TakesScenario([_vary, _mechanisms, _replications, .. ClusterFlags.ForSubmitting]);

    /// <summary>Does the batches that are left, here or on a cluster.</summary>
    public static async Task<Findings> Finish(
        SweepJob sweep, ParseResult given, StudyControl control, OutputFolder? folder)
    {
        try
        {
            using var access = new ClusterAccess();
            if (sweep.Pending.Count > 0 && await access.Open(given, journal: null, control.Cancellation) is { } cluster)
                await RunOn(cluster, sweep, given.GetValue(Flags.Hocon), control);
            else
                sweep.RunHere(given.Loading(), control);
        }
        catch (Exception error) when (folder is not null && RunPlayer.CanResumeAfter(error))
        {
            throw RunPlayer.Resumable(error, folder);
        }

        var (plan, summaries) = (sweep.Plan, sweep.Summaries());
        var result = new
        {
            plan.Replications,
            Summary = summaries.Select(row =>
                new { Setting = plan.Axes.Zip(row.Values).ToDictionary(), row.Measure, row.Value, row.AgainstFirst }),
        };
        return new Findings(result, Answer(plan, summaries), () => Print(plan, summaries))
        {
            Seed = plan.SeedOf(0),
            CouldTrade = summaries.Exists(row => row is { Measure: "units_shipped", Value.Mean: > 0 }),
            Save = to =>
            {
                WriteRows(to, sweep);
                StudyFigures.Of(plan, summaries).Save(to.File, "sweep");
            },
        };
    }

    protected override Func<StudyControl, OutputFolder?, Task<Findings>> Prepare(ParseResult given)
    {
        string[] mechanisms = given.GetValue(_mechanisms) is { } names ? [$"mechanism={names}"] : [];
        var axes = mechanisms.Concat(given.GetValue(_vary) ?? []).Select(SweepPlan.ParseAxis).ToList();
        var plan = SweepPlan.Cross(
            axes, given.GetValue(_replications) ?? UsualReplications, settings => given.LoadWorld(further: settings));
        return (control, folder) =>
        {
            folder?.File(SweepJob.PlanFile);
            folder?.File(SweepJob.BatchesFile);
            return Finish(SweepJob.Start(plan with { Source = SourceOf(given) }, folder?.Path), given, control, folder);
        };
    }

    private static Task RunOn(ClusterTarget cluster, SweepJob sweep, string? hoconFile, StudyControl control)
    {
        return BatchScheduler.Run(cluster, hoconFile, sweep.Pending, OrderOf, Record, control.Cancellation);

        WorkOrder OrderOf(int batch)
        {
            var (scenario, first, count) = sweep.WorkOf(batch);
            return new WorkOrder(scenario, first, count, sweep.Plan.Format);
        }

        void Record(int batch, double[] rows)
        {
            if (!sweep.Record(batch, rows))
                throw new RunHaltedException("a worker's rows do not fit the sweep. Is it running another release?");
            control.OnProgress(sweep.Progress);
        }
    }

    private static void WriteRows(OutputFolder folder, SweepJob sweep)
    {
        var plan = sweep.Plan;
        using var csv =
            new CsvFile(folder.File("rows.csv"), [.. plan.Axes, "replication", .. plan.Measures, "run_seed"]);
        foreach (var (number, rows) in sweep.Rows().Index())
        {
            var (values, first) = (plan.Cells[number].Values.Select(CsvCell.Of).ToList(), plan.SeedOf(number));
            foreach (var (index, row) in rows.Index())
            {
                var seed = Replication.SeedOf(index + 1, first, plan.Format);
                csv.Row([.. values, index + 1, .. row.Select(value => CsvCell.Of(value)), seed.Value]);
            }
        }
    }

    private static string Answer(SweepPlan plan, List<SweepSummary> summaries)
    {
        var measure = plan.Measures.Contains("worth") ? "worth" : "surplus";
        var best = summaries.Where(row => row.Measure == measure).MaxBy(row => row.Value.Mean)!;
        var setting = string.Join(", ", plan.Axes.Zip(best.Values, (axis, value) => $"{axis} = {value}"));
        return plan.Cells.Count == 1
            ? $"The {measure} is {PlusMinus(best.Value, 1)} a round."
            : $"The {measure} was highest, at {PlusMinus(best.Value, 1)} a round, with {setting}.";
    }

    private static void Print(SweepPlan plan, List<SweepSummary> summaries)
    {
        Line($"{Count(plan.Cells.Count, "combination")}, {Count(plan.Replications, "run")} of each.");
        Line("Each run has a seed of its own, so they are independent as far as the scenario is random.");
        var warmUps = plan.Cells.Select(cell => cell.WarmUp).OfType<int>().Distinct().Order().ToList();
        if (warmUps.Count > 0)
            Line(
                $"Stock carries over, so the first {(warmUps.Count > 1 ? $"{warmUps[0]:N0} to " : "")}"
                    + $"{Count(warmUps[^1], "round")} of each are a warm-up.\n"
                    + "worth: what the market adds to the retailers' and the platform's profit. lost, expired: units.");
        string[] shown = warmUps.Count > 0
            ? ["worth", "lost", "expired", "platform_balance"]
            : ["surplus", "platform_balance", plan.Format < 3 ? "gain_over_truth" : "most_over_truth"];
        Table(
            "Means for a round (± is a 95% interval)",
            [.. summaries.Chunk(plan.Measures.Count)],
            4 * FewRows,
            [
                .. plan.Axes.Select((axis, i) => Text<SweepSummary[]>(axis, cell => cell[0].Values[i])),
                .. shown.Select(measure =>
                    Number<SweepSummary[]>(
                        measure,
                        cell => PlusMinus(
                            cell.Single(row => row.Measure == measure).Value, warmUps.Count > 0 ? 1 : 0))),
            ]);
        if (shown[^1] is "gain_over_truth" or "most_over_truth")
            Line(
                plan.Format < 3
                    ? "\ngain_over_truth is pooled over the retailers, and can hide one that gains."
                    : "\nmost_over_truth: what cheating gained whoever did best by it in each run, its luck included.");
        Caveats.OfMissingIntervals(summaries.Where(row => shown.Contains(row.Measure)).Select(row => row.Value));
    }
}
