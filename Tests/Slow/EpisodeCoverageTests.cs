using ActorMarket.Lab;
using ActorMarket.Retailers;
using ActorMarket.Simulation;
using Xunit.Abstractions;

namespace ActorMarket.Tests;

/// <summary>
/// How often a 95% interval holds where stock carries over. The truth is the mean of a few very long episodes, so a
/// warm-up that is too short would show too. docs/carry-over.md quotes what these print.
/// </summary>
public sealed class EpisodeCoverageTests(ITestOutputHelper output) : SlowTest
{
    private const int Seeds = 200;
    private const int LongEpisodes = 40;
    private const int LongEpisode = 5000;

    private static readonly StudyControl OneThread = new() { Threads = 1 };
    private static readonly Scenario Shops = Markets.Parse(Shelves.TwoShops).Scenario;

    [Fact]
    public void Trial() => Measure(
        Tried(0, LongEpisodes, LongEpisode, new()).Mean, seed => Tried(seed, 40, WarmUp.UsualEpisode(Shops), OneThread));

    [Fact]
    public void Compare() => Measure(LongRunWorth(), seed =>
    {
        var prior = Prior.ForScoring(Seeded(seed), "comparison", 2000, OneThread);
        return prior.Mean(prior.Play(Seeded(seed), OneThread, "draw").Select(round => round.Worth));
    });

    [Fact]
    public void Sweep()
    {
        var file = Scratch.Write("shops.yaml", Shelves.TwoShops);
        Measure(LongRunWorth(), seed => Lab.Sweep.Run(file, [], 40, OneThread, new() { Seed = new(seed), Rounds = 64 })
            .Single(summary => summary.Measure == "worth").Value);
    }

    private static World Seeded(int seed) => new(Shops with { Seed = new Seed(seed) });

    private static Estimate Tried(int seed, int draws, int episode, StudyControl control) => StrategyTrial
        .RunEpisodes(Seeded(seed), [new(Hoard.Kind)], draws, episode, new("a"), control).Strategies[0].Gain;

    private static double LongRunWorth() => ParallelEnumerable.Range(1, LongEpisodes).Average(seed =>
        Shelves.Played(new World(Shops with { Seed = new Seed(-seed), Rounds = LongEpisode }))
            .Skip(100)
            .Average(round => (round.Retailers.Sum(own => own.Payoff) + round.PlatformBalance).AsDouble()));

    private void Measure(double truth, Func<int, Estimate> study)
    {
        var held = ParallelEnumerable.Range(1, Seeds).Select(study).Count(each => each.Low <= truth && truth <= each.High);
        output.WriteLine($"{held} of {Seeds} held {truth:G4}");

        // Three standard errors below 95%. A seed that gives no interval counts as a miss.
        Assert.InRange(held, 0.9 * Seeds, Seeds);
    }
}
