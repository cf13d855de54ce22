using ActorMarket.Mechanisms;
using ActorMarket.Mechanisms.Networks;

namespace ActorMarket.Lab;

/// <summary>
/// A local search for WVT's weights. It starts from the best of equal weights and equation 6 with either sign of α,
/// then scales one weight at a time, by ever smaller factors. It proves nothing about weights that it did not try.
/// </summary>
internal static class WeightSearch
{
    private const int MostTries = 400;

    // Far from these the default outside price, which grows with their ratio, becomes absurd.
    private const decimal Lightest = 0.1m;
    private const decimal Heaviest = 10;

    private static readonly double[] Alphas = [0, 0.5, -0.5, 2, -2];
    private static readonly decimal[] Factors = [2, 1.3m, 1.1m, 1.03m, 1.01m];

    public static World Fit(World world, Prior prior, StudyControl control)
    {
        var tries = 0;
        var best = Alphas.Select(alpha => Try(new CentralityWeights(Centrality.Closeness, alpha).Of(world.Network)))
            .MinBy(start => start.Inequitability);
        foreach (var factor in Factors)
        {
            for (var before = double.MaxValue; best.Inequitability < before;)
            {
                before = best.Inequitability;
                foreach (var (retailer, scale) in Enumerable.Range(0, world.Roster.Count)
                    .SelectMany(_ => new[] { factor, 1 / factor }, ValueTuple.Create)
                    .TakeWhile(_ => tries < MostTries))
                {
                    var weights = best.World.Weights;
                    var scaled = Weight.Of(Math.Clamp(weights[retailer].Value * scale, Lightest, Heaviest));
                    var moved = Try(weights.With(retailer, scaled));
                    if (moved.Inequitability < best.Inequitability)
                        best = moved;
                }
            }
        }
        return best.World;

        (World World, double Inequitability) Try(ValueArray<Weight> weights)
        {
            var weighted = world.With(world.Scenario with
            {
                Mechanism = new(Wvt.Kind),
                Weights = null,
                Retailers = [.. world.Scenario.Retailers.Zip(weights, (spec, weight) => spec with { Weight = weight })],
            });
            return (
                weighted,
                prior.Expect(weighted, control, $"try {++tries} of at most {MostTries}, batch").Inequitability);
        }
    }
}
