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

    private const double Tail = 0.025;

    // Beyond this the quantile no longer moves in its third decimal, and MathNet's search for it is slow.
    private const int ManyDegrees = 5000;

    private static readonly ConcurrentDictionary<(long Degrees, int Comparisons), double> Quantiles = [];

    internal bool HasInterval => double.IsFinite(High);

    /// <summary>By Student's t, which holds only for samples that are close to normal.</summary>
    public static Estimate Of(IEnumerable<double> samples) => Of(samples, comparisons: 1);

    internal static Estimate Of(IEnumerable<double> samples, int comparisons)
    {
        var running = new RunningStatistics(samples);
        var margin = running.Count < 2 ? double.NaN : Quantile(running.Count, comparisons) * StandardError(running);
        return new Estimate(running.Mean, running.Mean - margin, running.Mean + margin);
    }

    /// <summary>
    /// For a market's figures, which are often nothing in most draws and large in a few. Student's interval is widened
    /// on both sides by the first Edgeworth term for skewness, and none is given for a sample too small to show its
    /// shape.
    /// </summary>
    /// <param name="samples">Independent of each other.</param>
    /// <param name="comparisons">
    /// How many such intervals must hold at once, by Bonferroni's rule. That of the largest mean then holds too,
    /// although it was picked for its luck.
    /// </param>
    internal static Estimate Cautious(IEnumerable<double> samples, int comparisons = 1)
    {
        var values = samples.ToArray();
        var running = new RunningStatistics(values);
        if (!IsEnough(values))
            return WithoutInterval(running.Mean);
        var t = Quantile(values.Length, comparisons);
        var forSkewness = Math.Abs(running.Skewness) * (2 * t * t + 1) / (6 * Math.Sqrt(values.Length));
        var margin = (t + forSkewness) * StandardError(running);
        return new Estimate(running.Mean, running.Mean - margin, running.Mean + margin);
    }

    /// <summary>The cautious interval or, where the samples vary too little for one, that of a steady figure.</summary>
    internal static Estimate CautiousOrSteady(IReadOnlyList<double> samples, int comparisons) =>
        Cautious(samples, comparisons) is { HasInterval: true } varied ? varied : OfSteady(samples, comparisons);

    /// <summary>
    /// For a figure that is the same, and not nothing, in nearly every sample. Exceptions may be as common as the
    /// sample allows, and each is taken to be as far off as the figure is large, or as the furthest seen.
    /// </summary>
    private static Estimate OfSteady(IReadOnlyList<double> samples, int comparisons)
    {
        var (mean, (usual, times)) = (samples.Average(), samples.CountBy(value => value).MaxBy(same => same.Value));
        if (samples.Count < FewestSamples || usual == 0)
            return WithoutInterval(mean);
        var exceptions = Beta.InvCDF(samples.Count - times + 1, times, 1 - Tail / comparisons);
        var margin = exceptions * samples.Max(value => Math.Max(Math.Abs(usual), Math.Abs(value - usual)));
        return new Estimate(mean, mean - margin, mean + margin);
    }

    internal static Estimate Exactly(double value) => new(value, value, value);

    internal static Estimate WithoutInterval(double mean) => new(mean, double.NaN, double.NaN);

    // Draws that all give the same value tell nothing of how large the exceptions are.
    private static bool IsEnough(double[] samples) =>
        samples.Length >= FewestSamples
        && samples.Length - samples.CountBy(value => value).Max(same => same.Value) >= FewestExceptions;

    private static double Quantile(long samples, int comparisons) => Quantiles.GetOrAdd(
        (Math.Min(samples - 1, ManyDegrees), comparisons),
        key => StudentT.InvCDF(0, 1, key.Degrees, 1 - Tail / key.Comparisons));

    private static double StandardError(RunningStatistics running) =>
        running.StandardDeviation / Math.Sqrt(running.Count);
}
