namespace ActorMarket.Input;

/// <summary>A law of demand, fitted to sales of which some only bound the demand from below.</summary>
/// <param name="LogLikelihood">Of those sales, under the law.</param>
/// <param name="MeanFrom">The expected demand, given that it is at least so many units.</param>
internal sealed record DemandFit(double LogLikelihood, Func<long, double> MeanFrom);

/// <summary>
/// Estimates the demand that went unrecorded when a store sold out. A line's demand is taken as steady over time, and
/// each sold-out period as a censored observation of it. A normal law and a negative binomial one, which is skewed, are
/// fitted by maximum likelihood. The likelier gives each such period its expected demand.
/// </summary>
internal static class SoldOutPeriods
{
    /// <summary>With fewer periods that did not sell out, the likelihood says next to nothing.</summary>
    public const int FewestExact = 3;

    public static string NoShortage(Table table) =>
        $"{table["demand"]!.Heading} is never above the stock, so no shortage can show and nothing will be traded. "
        + "Sales are not demand: they stop when a store sells out.";

    /// <summary>Each period's demand, or null where too few periods show theirs.</summary>
    public static long[]? Demands(IReadOnlyList<(long Sold, long? Stock)> periods)
    {
        var exact = periods.Where(period => period.Sold != period.Stock).Select(period => period.Sold).ToList();
        var capped = periods.Where(period => period.Sold == period.Stock).Select(period => period.Sold).ToList();
        if (exact.Count < FewestExact)
            return null;
        var (normal, skewed) = (CensoredNormal.Fit(exact, capped), CensoredNegativeBinomial.Fit(exact, capped));
        var fit = skewed?.LogLikelihood > normal.LogLikelihood ? skewed : normal;

        // Fractions carry over to the next such period, or a slow seller's would all be rounded away.
        var demands = new long[periods.Count];
        var owed = 0.0;
        foreach (var (i, (sold, stock)) in periods.Index())
        {
            demands[i] = sold;
            if (sold != stock)
                continue;
            owed += Math.Clamp(fit.MeanFrom(sold) - sold, 0, Units.MaxPerRetailer.Count);
            var lost = (long)Math.Floor(owed + 0.5);
            demands[i] += lost;
            owed -= lost;
        }
        return demands;
    }
}
