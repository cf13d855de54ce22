using ActorMarket.Lab;
using ActorMarket.Retailers;
using ActorMarket.Simulation;

namespace ActorMarket.Tests;

/// <summary>When a study gives an interval. <see cref="CoverageTests"/> measures how often those hold.</summary>
public sealed class IntervalTests
{
    private static readonly StudyControl Control = new();
    private static readonly StrategyChoice Shade = new(ShadeSalvage.Kind);

    [Theory]
    [InlineData(29, 29, false)]
    [InlineData(30, 30, true)]
    [InlineData(1000, 19, false)]
    [InlineData(1000, 20, true)]
    public void An_interval_takes_enough_samples_and_enough_that_differ(int samples, int different, bool isGiven) =>
        Assert.Equal(
            isGiven, Estimate.Cautious(Enumerable.Range(1, samples).Select(i => i <= different ? i : 0.0)).HasInterval);

    [Fact]
    public void An_interval_is_Students_for_a_symmetric_sample_and_wider_for_a_skewed_one()
    {
        double[] even = [.. Enumerable.Range(1, 50).Select(i => (double)i)];
        var skewed = Array.ConvertAll(even, i => Math.Exp(i / 5));
        Assert.Equal(Estimate.Of(even).High, Estimate.Cautious(even).High, precision: 9);
        Assert.True(Estimate.Cautious(skewed).High > 1.05 * Estimate.Of(skewed).High);
    }

    [Fact]
    public async Task Twenty_draws_are_called_too_few()
    {
        string[] trial = ["trial", "examples/star.yaml", "--strategy", "shade-salvage", "--draws", "20"];
        Assert.Contains("too small", (await Terminal.Run(trial)).Succeeded().Output);
        Assert.Null((await Terminal.Run([.. trial, "--json"])).Json["strategies"]![0]!["gain"]!["low"]);
    }

    [Fact]
    public void Draws_that_repeat_a_history_count_once()
    {
        var world = ScenarioFile.Load(Repository.Path("examples/own-data/scenario.yaml"));
        var trial = StrategyTrial.Run(world, [new(Withhold.Kind)], 2000, null, Control);
        Assert.Equal((8, false), (trial.IndependentDraws, trial.Strategies[0].Gain.HasInterval));
    }

    [Theory]
    [InlineData("", true)]
    [InlineData("enforcement: {audit_probability: 0.001}", false)]
    [InlineData("ties: lottery", false)]
    [InlineData("overrides: {buyer: {strategy: {name: random, spread: 0}}}", false)]
    public void A_fixed_market_has_an_exact_mean_only_if_nothing_in_it_is_left_to_chance(string more, bool isExact)
    {
        var gain = StrategyTrial.Run(Markets.Parse(Markets.TwoShops + more), [Shade], 100, null, Control)
            .Strategies[0].Gain;
        Assert.Equal(isExact, gain.Low == gain.High);
    }

    [Theory]
    [InlineData(20, false)]
    [InlineData(300, true)]
    public void Shares_have_an_interval_where_the_draws_allow_one(int draws, bool isGiven)
    {
        var share =
            Evolution.Run(EvolutionTests.TwentySellers, EvolutionTests.TruthOrDear, draws, Control).Equilibrium[0];
        Assert.Equal(isGiven, share.ShareLow < share.Share && share.Share < share.ShareHigh);
    }
}
