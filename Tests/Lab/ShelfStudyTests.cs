using ActorMarket.Lab;
using ActorMarket.Mechanisms;
using ActorMarket.Retailers;
using ActorMarket.Simulation;

namespace ActorMarket.Tests;

/// <summary>The studies, where stock carries over.</summary>
public sealed class ShelfStudyTests : IDisposable
{
    private static readonly StudyControl Control = new();
    private static readonly World World = Markets.Parse(Shelves.TwoShops);

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void A_trials_draw_is_the_difference_of_two_runs_after_the_warm_up()
    {
        var hoarding = Markets.Parse(Shelves.TwoShops + "overrides: {a: {strategy: {name: hoard, extra: 3}}}");
        var world = World.With(World.Scenario with { WarmUp = 10 });

        var trial = StrategyTrial.RunEpisodes(world, [hoarding.Scenario.Retailers[0].Strategy], 1, 20, new("a"), Control);

        Assert.Equal(10, trial.WarmUp);
        Assert.Equal(Money.Of(ProfitOf(hoarding) - ProfitOf(World)), trial.Draws.Single().Gain);
        Assert.NotEqual(Money.Zero, trial.Draws.Single().Gain);

        static decimal ProfitOf(World world) =>
            Shelves.Played(world).Skip(10).Average(round => round.Retailer("a").Result.Stock!.ProfitWithStock.Amount);
    }

    [Fact]
    public void A_history_is_one_episode_and_gets_no_interval()
    {
        var world = Markets.Parse(Shelves.TwoShops.Replace("rounds: 30", "", StringComparison.Ordinal) + """
            overrides:
              a: {demand: {series: [9, 1, 12, 0, 14, 2, 11, 1]}}
              b: {demand: {series: [1, 12, 0, 14, 2, 11, 1, 9]}}
            """);
        var trial = StrategyTrial.RunEpisodes(world, [new(Withhold.Kind)], 100, 6, null, Control);
        Assert.Equal((2, 1), (trial.WarmUp, trial.IndependentDraws));
        Assert.False(trial.Strategies[0].Gain.HasInterval);

        var comparison = Comparison.Run(world, 100, 2, Control);
        Assert.Equal((4, 1, 4), (comparison.WarmUp, comparison.IndependentDraws, comparison.Draws));
        Assert.Equal(
            Shelves.Played(world).Skip(4)
                .Average(round => (round.Retailers.Sum(own => own.Payoff) + round.PlatformBalance).AsDouble()),
            comparison.Mechanisms.Single(row => row.Mechanism == "vcg").Worth!.Mean,
            1e-9);
        Assert.DoesNotContain(comparison.Mechanisms, row => row.RegretExact || row.Efficiency > 1);
    }

    [Fact]
    public void A_sweeps_worth_is_that_of_a_run_after_the_warm_up()
    {
        var found = Sweep.Run(_scratch.Write("shops.yaml", Shelves.TwoShops + "warm_up: 10"), [], 1, Control);
        var rounds = Shelves.Played(World).Skip(10).ToList();
        var worth = rounds.Sum(round => round.PlatformBalance) + rounds.SelectMany(round => round.Retailers)
            .Sum(own => own.Result.Stock!.ProfitWithStock - own.WithoutTransfers!.ProfitWithStock);
        Assert.Equal(worth.AsDouble() / 20, found.Single(row => row.Measure == "worth").Value.Mean, 1e-9);
        Assert.NotEqual(Money.Zero, worth);
    }

    [Fact]
    public void A_search_over_episodes_finds_the_lie_that_no_round_shows()
    {
        var (bakeries, park) = (Markets.Example("perishables"), new RetailerId("park"));
        Assert.Equal(Money.Zero, BestResponses.Find(bakeries, Control, retailers: [park])[0].Regret);

        var found = EpisodeSearch.Run(bakeries, rounds: 60, Control, [park], episodes: 60);

        var best = found.Retailers.Single();
        Assert.InRange(1.7, best.Gain.Low / 60, best.Gain.High / 60);
        Assert.True(best.Gain.Low > 60 && found.IsHeldOut && !best.Exact);
        Assert.Equal(81, Shelves.Played(new World(found.Replay(bakeries, best))).Count);
    }

    [Fact]
    public void A_lie_found_on_a_shelf_replays_to_its_gain()
    {
        var found = new LieSearch { Draws = 10 }.Run(World.Under(PostedPrice.Kind).With(Greedy()), Control);
        var lie = found.Singles.MaxBy(each => each.Regret)!;
        var replayed = Shelves.Played(new World(found.Replay(lie)))[^1];

        Assert.True(lie.Regret > Money.Zero);
        Assert.Equal(lie.Gain, replayed.Retailer(lie.Id.Name).Result.Gain);

        static Scenario Greedy() =>
            World.Scenario with { Enforcement = new() { OutsidePrice = Money.Of(1) } };
    }

    [Theory]
    [InlineData("deviate")]
    [InlineData("deter")]
    public async Task A_study_of_one_round_says_so_with_JSON_too(string study) => Assert.Contains(
        "one round, with the shelf as it stood",
        (await Terminal.Run(study, _scratch.Write("shops.yaml", Shelves.TwoShops), "--json")).Succeeded().Errors);

    [Theory]
    [InlineData("{b: {hold_back: 1}}", null)]
    [InlineData("{b: {strategy: {name: hoard, extra: 2}}}", "not that of transfers alone")]
    public async Task The_worth_has_a_caveat_only_where_a_strategy_orders_otherwise(string overrides, string? caveat)
    {
        var given = await CaveatOf(Shelves.TwoShops + $"overrides: {overrides}");
        Assert.True(caveat is null ? given is null : given!.Contains(caveat, StringComparison.Ordinal), given);
    }

    [Fact]
    public async Task The_worth_of_shelves_that_nobody_refills_says_so() => Assert.StartsWith(
        "2 retailers ran out of stock with no rule",
        await CaveatOf(Shelves.TwoShops.Replace(", replenish: {name: order-up-to, level: 12}", "", StringComparison.Ordinal)));

    [Fact]
    public async Task The_worth_of_one_round_says_that_earlier_ones_count() => Assert.Contains(
        "transfers before it", (await Terminal.Run("clear", "examples/perishables.yaml", "--round", "5")).Output);

    [Fact]
    public void Calibration_evens_out_gains_on_fresh_episodes()
    {
        var found = Calibration.OfCommissions(Markets.Example("perishables"), 4000, Control);
        Assert.InRange(found.Scores[^1].GainVarianceCut, 0.6, 1);
        Assert.Equal(found.Draws / 63, found.IndependentDraws);
    }

    [Fact]
    public void No_level_is_sought_where_stock_is_free_to_keep()
    {
        var free = Markets.Parse(Shelves.TwoShops + "overrides: {b: {holding_cost: 0, salvage: 5}}");
        Assert.Contains("costs nothing", Assert.Throws<ScenarioException>(() => OrderStudy.Run(free, new(), Control)).Message);
    }

    [Fact]
    public void Without_a_lead_time_the_level_alone_is_the_critical_fractile()
    {
        var world = Markets.Parse("""
            carry_over: true
            network: {topology: complete, cost: 0.5}
            defaults: {stock: 0, price: 0, salvage: 0, purchase_cost: 0, holding_cost: 1, penalty: 4, demand: {uniform: {min: 0, max: 20}}}
            retailers: [{id: a}, {id: b}]
            """);
        var found = OrderStudy.Run(world, new OrderOptions { Draws = 100 }, Control);
        Assert.All(found.Retailers, own => Assert.Equal(new Units(16), own.Alone));
        Assert.InRange(found.Totals[1].Stock, 26, 30);
        Assert.True(found.Totals[1].OverAlone.Low > 0);
    }

    private async Task<string?> CaveatOf(string scenario) =>
        (string?)(await Terminal.Run("run", _scratch.Write("shops.yaml", scenario), "--json")).Json["worth"]!["caveat"];
}
