using MathNet.Numerics.Statistics;

namespace ActorMarket.Lab;

/// <summary>Means for each round, when all tell the truth.</summary>
/// <param name="Inequitability">
/// The paper's measure: the variance of utilities within a round, most of which is luck.
/// </param>
/// <param name="GainVariance">The variance across retailers of expected gain: what position alone is worth.</param>
internal sealed record Expectation(
    double Surplus,
    double PlatformBalance,
    double Inequitability,
    double GainVariance,
    ValueArray<double> Gains,
    ValueArray<double> UnitsTraded)
{
    /// <summary>Whether expected gains differ by less than half a per cent of their mean.</summary>
    internal bool IsEven => Math.Sqrt(GainVariance) <= Gains.Average() / 200;
}

/// <summary>A batch of truthful rounds, added up.</summary>
internal sealed class TruthfulSums(int retailers)
{
    private readonly double[] _gains = new double[retailers];
    private readonly double[] _traded = new double[retailers];
    private int _rounds;
    private double _surplus;
    private double _balance;
    private double _inequitability;

    /// <param name="batches">Independent of each other.</param>
    /// <param name="areRandom">If so, the luck that is left in the mean gains is taken out of their variance.</param>
    public static Expectation Means(IReadOnlyList<TruthfulSums> batches, bool areRandom)
    {
        var rounds = batches.Sum(batch => batch._rounds);
        var retailers = Enumerable.Range(0, batches[0]._gains.Length);
        var gains = retailers.Select(i => Mean(batch => batch._gains[i])).ToValueArray();
        var luck = areRandom && batches.Count > 1 ? Luck(batches, gains, rounds) : 0;
        return new Expectation(
            Mean(batch => batch._surplus),
            Mean(batch => batch._balance),
            Mean(batch => batch._inequitability),
            Math.Max(0, gains.PopulationVariance() - luck),
            gains,
            [.. retailers.Select(i => Mean(batch => batch._traded[i]))]);

        double Mean(Func<TruthfulSums, double> sum) => batches.Sum(sum) / rounds;
    }

    public void Add(TruthfulOutcome round)
    {
        _rounds++;
        _surplus += round.Clearing.Surplus.AsDouble();
        _balance += round.Payments.AsDouble();
        _inequitability += round.Inequitability;
        for (var retailer = 0; retailer < _gains.Length; retailer++)
        {
            _gains[retailer] += round.Gains[retailer].AsDouble();
            _traded[retailer] += round.Traded(retailer).Count;
        }
    }

    // What sampling error alone adds to the variance of the mean gains, by the method of batch means.
    private static double Luck(IReadOnlyList<TruthfulSums> batches, ValueArray<double> gains, double rounds)
    {
        var spread = batches.Sum(batch =>
            batch._gains.Select((sum, i) => sum - batch._rounds * gains[i]).PopulationVariance());
        return spread / (rounds * rounds) * batches.Count / (batches.Count - 1);
    }
}
