namespace ActorMarket.Planning;

/// <summary>
/// Forecasts whose mean the user chooses, by a rule or in a file. Their spread comes from their errors.
/// </summary>
internal static class ChosenMeans
{
    private const int ErrorsToFitOn = 4000;

    // A mean of 0 would rule out a sale, and so could not be held against one.
    private const double LeastMean = 0.05;

    /// <summary>
    /// For each period, the mean of the last few before it that show demand; NaN where there are none.
    /// </summary>
    public static double[] MovingAverage(double[] demand, int window, int horizon)
    {
        var (means, recent, total) = (new double[demand.Length + horizon], new Queue<double>(), 0.0);
        for (var t = 0; t < means.Length; t++)
        {
            means[t] = Math.Max(0, total) / recent.Count;
            if (t >= demand.Length || double.IsNaN(demand[t]))
                continue;
            recent.Enqueue(demand[t]);
            total += demand[t] - (recent.Count > window ? recent.Dequeue() : 0);
        }

        return means;
    }

    /// <summary>The likeliest spread of the demand about some means. Without any errors, it is Poisson's.</summary>
    public static Spread SpreadOf(IEnumerable<(double[] Means, double[] Demand)> lines)
    {
        var errors = lines
            .SelectMany(line => line.Means.Zip(line.Demand, (mean, demand) => (Mean: mean, Demand: demand)))
            .Where(error => error.Mean >= 0 && error.Demand >= 0)
            .ToList();
        var stride = (ulong)(errors.Count / ErrorsToFitOn + 1);
        var sample = errors.Where((_, n) => RandomSource.Mix((ulong)n) % stride == 0).ToList();
        return Spread.UsualLumps.SelectMany(_ => Spread.UsualSwings, (lumps, swing) => new Spread(lumps, swing))
            .MaxBy(spread => sample.Sum(error => spread.LogLikelihood(Math.Max(LeastMean, error.Mean), error.Demand)));
    }
}
