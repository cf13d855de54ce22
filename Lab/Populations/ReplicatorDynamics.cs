namespace ActorMarket.Lab;

/// <summary>
/// Populations in which each strategy's share grows with its payoff.
/// <para>
/// Two roles can circle an equilibrium for ever, so each step goes by the payoffs at the point that a plain step would
/// reach: the extragradient method. Payoffs can differ by a thousand or by a hundredth, so each role has its own pace,
/// which rises until the two steps disagree.
/// </para>
/// </summary>
internal static class ReplicatorDynamics
{
    /// <summary>A share never quite dies out, so that a strategy can come back.</summary>
    public const double LeastShare = 1e-9;

    private const int MostSteps = 1500;

    // A step multiplies a share by at most e to this power.
    private const double MostGrowth = 0.5;

    // As a part of a role's largest payoff, the regret that counts as none.
    private const double Settled = 1e-9;

    /// <summary>Where the populations come to rest. If they never do, where they came nearest to it.</summary>
    /// <param name="goesOn">Is shown each mixture on the way, and may end the journey there.</param>
    public static Mixture Settle(Func<Mixture, double[]> payoffsAgainst, Mixture start, Func<Mixture, bool> goesOn)
    {
        var (mixture, payoffs) = (start, payoffsAgainst(start));
        var roles = Enumerable.Range(0, start.Roles).ToList();
        var scales =
            roles.ConvertAll(role => start.Of(role, payoffs).ToArray().Max(Math.Abs) + 1.0 / Money.TicksPerWhole);
        var paces = scales.ConvertAll(scale => MostGrowth / 10 / scale);
        var (best, leastRegret) = (start, Regret());
        for (var step = 0; step < MostSteps && leastRegret > Settled; step++)
        {
            var plain = Growth(mixture, payoffs, paces);
            var ahead = Growth(mixture, payoffsAgainst(Grown(mixture, plain)), paces);
            var moved = roles.Max(role => Size(role, plain));
            double[] disagreement = [.. ahead.Zip(plain, (later, now) => later - now)];
            var hasty = roles.FindAll(role => Size(role, disagreement) > moved / 2);
            hasty.ForEach(role => paces[role] /= 2);
            if (hasty.Count > 0)
                continue;

            roles.ForEach(role => paces[role] = Math.Min(1.2 * paces[role], 1 / Settled / scales[role]));
            mixture = Grown(mixture, ahead);
            if (!goesOn(mixture))
                return mixture;
            payoffs = payoffsAgainst(mixture);
            if (Regret() is var regret && regret < leastRegret)
                (best, leastRegret) = (mixture, regret);
        }
        return best;

        double Regret() => roles.Max(role =>
            (mixture.Of(role, payoffs).ToArray().Max() - mixture.MeanOf(role, payoffs)) / scales[role]);

        double Size(int role, double[] growth) =>
            Math.Sqrt(Enumerable.Range(role * start.Strategies, start.Strategies)
                .Sum(i => mixture.Shares[i] * growth[i] * growth[i]));
    }

    private static double[] Growth(Mixture mixture, double[] payoffs, List<double> paces)
    {
        double[] growth = [.. payoffs];
        for (var role = 0; role < mixture.Roles; role++)
        {
            var mean = mixture.MeanOf(role, payoffs);
            foreach (ref var own in mixture.Of(role, growth))
                own = Math.Clamp(paces[role] * (own - mean), -MostGrowth, MostGrowth);
        }
        return growth;
    }

    private static Mixture Grown(Mixture mixture, double[] growth) => mixture.InProportionTo(
        [.. mixture.Shares.Zip(growth, (share, own) => Math.Max(LeastShare, share * Math.Exp(own)))]);
}
