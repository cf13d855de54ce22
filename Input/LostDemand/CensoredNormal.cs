using MathNet.Numerics.Distributions;

namespace ActorMarket.Input;

/// <summary>Fits a normal law to censored counts (the Tobit model), by the EM algorithm.</summary>
internal static class CensoredNormal
{
    private const int MostSteps = 1000;
    private const double Tolerance = 1e-5;

    // That of rounding to whole units, which keeps a line with constant sales from having none.
    private const double LeastVariance = 1.0 / 12;

    /// <param name="capped">Counts that the demand reached, and may have passed.</param>
    public static DemandFit Fit(List<long> exact, List<long> capped)
    {
        var count = exact.Count + capped.Count;
        var mean = exact.Concat(capped).Average();
        var sd = Deviation(exact.Concat(capped).Sum(units => Square(units - mean)));
        for (var step = 0; step < MostSteps; step++)
        {
            var tails = capped.ConvertAll(units => From(units, mean, sd));
            var nextMean = (exact.Sum() + tails.Sum(tail => tail.Mean)) / count;
            var nextSd = Deviation(
                exact.Sum(units => Square(units - nextMean))
                + tails.Sum(tail => tail.Variance + Square(tail.Mean - nextMean)));
            var change = Math.Abs(nextMean - mean) + Math.Abs(nextSd - sd);
            (mean, sd) = (nextMean, nextSd);
            if (change < Tolerance * sd)
                break;
        }

        var likelihood = exact.Sum(units => Math.Log(ChanceFrom(units) - ChanceFrom(units + 1)))
            + capped.Sum(units => Math.Log(ChanceFrom(units)));
        return new DemandFit(likelihood, units => From(units, mean, sd).Mean);

        double Deviation(double squares) => Math.Sqrt(Math.Max(LeastVariance, squares / count));

        double ChanceFrom(long units) => Normal.CDF(0, 1, -Score(units, mean, sd));
    }

    private static double Square(double value) => value * value;

    // A count of at least 10 is a normal draw of at least 9.5.
    private static double Score(long units, double mean, double sd) => (units - 0.5 - mean) / sd;

    // The moments of the demand, given that it is at least so many units.
    private static (double Mean, double Variance) From(long units, double mean, double sd)
    {
        // Far out, both terms of the hazard vanish, and it tends to z + 1/z.
        var z = Score(units, mean, sd);
        var hazard = z > 20 ? z + 1 / z : Normal.PDF(0, 1, z) / Normal.CDF(0, 1, -z);
        return (mean + sd * hazard, sd * sd * Math.Max(0, 1 + z * hazard - hazard * hazard));
    }
}
