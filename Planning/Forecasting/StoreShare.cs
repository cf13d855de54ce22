namespace ActorMarket.Planning;

/// <summary>How stores' shares of a product behave. Variances are shares of the square of the mean.</summary>
/// <param name="Start">The variance of a store's share about what its size suggests.</param>
/// <param name="Drift">That of its lasting change in a period.</param>
/// <param name="Noise">Of a period's demand, given the share and the product's index.</param>
internal sealed record ShareModel(double Start, double Drift, Spread Noise)
{
    public static ShareModel Usual { get; } = new(0.5, 0.003, new Spread(1.2, 0.05));

    private static readonly double[] Starts = [0.05, 0.15, 0.5, 1.5];
    private static readonly double[] Drifts = [0, 0.0005, 0.0015, 0.003, 0.006, 0.012, 0.025, 0.05, 0.1, 0.2];

    /// <summary>The model under which the history is likeliest, found by moving one figure at a time.</summary>
    public static ShareModel Fit(Func<ShareModel, double> logLikelihood)
    {
        Dictionary<ShareModel, double> tried = [];
        var model = Usual;
        for (ShareModel? before = null; model != before;)
        {
            before = model;
            Climb(
                Spread.UsualSwings,
                model.Noise.Swing,
                swing => model with { Noise = model.Noise with { Swing = swing } });
            Climb(
                Spread.UsualLumps,
                model.Noise.Lumps,
                lumps => model with { Noise = model.Noise with { Lumps = lumps } });
            Climb(Drifts, model.Drift, drift => model with { Drift = drift });
            Climb(Starts, model.Start, start => model with { Start = start });
        }

        return model;

        // A short history says little, so a step needs some evidence.
        void Climb(double[] values, double current, Func<double, ShareModel> with)
        {
            foreach (var step in (int[])[1, -1])
            {
                var i = Array.IndexOf(values, current) + step;
                for (; i >= 0 && i < values.Length && Score(with(values[i])) > Score(model) + 0.5; i += step)
                    (model, current) = (with(values[i]), values[i]);
            }
        }

        double Score(ShareModel each) => tried.TryGetValue(each, out var fit) ? fit : tried[each] = logLikelihood(each);
    }
}

/// <summary>
/// What one store sells of a product at an index of 1, as a gamma law that each period's sales update. With a mean
/// of 2 and a doubt of 0.5, a Poisson sale of 6 moves the mean to 4 and the doubt to 0.125.
/// </summary>
/// <param name="Doubt">The variance of the mean, as a share of its square.</param>
internal readonly record struct StoreShare(double Mean, double Doubt)
{
    // Or a long lull would leave nothing known, and one sale would then set the level.
    private const double MostDoubt = 3;

    public StoreShare After(double sold, double index, Spread noise)
    {
        var (expected, prior) = (Mean * index, 1 / Doubt);
        var weight = 1 / (noise.Lumps / expected + noise.Swing);
        var evidence = prior + weight * sold / expected;
        return new StoreShare(Math.Max(1e-6, Mean * evidence / (prior + weight)), 1 / evidence);
    }

    public StoreShare Later(double drift) => this with { Doubt = Math.Min(MostDoubt, Doubt + drift) };
}
