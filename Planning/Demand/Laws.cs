using MathNet.Numerics.Distributions;

namespace ActorMarket.Planning;

/// <summary>The usual laws of demand.</summary>
internal static class Laws
{
    // A forecast is not so precise that it would repay a finer one.
    private const int ForecastGrid = 256;
    private const double FurthestScore = 7;

    /// <summary>A scenario's own demand over some independent periods. A bare figure is Poisson's mean.</summary>
    public static DemandLaw Of(Quantity demand, int periods) => demand switch
    {
        _ when periods == 0 => DemandLaw.None,
        FixedQuantity bare => Poisson((double)bare.Units.Count * periods),
        PoissonQuantity poisson => Poisson((double)poisson.Mean * periods),
        _ when periods == 1 => OfOnePeriod(demand),
        _ => Twice(Of(demand, periods / 2)).Plus(Of(demand, periods % 2)),
    };

    /// <summary>
    /// Negative binomial laws of one spread, whose mean is scaled by each of some equally likely shocks.
    /// </summary>
    public static DemandLaw Counts(double mean, Spread spread, params ReadOnlySpan<double> shocks)
    {
        List<Outcome> outcomes = [];
        foreach (var shock in shocks.IsEmpty ? [1] : shocks)
            AddCounts(outcomes, mean * shock, spread.Variance(mean * shock), ForecastGrid, negligible: 1e-8);
        return DemandLaw.Of(outcomes, ForecastGrid);
    }

    private static DemandLaw Twice(DemandLaw law) => law.Plus(law);

    private static DemandLaw Poisson(double mean)
    {
        List<Outcome> outcomes = [];
        AddCounts(outcomes, mean, mean, DemandLaw.FineGrid, Outcome.Negligible);
        return DemandLaw.Of(outcomes);
    }

    // Adds outcomes whose chances come to 1.
    private static void AddCounts(List<Outcome> outcomes, double mean, double variance, int grid, double negligible)
    {
        var first = outcomes.Count;
        if (mean < 1e-9)
            outcomes.Add(new Outcome(0, 1));
        else if (Math.Sqrt(variance) * FurthestScore < grid)
            AddExactly(outcomes, mean, variance, negligible);
        else
            AddAsGamma(outcomes, mean, variance);

        var total = outcomes.Skip(first).Sum(outcome => outcome.Chance);
        for (var i = first; i < outcomes.Count; i++)
            outcomes[i] = outcomes[i] with { Chance = outcomes[i].Chance / total };
    }

    // P(k + 1) / P(k) = (a + b k) / (k + 1), where b = 0 is Poisson's law. It is followed both ways from the mode.
    private static void AddExactly(List<Outcome> outcomes, double mean, double variance, double negligible)
    {
        var (a, b) = (mean * mean / variance, 1 - mean / variance);
        var mode = Math.Max(0, Math.Floor((a - b) / (1 - b)));
        for (var (k, chance) = (mode, 1.0); chance > negligible; chance *= (a + b * k) / ++k)
            outcomes.Add(new Outcome(k, chance));
        for (var (k, chance) = (mode - 1, 1.0); k >= 0 && (chance *= (k + 1) / (a + b * k)) > negligible; k--)
            outcomes.Add(new Outcome(k, chance));
    }

    // From Wilson and Hilferty: the cube root of a gamma draw is nearly normal.
    private static void AddAsGamma(List<Outcome> outcomes, double mean, double variance)
    {
        var ninth = Math.Min(0.5, variance / (9 * mean * mean));
        var cubes = Enumerable.Range(-100, 201).Select(step => step / 20.0)
            .Select(z => new Outcome(Math.Pow(Math.Max(0, 1 - ninth + z * Math.Sqrt(ninth)), 3), Math.Exp(-z * z / 2)))
            .ToList();
        var scale = mean * cubes.Sum(cube => cube.Chance) / cubes.Sum(cube => cube.Units * cube.Chance);
        outcomes.AddRange(cubes.Select(cube => cube with { Units = cube.Units * scale }));
    }

    // As a run draws it: rounded to whole units, and never below zero.
    private static DemandLaw OfOnePeriod(Quantity demand)
    {
        var least = demand.At(RoundNumber.First, -FurthestScore).Count;
        var most = demand.At(RoundNumber.First, FurthestScore).Count;
        var (step, below) = ((most - least) / DemandLaw.FineGrid + 1, 0.0);
        List<Outcome> outcomes = [];
        for (var low = least; low <= most; low += step)
        {
            var high = Math.Min(most, low + step - 1);
            var upTo = high == most ? 1 : ChanceBelow(demand, high + 0.5);
            outcomes.Add(new Outcome((low + high) / 2.0, upTo - below));
            below = upTo;
        }

        return DemandLaw.Of(outcomes);
    }

    private static double ChanceBelow(Quantity demand, double units) => demand switch
    {
        NormalQuantity normal => Normal.CDF((double)normal.Mean, (double)normal.Sd, units),
        GammaQuantity gamma when (double)(gamma.Mean / gamma.Sd) is var ratio =>
            Gamma.CDF(ratio * ratio, ratio / (double)gamma.Sd, units),
        UniformQuantity uniform => (units + 0.5 - uniform.Min.Count) / (uniform.Max.Count - uniform.Min.Count + 1),
        _ => throw new ArgumentOutOfRangeException(nameof(demand)),
    };
}
