using MathNet.Numerics.Statistics;

namespace ActorMarket.Lab;

/// <summary>
/// One whole run of a scenario, with its own strategies, as a row of numbers: each a mean for a round after any
/// warm-up.
/// </summary>
internal static class Replication
{
    private static readonly (string Name, Func<RoundOutcome, Measures, double> Of)[] Columns =
    [
        ("surplus", (_, totals) => (double)totals.Surplus),
        ("gains", (_, totals) => (double)totals.Gain),
        ("platform_balance", (_, totals) => (double)totals.PlatformBalance),
        ("units_shipped", (_, totals) => totals.UnitsShipped),
        ("units_in_breach", (_, totals) => totals.UnitsInBreach),
        ("fines", (_, totals) => (double)totals.Fines),
        ("gain_over_truth", (_, totals) => (double)totals.GainOverTruth),
        ("inequitability", (round, _) =>
            round.Retailers.Select(retailer => retailer.Result.Utility.AsDouble()).PopulationVariance()),
    ];

    // Where stock carries over. Like every profit in a study, these count stock at cost.
    private static readonly (string Name, Func<RoundOutcome, Measures, double> Of)[] WithShelves =
    [
        .. Columns,
        ("worth", (round, _) => (round.Retailers.Sum(own => own.Payoff) + round.PlatformBalance).AsDouble()),
        ("profit", (_, totals) => (double)(totals.WithTransfers.Profit + totals.WithTransfers.StockBuilt)),
        ("sold", (_, totals) => totals.WithTransfers.Sold),
        ("lost", (_, totals) => totals.WithTransfers.Lost),
        ("expired", (_, totals) => totals.WithTransfers.Expired),
        ("carried", (_, totals) => totals.WithTransfers.Carried),
    ];

    // The others add up over retailers, so that one's gain can hide behind another's loss.
    private const string OfBestDeviant = "most_over_truth";

    public static IReadOnlyList<string> MeasureNames(bool carriesOver, int format) =>
    [
        .. (carriesOver ? WithShelves : Columns).Select(column => column.Name),
        .. format >= 3 ? [OfBestDeviant] : Array.Empty<string>(),
    ];

    /// <summary>
    /// The first is the scenario's own run. Before format 3, near seeds shared nearly all their runs.
    /// </summary>
    public static Seed SeedOf(int replication, Seed seed, int format) => replication == 1 || format < 3
        ? new Seed(unchecked(seed.Value + replication - 1))
        : seed.For("replication", replication);

    /// <summary>The rows of a batch, end to end. The same function serves this process and every worker.</summary>
    public static double[] Run(
        string scenario, int first, int count, int format, LoadOptions options, StudyControl control)
    {
        var world = ScenarioFile.Parse(scenario, "the sweep's scenario", options.OfSent());
        var measures = MeasureNames(world.Scenario.CarriesOver, format).Count;
        var rows = control.Map("replication", count, i =>
            Row(world.Reseeded(SeedOf(first + i, world.Scenario.Seed, format)), control));
        return [.. rows.SelectMany(row => row[..measures])];
    }

    private static double[] Row(World world, StudyControl control)
    {
        using var retailers = new RetailerSet(world.Whole, control.Log);
        var (scenario, columns) = (world.Scenario, world.Scenario.CarriesOver ? WithShelves : Columns);
        var (sums, warmUp) = (new double[columns.Length], WarmUp.Within(scenario.Rounds, scenario));
        var overTruth = new double[world.Roster.Count];
        foreach (var played in retailers.PlayAll().Skip(warmUp))
        {
            var round = Counterfactual.WithGainsOverTruth(world.Whole, played);
            control.Cancellation.ThrowIfCancellationRequested();
            var totals = Measures.Of(round);
            for (var column = 0; column < sums.Length; column++)
                sums[column] += columns[column].Of(round, totals);
            for (var retailer = 0; retailer < overTruth.Length; retailer++)
                overTruth[retailer] += round.Retailers[retailer].GainOverTruth.AsDouble();
        }
        return [.. sums.Append(overTruth.Max()).Select(sum => sum / (scenario.Rounds - warmUp))];
    }
}
