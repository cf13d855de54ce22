using ActorMarket.Lab;
using ActorMarket.Mechanisms;
using ActorMarket.Mechanisms.Networks;
using ActorMarket.Retailers;
using ActorMarket.Simulation;
using Xunit.Abstractions;

namespace ActorMarket.Tests;

/// <summary>
/// How often each study's 95% interval holds the truth, over many seeds. The truth is a closed form, or the same
/// study with far more draws. docs/studies.md quotes what these print.
/// </summary>
public sealed class CoverageTests(ITestOutputHelper output) : SlowTest
{
    private const int Seeds = 300;

    private const int TooFewDraws = 20;

    // With fewer intervals than this, even poor coverage could pass for chance.
    private const int FewestIntervals = 100;

    private static readonly StudyControl Control = new();
    private static readonly StudyControl OneThread = new() { Threads = 1 };
    private static readonly Scenario Star = Markets.Example("star").Scenario;

    [Theory]
    [InlineData("shade-salvage", 400, 1000)]
    [InlineData("withhold", 400)]
    public void Trial(string strategy, params int[] sizes)
    {
        StrategyChoice[] tried = [new(StrategyKind.BuiltIn.Single(kind => kind.Name == strategy))];
        Measure([TooFewDraws, .. sizes], 200_000, (seed, draws, control) =>
            StrategyTrial.Run(Seeded(Star, seed), tried, draws, null, control).Strategies[0].Gain);
    }

    // Ten retailers that gain alike, so that the leader leads by luck alone.
    [Fact]
    public void TrialsLeader()
    {
        var alike = Markets.Parse("""
            mechanism: dual-price
            ties: lottery
            network: {topology: complete, cost: 10}
            defaults: {price: 50, penalty: 10, salvage: 5}
            retailers: {count: 10, stock: {normal: {mean: 500, sd: 50}}, demand: {normal: {mean: 500, sd: 50}}}
            """).Scenario;
        StrategyChoice[] tried = [new(Withhold.Kind)];
        var truth = StrategyTrial.Run(Seeded(alike, 0), tried, 200_000, null, Control).Strategies[0].Gain.Mean;
        Measure([2000], truth, (seed, draws, control) =>
            StrategyTrial.Run(Seeded(alike, seed), tried, draws, null, control).Retailers[0].Gain);
    }

    [Fact]
    public void Evolve() => Measure([TooFewDraws, 400], EvolutionTests.ShareOfDearSellers, (seed, draws, control) =>
    {
        var world = Seeded(EvolutionTests.TwentySellers.Scenario, seed);
        var found = Evolution.Run(world, EvolutionTests.TruthOrDear, draws, control).Roles[0].Equilibrium[1];
        return new Estimate(found.Share, found.ShareLow, found.ShareHigh);
    });

    [Fact]
    public void Compare() => Measure([TooFewDraws, 100, 2000], 200_000, (seed, draws, control) =>
    {
        var world = Seeded(Star, seed).Under(Vcg.Kind);
        var prior = Prior.ForScoring(world, "comparison", draws, control);
        return prior.Mean(prior.Draws.Select(draw => new TruthfulOutcome(world.Whole, draw).Payments));
    });

    [Fact]
    public void Sweep() => Measure([TooFewDraws, 100], 100_000, (seed, draws, control) =>
    {
        var options = new LoadOptions { Seed = new Seed(seed), Rounds = 1 };
        return Lab.Sweep.Run(Repository.Path("examples/star.yaml"), [], draws, control, options)
            .Single(summary => summary.Measure == "platform_balance").Value;
    });

    [Fact]
    public void Reproduce() => Measure([150], 50_000, (seed, draws, control) =>
        WeightEffect.Measure(new Seed(seed), Topology.Star, size: 10, draws, graphs: 1, control)
            .First(cell => cell is { Factor: Factor.Ef, Centrality: Centrality.Closeness }).Value);

    private static World Seeded(Scenario scenario, int seed) => new(scenario with { Seed = new Seed(seed) });

    private void Measure(int[] sizes, int many, Func<int, int, StudyControl, Estimate> study) =>
        Measure(sizes, study(Seeds + 1, many, Control).Mean, study);

    private void Measure(int[] sizes, double truth, Func<int, int, StudyControl, Estimate> study)
    {
        foreach (var draws in sizes)
        {
            // The count of draws alone rules an interval out, so a few seeds show it.
            if (draws == TooFewDraws)
            {
                Assert.DoesNotContain(Enumerable.Range(1, 10), seed => study(seed, draws, Control).HasInterval);
                continue;
            }
            var given = ParallelEnumerable.Range(1, Seeds).Select(seed => study(seed, draws, OneThread))
                .Where(estimate => estimate.HasInterval).ToList();
            var held = given.Count(estimate => estimate.Low <= truth && truth <= estimate.High);
            output.WriteLine($"{draws} draws: {given.Count} of {Seeds} gave an interval, and {held} held {truth:G4}");
            Assert.InRange(given.Count, draws == sizes[^1] ? 0.9 * Seeds : FewestIntervals, Seeds);

            // Three standard errors below 95%, of the seeds that gave an interval.
            Assert.InRange((double)held / given.Count, 0.95 - 3 * Math.Sqrt(0.95 * 0.05 / given.Count), 1);

            // An interval that is wide enough always holds. An exact one reaches about two typical errors each way.
            // This is the median, as a bootstrap on few draws now and then gives a very wide one.
            var reach = given.Select(estimate => (estimate.High - estimate.Low) / 2).Order().ElementAt(given.Count / 2);
            var typicalError = Math.Sqrt(given.Average(estimate => Math.Pow(estimate.Mean - truth, 2)));
            output.WriteLine($"They reach {reach / typicalError:F1} typical errors each way");
            Assert.InRange(reach / typicalError, 0, 4);
        }
    }
}
