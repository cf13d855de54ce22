using ActorMarket.Lab;
using ActorMarket.Mechanisms;
using ActorMarket.Retailers;
using ActorMarket.Simulation;
using CsCheck;
using MathNet.Numerics.Statistics;

namespace ActorMarket.Tests;

/// <summary>What holds of stock that carries over, in any market.</summary>
public sealed class ShelfTests
{
    private static readonly Gen<MechanismKind> AnyMechanism = Gen.OneOf([.. MechanismKind.BuiltIn]);

    private static readonly Gen<Scenario> Honest =
        AnyMechanism.SelectMany(kind => Generate.Market(kind, mostRetailers: 5)).WithShelves();

    [Fact]
    public void Whatever_retailers_do_each_unit_is_accounted_for_and_profit_is_the_ledgers() =>
        Honest.WithMischief().Holds(300, scenario =>
        {
            var world = new World(scenario);
            var shelves = world.Draws.ShelvesBefore(RoundNumber.First);
            foreach (var round in Shelves.Played(world))
            {
                Assert.All(shelves.Zip(round.Retailers, StockAudit.FaultOf), Assert.Null);
                shelves = round.Shelves;
            }
        });

    [Fact]
    public void The_studies_short_way_through_an_episode_is_that_of_a_run() => Honest.Holds(300, scenario =>
    {
        var world = new World(scenario);
        var run = Shelves.Played(world);
        Assert.Equal(run.SelectMany(round => round.Retailers).Select(own => own.Result.Stock), Flows(trades: true));
        Assert.Equal(run.SelectMany(round => round.Retailers).Select(own => own.WithoutTransfers), Flows(false));

        IEnumerable<StockFlow> Flows(bool trades) => TruthfulEpisode
            .Play(
                MarketState.Before(world.Whole, RoundNumber.First),
                run.Select(round => world.Draws.TermsOf(round.Round)),
                trades)
            .SelectMany(round => round.Flows);
    });

    [Fact]
    public void The_run_without_transfers_is_the_run_in_which_all_are_silent() => Honest.Holds(100, scenario =>
    {
        var silent = scenario.Playing(scenario.Retailers.Select(_ => Silent.Kind));
        Assert.Equal(
            Shelves.Played(new World(silent)).SelectMany(round => round.Retailers).Select(own => own.Result.Stock),
            Shelves.Played(new World(scenario)).SelectMany(round => round.Retailers).Select(own => own.WithoutTransfers));
    });

    [Fact]
    public void A_products_episode_is_as_it_would_be_alone() =>
        AnyMechanism.SelectMany(Generate.Chain).WithShelves().WithMischief().Holds(60, chain =>
        {
            var together = Shelves.Played(new World(chain)).SelectMany(round => round.Retailers).ToList();
            foreach (var product in chain.Retailers.GroupBy(spec => spec.Product))
                Assert.Equal(
                    Shelves.Played(new World(chain with { Retailers = [.. product] })).SelectMany(each => each.Retailers),
                    together.Where(own => product.Any(spec => spec.Id == own.Id)));
        });

    [Fact]
    public async Task The_actors_play_what_the_studies_play()
    {
        foreach (var world in Honest.WithMischief().Cases(15).Select(scenario => new World(scenario)))
            Assert.Equal(
                Shelves.Played(world).Select(round => Counterfactual.WithGainsOverTruth(world.Whole, round)),
                await Simulator.Run(world).ToListAsync());
    }

    [Fact]
    public void A_forecast_knows_nothing_of_the_round_that_it_orders_for()
    {
        Assert.Equal(Orders("4, 6, 5, 9, 2")[..4], Orders("4, 6, 5, 90, 2")[..4]);
        Assert.NotEqual(Orders("4, 6, 5, 9, 2")[4], Orders("4, 6, 5, 90, 2")[4]);

        static List<Units> Orders(string demands) => Shelves
            .Played(Markets.Parse($$"""
                carry_over: true
                network: {topology: complete, cost: 1}
                retailers: [{id: a, stock: 0, price: 1, penalty: 0, salvage: 0, replenish: forecast, demand: {series: [{{demands}}]} }]
                """))
            .ConvertAll(round => round.Retailers[0].Result.Stock!.Ordered);
    }

    [Theory]
    [InlineData("{poisson: {mean: 0.3}}", 0.3, 0.548)]
    [InlineData("{poisson: {mean: 5}}", 5, 2.236)]
    [InlineData("{poisson: {mean: 40000}}", 40_000, 200)]
    [InlineData("{gamma: {mean: 40, sd: 20}}", 40, 20)]
    [InlineData("{gamma: {mean: 50000, sd: 300}}", 50_000, 300)]
    public void A_skewed_demand_has_its_mean_and_spread(string demand, double mean, double sd)
    {
        var quantity = Markets.Parse(Markets.TwoShops + $"overrides: {{buyer: {{demand: {demand}}}}}")
            .Scenario.Retailers[1].Demand;
        var drawn = Enumerable.Range(1, 20_000)
            .Select(round => (double)quantity.Draw(new Seed(1), "demand", new(round), new("a")).Count)
            .MeanStandardDeviation();
        Assert.Equal(mean, drawn.Mean, 0.03 * sd);
        Assert.Equal(sd, drawn.StandardDeviation, 0.03 * sd);
    }
}
