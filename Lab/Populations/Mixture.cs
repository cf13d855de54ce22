namespace ActorMarket.Lab;

/// <summary>
/// The share of each role's population that plays each strategy. Here and wherever there is a figure for each role and
/// strategy, they lie end to end, by role.
/// </summary>
internal sealed record Mixture(double[] Shares, int Strategies)
{
    public int Roles => Shares.Length / Strategies;

    public double this[int role, int strategy] => Shares[role * Strategies + strategy];

    public static Mixture Equal(int roles, int strategies) =>
        new([.. Enumerable.Repeat(1.0 / strategies, roles * strategies)], strategies);

    public Span<double> Of(int role, double[] figures) => figures.AsSpan(role * Strategies, Strategies);

    /// <summary>What a role's population gains on average, given what each strategy does.</summary>
    public double MeanOf(int role, double[] gains)
    {
        var mean = 0.0;
        for (var i = role * Strategies; i < (role + 1) * Strategies; i++)
            mean += Shares[i] * gains[i];
        return mean;
    }

    /// <summary>With so much of each population spread evenly over all strategies.</summary>
    public Mixture Blurred(double part) =>
        this with { Shares = Array.ConvertAll(Shares, share => (1 - part) * share + part / Strategies) };

    /// <summary>From weights that need not add up to 1.</summary>
    public Mixture InProportionTo(double[] weights)
    {
        for (var role = 0; role < Roles; role++)
        {
            var total = 0.0;
            foreach (var weight in Of(role, weights))
                total += weight;
            foreach (ref var weight in Of(role, weights))
                weight /= total;
        }
        return this with { Shares = weights };
    }

    public int Pick(int role, RandomSource random)
    {
        var (left, strategy) = (random.NextDouble(), 0);
        while (strategy < Strategies - 1 && (left -= this[role, strategy]) >= 0)
            strategy++;
        return strategy;
    }
}
