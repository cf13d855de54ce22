namespace ActorMarket.Lab;

/// <summary>A population in which each strategy's share grows with its payoff, from equal shares.</summary>
internal static class ReplicatorDynamics
{
    private const int Steps = 20_000;

    // A step multiplies a share by at most e to this power.
    private const double Rate = 0.25;

    // A share never quite dies out, so that a strategy can come back.
    private const double LeastShare = 1e-30;

    /// <summary>
    /// Where the population ends up. Where it circles an equilibrium rather than reach it, the time average is the
    /// better answer.
    /// </summary>
    /// <param name="cells">The table's mean payoffs.</param>
    /// <param name="watch">Shown the shares at ever longer intervals.</param>
    public static double[] Settle(PayoffTable table, double[] cells, Action<int, double[]>? watch = null)
    {
        var count = table.Strategies;
        var scale = Math.Max(double.Epsilon, cells.Chunk(count).Max(row => row.Max() - row.Min()));
        var (shares, average) = (Enumerable.Repeat(1.0 / count, count).ToArray(), new double[count]);
        for (int step = 1, nextShown = 1; step <= Steps; step++)
        {
            if (step == nextShown || step == Steps)
            {
                watch?.Invoke(step, shares);
                nextShown += 1 + step / 8;
            }
            var payoffs = table.Against(shares, cells);
            var (best, total) = (payoffs.Max(), 0.0);
            for (var s = 0; s < count; s++)
            {
                shares[s] *= Math.Exp(Rate * (payoffs[s] - best) / scale);
                total += shares[s];
            }
            for (var s = 0; s < count; s++)
            {
                shares[s] = Math.Max(LeastShare, shares[s] / total);
                average[s] += step > Steps / 2 ? shares[s] / (Steps / 2) : 0;
            }
        }
        var settled = new[] { shares, average }.MinBy(mixture => Regret(mixture, table.Against(mixture, cells)))!;
        return Array.ConvertAll(settled, share => Math.Round(share, 9));
    }

    /// <summary>The most that one retailer gains by leaving a mixture, given the payoffs against it.</summary>
    public static double Regret(double[] mixture, double[] payoffs)
    {
        var best = payoffs.Max();
        return payoffs.Zip(mixture, (payoff, share) => share * (best - payoff)).Sum();
    }
}
