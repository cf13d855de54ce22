using MathNet.Numerics.Distributions;

namespace ActorMarket.Simulation.Input;

/// <summary>What demand is taken to be in a period whose sales equal its stock.</summary>
internal enum SoldOut
{
    AsSold,
    Estimate,
}

/// <summary>
/// Estimates the demand that went unrecorded when a store sold out. A line's demand is taken as normal and steady. Its
/// mean and deviation are fitted by maximum likelihood, with each sold-out period as a censored observation (the Tobit
/// model), by the EM algorithm. Such a period then gets its expected demand, given that it reached the stock.
/// </summary>
internal static class SoldOutPeriods
{
    /// <summary>With fewer periods that did not sell out, the likelihood says next to nothing.</summary>
    public const int FewestExact = 3;

    private const int MostSteps = 1000;
    private const double Tolerance = 1e-6;

    // That of rounding to whole units, which keeps a line with constant sales from having none.
    private const double LeastVariance = 1.0 / 12;

    public static string NoShortage(Table table) =>
        $"{table["demand"]!.Heading} is never above the stock, so no shortage can show and nothing will be traded. "
        + "Sales are not demand: they stop when a store sells out.";

    /// <summary>Each period's demand, or null where too few periods show theirs.</summary>
    public static long[]? Demands(IReadOnlyList<(long Sold, long Stock)> periods)
    {
        var exact = periods.Where(period => period.Sold != period.Stock).Select(period => (double)period.Sold).ToList();
        if (exact.Count < FewestExact)
            return null;
        var (mean, sd) = Fit(exact, [.. periods.Where(p => p.Sold == p.Stock).Select(p => Threshold(p.Stock))]);

        // Fractions carry over to the next such period, or a slow seller's would all be rounded away.
        var demands = new long[periods.Count];
        var owed = 0.0;
        foreach (var (i, (sold, stock)) in periods.Index())
        {
            demands[i] = sold;
            if (sold != stock)
                continue;
            owed += Math.Max(0, Above(Threshold(stock), mean, sd).Mean - sold);
            var lost = (long)Math.Round(owed);
            demands[i] += lost;
            owed -= lost;
        }
        return demands;
    }

    // Whole units: a demand of at least 10 is a normal draw of at least 9.5.
    private static double Threshold(long stock) => stock - 0.5;

    private static (double Mean, double Sd) Fit(List<double> exact, List<double> thresholds)
    {
        var count = exact.Count + thresholds.Count;
        var mean = exact.Concat(thresholds).Average();
        var sd = Deviation(exact.Concat(thresholds).Sum(value => (value - mean) * (value - mean)));
        for (var step = 0; step < MostSteps; step++)
        {
            var tails = thresholds.ConvertAll(threshold => Above(threshold, mean, sd));
            var next = (exact.Sum() + tails.Sum(tail => tail.Mean)) / count;
            var nextSd = Deviation(
                exact.Sum(value => (value - next) * (value - next))
                + tails.Sum(tail => tail.Variance + (tail.Mean - next) * (tail.Mean - next)));
            var change = Math.Abs(next - mean) + Math.Abs(nextSd - sd);
            (mean, sd) = (next, nextSd);
            if (change < Tolerance * sd)
                break;
        }
        return (mean, sd);

        double Deviation(double squares) => Math.Sqrt(Math.Max(LeastVariance, squares / count));
    }

    // The moments of a normal variable, given that it is above the threshold.
    private static (double Mean, double Variance) Above(double threshold, double mean, double sd)
    {
        // Far out, both terms of the hazard vanish, and it tends to z + 1/z.
        var z = (threshold - mean) / sd;
        var hazard = z > 20 ? z + 1 / z : Normal.PDF(0, 1, z) / Normal.CDF(0, 1, -z);
        return (mean + sd * hazard, sd * sd * Math.Max(0, 1 + z * hazard - hazard * hazard));
    }
}
