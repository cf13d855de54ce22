using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;

namespace ActorMarket.Input;

/// <summary>
/// Fits a negative binomial law to censored counts. With mean m and shape r its variance is m + m²/r, so a large shape
/// makes it Poisson's law.
/// </summary>
internal static class CensoredNegativeBinomial
{
    private const int MostSteps = 500;
    private const double Tolerance = 1e-5;

    // Below 1, the tail is so long that a few sold-out periods could imply any demand at all.
    private const double LeastShape = 1;
    private const double MostShape = 10_000;

    /// <summary>Null where the search finds no maximum.</summary>
    /// <param name="capped">Counts that the demand reached, and may have passed.</param>
    public static DemandFit? Fit(List<long> exact, List<long> capped)
    {
        var (exactCounts, cappedCounts) = (Tally(exact), Tally(capped));
        var start = CreateVector.Dense([Math.Log(exact.Concat(capped).Average() + 0.5), Math.Log(10)]);
        try
        {
            var best = NelderMeadSimplex.Minimum(
                ObjectiveFunction.Value(point => -LogLikelihood(point)),
                start,
                CreateVector.Dense([0.2, 1]),
                Tolerance,
                MostSteps).MinimizingPoint;
            var (mean, shape, p) = Law(best);

            // k P(k) under shape r is m P(k − 1) under shape r + 1.
            return new DemandFit(
                LogLikelihood(best), units => mean * ChanceFrom(units - 1, shape + 1, p) / ChanceFrom(units, shape, p));
        }
        catch (MaximumIterationsException)
        {
            return null;
        }

        double LogLikelihood(Vector<double> point)
        {
            var (_, shape, p) = Law(point);
            return exactCounts.Sum(each => each.Value * NegativeBinomial.PMFLn(shape, p, (int)each.Key))
                + cappedCounts.Sum(each => each.Value * Math.Log(ChanceFrom(each.Key, shape, p)));
        }
    }

    private static List<KeyValuePair<long, int>> Tally(List<long> counts) => [.. counts.CountBy(units => units)];

    // The search runs over the logarithms of the mean and the shape, which any number suits.
    private static (double Mean, double Shape, double P) Law(Vector<double> point)
    {
        var mean = Math.Clamp(Math.Exp(point[0]), 1e-6, 1e10);
        var shape = Math.Clamp(Math.Exp(point[1]), LeastShape, MostShape);
        return (mean, shape, shape / (shape + mean));
    }

    private static double ChanceFrom(long units, double shape, double p) =>
        units <= 0 ? 1 : SpecialFunctions.BetaRegularized(units, shape, 1 - p);
}
