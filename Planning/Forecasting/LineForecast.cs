namespace ActorMarket.Planning;

/// <summary>The forecast for one store and product.</summary>
/// <param name="Means">For each known period, as it was forecast from those before; then for the horizon.</param>
/// <param name="Noise">Of each period by itself.</param>
internal sealed record LineForecast(double[] Means, Spread Noise)
{
    /// <summary>The variance of an error that lasts through the horizon, as a share of the mean's square.</summary>
    public double Lasting { get; init; }

    /// <summary>Equally likely multipliers of a period's demand, where past errors show more than a variance.</summary>
    public double[] Shocks { get; init; } = [];

    public HorizonDemand Over(int horizon, int transit)
    {
        double[][] parts = [Means[^horizon..^(horizon - transit)], Means[^(horizon - transit)..]];

        // The parts are taken as independent, so each is wider by what they really share.
        var shared = Math.Pow(parts.Sum(part => part.Sum()), 2) / parts.Sum(part => Math.Pow(part.Sum(), 2));
        return new HorizonDemand(Law(parts[0]), Law(parts[1]));

        DemandLaw Law(double[] means)
        {
            if (means.Sum() is not (> 0 and var total))
                return DemandLaw.None;

            // What is independent from period to period partly averages out.
            var left = means.Sum(mean => mean * mean) / (total * total);
            return Laws.Counts(
                Math.Min(total, Units.MaxPerRetailer.Count),
                Noise with { Swing = Noise.Swing * left + Lasting * shared },
                Array.ConvertAll(Shocks, shock => 1 + (shock - 1) * Math.Sqrt(left)));
        }
    }
}
