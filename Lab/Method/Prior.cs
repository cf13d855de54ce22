using MathNet.Numerics.Statistics;

namespace ActorMarket.Lab;

/// <summary>Means for each round, when all tell the truth.</summary>
/// <param name="Inequitability">
/// The paper's measure: the variance of utilities within a round, most of which is luck.
/// </param>
/// <param name="GainVariance">The variance across retailers of expected gain: what position alone is worth.</param>
public sealed record Expectation(
    double Surplus,
    double PlatformBalance,
    double Inequitability,
    double GainVariance,
    ValueArray<double> Gains,
    ValueArray<double> UnitsTraded);

/// <summary>
/// Draws from a scenario's distributions, under a seed of their own, so that they share nothing with its rounds or with
/// draws for another purpose. Each set of random numbers is passed round all the retailers in turn, so that they have
/// the same luck and their mean gains differ by position alone. Unshared, luck would swamp it on a short line.
/// </summary>
internal sealed class Prior
{
    private const int Chunk = 100;

    public Prior(World world, string purpose, int count, StudyControl control)
    {
        var elsewhere = world.WithDrawsFrom(world.Scenario.Seed.For(purpose));
        Turns = world.Draws.Distinct is null ? world.Roster.Count : 1;
        Draws = control.Map("draw", WholeTurns(Math.Min(count, world.Draws.Distinct ?? count)), draw =>
            elsewhere.Draws.Of(new RoundNumber(draw / Turns + 1), rotation: draw % Turns));
    }

    public IReadOnlyList<Draw> Draws { get; }

    /// <summary>How many draws in a row share their random numbers.</summary>
    public int Turns { get; }

    /// <summary>As many draws as keep a study of this market to about the same work.</summary>
    public static int DrawsFor(World world, int inMarketOfTen) =>
        Math.Clamp(inMarketOfTen * 10 / world.Roster.Count, 50, inMarketOfTen);

    /// <param name="most">Use only the first so many draws.</param>
    public Expectation Expect(World world, StudyControl control, string stage, int most = int.MaxValue)
    {
        var (count, size) = (WholeTurns(Math.Min(most, Draws.Count)), world.Roster.Count);
        var chunks = control.Map(stage, (count + Chunk - 1) / Chunk, chunk =>
        {
            var sums =
                (Surplus: 0.0, Balance: 0.0, Inequitability: 0.0, Gains: new double[size], Traded: new double[size]);
            for (var draw = chunk * Chunk; draw < Math.Min(count, (chunk + 1) * Chunk); draw++)
            {
                var round = new TruthfulOutcome(world, Draws[draw].Under(world));
                sums.Surplus += round.Clearing.Surplus.AsDouble();
                sums.Balance += round.Payments.AsDouble();
                sums.Inequitability += round.Inequitability;
                for (var retailer = 0; retailer < size; retailer++)
                {
                    sums.Gains[retailer] += round.Gains[retailer].AsDouble();
                    sums.Traded[retailer] += round.Traded(retailer).Count;
                }
            }
            return sums;
        });
        var retailers = Enumerable.Range(0, size);
        var gains = retailers.Select(retailer => chunks.Sum(sums => sums.Gains[retailer]) / count).ToValueArray();
        return new Expectation(
            chunks.Sum(sums => sums.Surplus) / count,
            chunks.Sum(sums => sums.Balance) / count,
            chunks.Sum(sums => sums.Inequitability) / count,
            gains.PopulationVariance(),
            gains,
            [.. retailers.Select(retailer => chunks.Sum(sums => sums.Traded[retailer]) / count)]);
    }

    private int WholeTurns(int draws) => draws < Turns ? draws : draws - draws % Turns;
}
