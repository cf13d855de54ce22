using System.Collections.Concurrent;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace ActorMarket.Lab;

/// <summary>
/// A mean with its 95% confidence interval. Where the samples are too few for one, its ends are not numbers.
/// </summary>
public sealed record Estimate(double Mean, double Low, double High)
{
    internal const int FewestSamples = 30;

    /// <summary>How many samples must differ from the commonest value.</summary>
    internal const int FewestExceptions = 20;

    // Beyond this the quantile no longer moves in its third decimal, and MathNet's search for it is slow.
    private const int ManyDegrees = 5000;

    private static readonly ConcurrentDictionary<long, double> Quantiles = [];

    internal bool HasInterval => double.IsFinite(High);

    /// <summary>By Student's t, which holds only for samples that are close to normal.</summary>
    public static Estimate Of(IEnumerable<double> samples)
    {
        var running = new RunningStatistics(samples);
        var margin = running.Count < 2 ? double.NaN : Quantile(running.Count) * StandardError(running);
        return new Estimate(running.Mean, running.Mean - margin, running.Mean + margin);
    }

    /// <summary>
    /// For a market's figures, which are often nothing in most draws and large in a few. Student's interval is widened
    /// on both sides by the first Edgeworth term for skewness, and none is given for a sample too small to show its
    /// shape.
    /// </summary>
    /// <param name="samples">Independent of each other.</param>
    internal static Estimate Cautious(IEnumerable<double> samples)
    {
        var values = samples.ToArray();
        var running = new RunningStatistics(values);
        if (!IsEnough(values))
            return WithoutInterval(running.Mean);
        var t = Quantile(values.Length);
        var forSkewness = Math.Abs(running.Skewness) * (2 * t * t + 1) / (6 * Math.Sqrt(values.Length));
        var margin = (t + forSkewness) * StandardError(running);
        return new Estimate(running.Mean, running.Mean - margin, running.Mean + margin);
    }

    internal static Estimate Exactly(double value) => new(value, value, value);

    internal static Estimate WithoutInterval(double mean) => new(mean, double.NaN, double.NaN);

    // Draws that all give the same value tell nothing of how large the exceptions are.
    private static bool IsEnough(double[] samples) =>
        samples.Length >= FewestSamples
        && samples.Length - samples.CountBy(value => value).Max(same => same.Value) >= FewestExceptions;

    private static double Quantile(long samples) =>
        Quantiles.GetOrAdd(Math.Min(samples - 1, ManyDegrees), degrees => StudentT.InvCDF(0, 1, degrees, 0.975));

    private static double StandardError(RunningStatistics running) =>
        running.StandardDeviation / Math.Sqrt(running.Count);
}
