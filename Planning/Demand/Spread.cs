using MathNet.Numerics;

namespace ActorMarket.Planning;

/// <summary>
/// How far demand strays from a mean m: its variance is Lumps · m + Swing · m². Customers who each take one unit have
/// lumps of 1. A swing of 0.04 is a good or a bad week of 20%. So a mean of 10 with both has a variance of 14.
/// </summary>
internal readonly record struct Spread(double Lumps, double Swing)
{
    public static Spread Poisson => new(1, 0);

    public static double[] UsualLumps { get; } = [1, 1.2, 1.5, 2, 3, 5, 8, 15, 40, 150];

    public static double[] UsualSwings { get; } = [0, 0.003, 0.01, 0.025, 0.05, 0.1, 0.16, 0.25, 0.4, 0.7, 1.2];

    public double Variance(double mean) => mean * (Lumps + Swing * mean);

    public Spread Wider(double swing) => this with { Swing = Swing + swing };

    /// <summary>Under the negative binomial law, without the term that depends on the demand alone.</summary>
    public double LogLikelihood(double mean, double demand)
    {
        var excess = Math.Max(1e-4, Lumps - 1 + Swing * mean);
        var shape = Math.Max(1e-9, mean) / excess;
        var ofNone = -shape * Math.Log(1 + excess);
        return demand == 0
            ? ofNone
            : ofNone + SpecialFunctions.GammaLn(shape + demand) - SpecialFunctions.GammaLn(shape)
                + demand * Math.Log(excess / (1 + excess));
    }
}
