using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace ActorMarket.Lab;

/// <summary>
/// A mean with its 95% confidence interval, by Student's t. With under two samples the ends are not numbers.
/// </summary>
public sealed record Estimate(double Mean, double Low, double High)
{
    // Beyond this the quantile no longer moves in its third decimal, and MathNet's search for it is slow.
    private const int ManyDegrees = 5000;

    public static Estimate Of(IEnumerable<double> samples)
    {
        var running = new RunningStatistics(samples);
        var margin = running.Count < 2 ? double.NaN
            : StudentT.InvCDF(0, 1, Math.Min(running.Count - 1, ManyDegrees), 0.975) * running.StandardDeviation
                / Math.Sqrt(running.Count);
        return new Estimate(running.Mean, running.Mean - margin, running.Mean + margin);
    }
}
