using System.Globalization;

namespace ActorMarket.Planning;

/// <summary>How forecasts of one period ahead compare with the demand that followed.</summary>
/// <param name="MeanError">The mean absolute error, in units.</param>
/// <param name="Error">The absolute errors as a share of demand, often called WAPE.</param>
/// <param name="Bias">The same with their signs. Positive: too high.</param>
public sealed record ForecastAccuracy(long Forecasts, double MeanError, double Error, double Bias)
{
    /// <summary>
    /// Null where there was no demand to miss. A line's first period has nothing to be forecast from.
    /// </summary>
    internal static ForecastAccuracy? Of(IEnumerable<(double[] Means, double[] Demand)> lines)
    {
        double forecasts = 0, total = 0, missed = 0, over = 0;
        foreach (var (means, demand) in lines)
        {
            for (var t = Array.FindIndex(demand, units => units >= 0) + 1; t < demand.Length; t++)
            {
                if (means[t] - demand[t] is var error && double.IsNaN(error))
                    continue;
                (forecasts, total, missed, over) =
                    (forecasts + 1, total + demand[t], missed + Math.Abs(error), over + error);
            }
        }

        return total == 0 ? null : new((long)forecasts, missed / forecasts, missed / total, over / total);
    }

    internal string Sentence()
    {
        var bias = Math.Abs(Bias) < 0.005
            ? "was right"
            : string.Create(CultureInfo.InvariantCulture, $"ran {Math.Abs(Bias):0%} too {(Bias > 0 ? "high" : "low")}");
        return string.Create(
            CultureInfo.InvariantCulture,
            $"Tried on the history ({Phrases.Counted(Forecasts, "forecast")}), it missed by {MeanError:#,0.0} " +
            $"units on average, or {Error:0%} of demand, and {bias} in total.");
    }
}
