using ActorMarket.Retailers;
using MathNet.Numerics.Statistics;

namespace ActorMarket.Lab;

/// <param name="Payoff">Its mean gain against the equilibrium.</param>
public sealed record StrategyShare(string Strategy, double Share, Estimate Payoff);

/// <param name="Opponents">How many groups of opponents play each strategy, in the menu's order.</param>
public sealed record PayoffCell(string Strategy, string Opponents, Estimate Gain);

public sealed record TrajectoryPoint(int Step, string Strategy, double Share);

/// <summary>
/// Where a population ends up if strategies spread as they pay: replicator dynamics on an estimated payoff table.
/// </summary>
/// <param name="Regret">The most that one retailer gains by leaving the equilibrium, by the table's means.</param>
/// <param name="RegretBound">The 95th percentile of that regret over tables resampled from the draws.</param>
public sealed record Evolution(
    int Draws,
    int OpponentGroups,
    double Regret,
    double RegretBound,
    ValueArray<StrategyShare> Equilibrium,
    ValueArray<PayoffCell> Payoffs,
    ValueArray<TrajectoryPoint> Trajectory)
{
    private const int Steps = 20_000;
    private const int Resamples = 2000;

    // A step multiplies a share by at most e to this power.
    private const double Rate = 0.25;

    public static Evolution Run(World world, IReadOnlyList<StrategyChoice> menu, int draws, StudyControl control)
    {
        var table = new PayoffTable(world, menu, draws, control);
        var (mixture, trajectory) = Replicate(table, menu);
        var payoffs = table.Against(mixture);

        var random = world.Scenario.Seed.Stream("bootstrap");
        var resampled = Enumerable.Range(0, Resamples)
            .Select(_ => RegretOf(mixture, [.. payoffs.Select(_ => payoffs[random.Index(payoffs.Length)])]));
        return new Evolution(
            draws,
            table.Groups,
            RegretOf(mixture, payoffs),
            resampled.Percentile(95),
            [
                .. menu.Select((strategy, s) =>
                    new StrategyShare(strategy.ToString(), mixture[s], Estimate.Of(payoffs.Select(draw => draw[s])))),
            ],
            [
                .. menu.SelectMany((strategy, s) =>
                    table.Profiles.Select((counts, p) =>
                        new PayoffCell(
                            strategy.ToString(), string.Join(' ', counts), Estimate.Of(table.Samples(p, s))))),
            ],
            [.. trajectory]);
    }

    // From equal shares. Where the dynamics circle an equilibrium rather than reach it, the time average is the better
    // answer.
    private static (double[] Mixture, List<TrajectoryPoint> Trajectory) Replicate(
        PayoffTable table, IReadOnlyList<StrategyChoice> menu)
    {
        var means = table.Means();
        var scale = Math.Max(double.Epsilon, means.Chunk(menu.Count).Max(row => row.Max() - row.Min()));
        var (shares, average) = (Enumerable.Repeat(1.0 / menu.Count, menu.Count).ToArray(), new double[menu.Count]);
        List<TrajectoryPoint> trajectory = [];
        for (int step = 1, nextShown = 1; step <= Steps; step++)
        {
            if (step == nextShown || step == Steps)
            {
                trajectory.AddRange(
                    menu.Select((strategy, s) => new TrajectoryPoint(step, strategy.ToString(), shares[s])));
                nextShown += 1 + step / 8;
            }
            var payoffs = table.Against(shares, means);
            var best = payoffs.Max();
            var grown =
                shares.Zip(payoffs, (share, payoff) => share * Math.Exp(Rate * (payoff - best) / scale)).ToArray();
            var total = grown.Sum();
            for (var s = 0; s < shares.Length; s++)
            {
                shares[s] = Math.Max(1e-30, grown[s] / total);
                average[s] += step > Steps / 2 ? shares[s] / (Steps / 2) : 0;
            }
        }
        var settled = new[] { shares, average }.MinBy(mixture => RegretOf(mixture, [table.Against(mixture, means)]))!;
        return (Array.ConvertAll(settled, share => Math.Round(share, 9)), trajectory);
    }

    private static double RegretOf(double[] mixture, double[][] payoffsByDraw)
    {
        var means = mixture.Select((_, s) => payoffsByDraw.Average(draw => draw[s])).ToArray();
        var best = means.Max();
        return means.Zip(mixture, (payoff, share) => share * (best - payoff)).Sum();
    }
}
