using ActorMarket.Lab;
using ActorMarket.Retailers;
using ActorMarket.Simulation;

namespace ActorMarket.Tests;

public sealed class EpisodeTests
{
    private static readonly StudyControl Control = new();
    private static readonly StrategyChoice Learner = new(Bandit.Kind);
    private static readonly RetailerId Seller = new("seller");

    [Fact]
    public void A_learner_pays_to_explore_and_then_beats_the_truth()
    {
        var curve = StrategyTrial.RunEpisodes(Markets.Example("two-shops"), [Learner], 100, 40, Seller, Control)
            .LearningCurve;
        Assert.Equal(Enumerable.Range(1, 40), curve.Select(point => point.Round));
        Assert.True(curve.Take(5).Average(point => point.Gain.Mean) < 0);
        Assert.True(curve.Skip(20).Average(point => point.Gain.Mean) > 0);
    }

    [Fact]
    public async Task An_episode_is_a_run_less_the_same_run_with_the_truth()
    {
        var market = Markets.Example("learners").Scenario with { Rounds = 30 };
        var focal = market.Retailers[0];
        var trial = StrategyTrial.RunEpisodes(new World(market), [Learner], 1, 30, focal.Id, Control);
        var (tried, honest) = (await Gains(Learner), await Gains(StrategyChoice.Truth));
        Assert.Equal(tried.Zip(honest, (a, b) => (a - b).AsDouble()), trial.LearningCurve.Select(at => at.Gain.Mean));
        Assert.NotEqual(honest, tried);

        async Task<List<Money>> Gains(StrategyChoice strategy)
        {
            var retailers = market.Retailers.With(0, focal with { Strategy = strategy });
            var world = new World(market with { Retailers = retailers });
            return await Simulator.Run(world).Select(round => round.Retailers[0].Result.Gain).ToListAsync();
        }
    }

    [Theory]
    [InlineData(3)]
    [InlineData(6)]
    [InlineData(9)]
    [InlineData(13)]
    public void Episodes_leave_out_no_period_of_a_history(int episode)
    {
        var world = Markets.Parse(
            Markets.TwoShops + "overrides: {seller: {stock: {series: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10]}}}");
        var sampling = new Sampling(world.Whole, draws: 12, episode, isRandom: false);
        var rounds = Enumerable.Range(0, 12)
            .SelectMany(draw => Enumerable.Range(sampling.FirstRoundOf(draw).Value, episode));
        Assert.Equal(10, rounds.DistinctBy(round => round % 10).Count());
    }

    [Fact]
    public void Among_learners_the_truth_still_ties_with_itself() => Assert.All(
        StrategyTrial.RunEpisodes(Markets.Example("learners"), [StrategyChoice.Truth], 8, 20, null, Control).Draws,
        draw => Assert.Equal((Money.Zero, Money.Zero), (draw.Gain, draw.Others)));

    [Theory]
    [InlineData(5, "truthful")]
    [InlineData(150, "bandit(explore 0)")]
    public void A_learner_spreads_only_where_episodes_are_long_enough_to_repay_it(int episode, string winner)
    {
        var world = Markets.Parse($"{Markets.TwoShops}overrides: {{buyer: {{weight: 2}}}}");
        var greedy = Learner with { Arguments = Learner.Arguments.With("explore", 0m) };
        var found = Evolution.RunEpisodes(world, [StrategyChoice.Truth, greedy], 10, episode, Control);
        Assert.Equal(winner, found.Roles[0].Equilibrium.Single(share => share.Share > 0.99).Strategy);
    }
}
