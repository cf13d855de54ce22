using MathNet.Numerics.Statistics;

namespace ActorMarket.Lab;

/// <summary>
/// One whole run of a scenario, with its own strategies, as a row of numbers: each a mean for a round.
/// </summary>
internal static class Replication
{
    private static readonly (string Name, Func<RoundOutcome, double> Of)[] Measures =
    [
        ("surplus", round => round.Clearing.Surplus.AsDouble()),
        ("gains", round => round.Retailers.Sum(retailer => retailer.Result.Gain).AsDouble()),
        ("platform_balance", round => round.PlatformBalance.AsDouble()),
        ("units_shipped", round => round.Clearing.Shipments.Sum(lane => lane.Units).Count),
        ("units_in_breach", round =>
            round.Retailers.SelectMany(retailer => retailer.Violations).Sum(violation => violation.Units).Count),
        ("fines", round => round.Retailers.Sum(retailer => retailer.Result.Fine).AsDouble()),
        ("gain_over_truth", round => round.Retailers.Sum(retailer => retailer.GainOverTruth).AsDouble()),
        ("inequitability", round =>
            round.Retailers.Select(retailer => retailer.Result.Utility.AsDouble()).PopulationVariance()),
    ];

    public static IReadOnlyList<string> MeasureNames { get; } = Array.ConvertAll(Measures, measure => measure.Name);

    /// <summary>The rows of a batch, end to end. The same function serves this process and every worker.</summary>
    public static double[] Run(string scenario, int first, int count, LoadOptions options, StudyControl control)
    {
        var world = ScenarioFile.Parse(scenario, "the sweep's scenario", options with { MayReadFiles = false });
        return
        [
            .. control
                .Map("replication", count, i =>
                    Row(world.Reseeded(new Seed(unchecked(world.Scenario.Seed.Value + first + i - 1))), control))
                .SelectMany(row => row),
        ];
    }

    private static double[] Row(World world, StudyControl control)
    {
        using var players = new Players(world);
        var sums = new double[Measures.Length];
        foreach (var round in players.PlayAll().Select(outcome => Counterfactual.Attach(world, outcome)))
        {
            control.Cancellation.ThrowIfCancellationRequested();
            for (var measure = 0; measure < sums.Length; measure++)
                sums[measure] += Measures[measure].Of(round);
        }
        return Array.ConvertAll(sums, sum => sum / world.Scenario.Rounds);
    }
}
