using ActorMarket.Lab;
using ActorMarket.Retailers;
using ActorMarket.Simulation;

namespace ActorMarket.Tests;

public sealed class GamesTests
{
    private const string Shops = """
        rounds: 6
        enforcement: {audit_probability: 0.5}
        defaults:
          {stock: {uniform: {min: 0, max: 40}}, demand: {uniform: {min: 0, max: 40}}, price: 50, penalty: 10, salvage: 5}

        """;

    private const string Bakeries = """
        carry_over: true
        rounds: 8
        network: {topology: complete, cost: 1}
        defaults:
          stock: 12
          demand: {uniform: {min: 0, max: 16}}
          price: 12
          penalty: 1
          purchase_cost: 5
          salvage: 0
          holding_cost: 0.1
          lead_time: 2
          shelf_life: 3
          replenish: {name: order-up-to, level: 30}
        retailers: {count: 4}

        """;

    private static readonly RetailerId First = new("r1");
    private static readonly RetailerId Seller = new("seller");
    private static readonly RetailerId Buyer = new("buyer");

    [Theory]
    [MemberData(nameof(Markets.Mechanisms), MemberType = typeof(Markets))]
    public Task Honest_seats_earn_what_a_run_gives_them_among_liars_and_learners(string mechanism) => AssertAsInRuns(
        Shops + $$"""
            mechanism: {{mechanism}}
            network: {topology: ring, cost: 3}
            retailers: {count: 6}
            overrides: {r2: {strategy: bandit}, r3: {strategy: hide-stock}, r5: {strategy: random} }
            """,
        "r4",
        "r1");

    [Fact]
    public Task Where_stock_carries_over_honest_seats_earn_the_profit_of_a_run() => AssertAsInRuns(
        Bakeries + """
            overrides:
              r1: {replenish: {name: forecast}, hold_back: 2, lead_time: 0}
              r2: {strategy: {name: hoard, extra: 5}}
              r3: {strategy: bandit}
            """,
        "r4",
        "r1");

    [Theory]
    [InlineData(-1, 0)]
    [InlineData(-0.2, 12)]
    [InlineData(0, 18)]
    [InlineData(0.5, 33)]
    [InlineData(9, 48)]
    public void An_order_moves_from_the_usual_one_by_a_share_of_the_level(double order, double units)
    {
        using var games = new Games(Markets.Parse(Bakeries + "overrides: {r1: {demand: 0}}"), [First], count: 1);
        var before = games.ObservationNames.Zip(games.Reset()).ToDictionary();
        var after = games.ObservationNames.Zip(games.Step(new[] { -1, 0, 0, order }).Observations).ToDictionary();

        Assert.Equal([18, 30, 12], [before["usual_order"], before["order_reach"], before["expiring_2"]]);
        Assert.Equal([units, units, 0], [after["on_order"], after["arriving_1"], after["arriving_0"]]);
        Assert.Equal([12, 12, 0], [after["on_hand"], after["expiring_1"], after["expiring_2"]]);
    }

    [Fact]
    public void A_seat_that_orders_observes_nothing_of_the_demand_to_come()
    {
        Assert.Equal(SeenWith("[5, 0]"), SeenWith("[5, 90]"));
        Assert.NotEqual(SeenWith("[5, 0]"), SeenWith("[6, 0]"));

        static double[] SeenWith(string demands)
        {
            var scenario = Bakeries.Replace("rounds: 8", "rounds: 2", StringComparison.Ordinal);
            using var games = new Games(
                Markets.Parse($"{scenario}overrides: {{r1: {{demand: {{series: {demands}}}}}}}"), [First], count: 1);
            return [.. games.Reset(), .. games.Step(new double[] { 0, 0, 0, 1 }).Observations];
        }
    }

    [Fact]
    public Task Each_game_has_the_random_graph_of_its_seed() => AssertAsInRuns(
        Shops + """
            mechanism: {name: wvt, weights: {centrality: closeness}}
            network: {topology: erdos-renyi, cost: 3}
            retailers: {count: 8}
            """,
        "r2");

    [Fact]
    public Task Seats_can_be_in_some_of_several_products() => AssertAsInRuns(
        Shops + """
            network: {edges: [{from: a, to: b, cost: 1}]}
            retailers:
              - {id: a-tea, store: a, product: tea}
              - {id: a-jam, store: a, product: jam, price: 90}
              - {id: a-oil, store: a, product: oil}
              - {id: b-tea, store: b, product: tea}
              - {id: b-jam, store: b, product: jam, strategy: bandit}
              - {id: b-oil, store: b, product: oil}
            """,
        "b-oil",
        "a-jam");

    [Theory]
    [InlineData("seller", 0, -1, 0, "{name: fixed-report, salvage: 0}")]
    [InlineData("seller", 0, -7, 0.33, "{name: fixed-report, salvage: 0}")]
    [InlineData("seller", -0.05, 0.5, 0, "{name: fixed-report, stock: 105, salvage: 35}")]
    [InlineData("buyer", 0.05, 0, 0, "{name: fixed-report, stock: 95}")]
    [InlineData("buyer", -0.1, 0, 0, "{name: phantom-demand, units: 9}")]
    [InlineData("buyer", -0.1, 0, 0.34, "{name: hide-stock, units: 9}")]
    [InlineData("seller", 0, 0, -0.34, "refuse-to-ship")]
    public void An_action_earns_what_the_strategy_that_it_stands_for_does(
        string seat, double stock, double salvage, double conduct, string strategy)
    {
        // The depot lets the buyer get more than it needs.
        const string Scenario = """
            network: {edges: [{from: seller, to: buyer, cost: 10}, {from: depot, to: buyer, cost: 20}]}
            defaults: {demand: 100, price: 50, penalty: 10, salvage: 5}
            retailers: [{id: seller, stock: 110}, {id: buyer, stock: 90, weight: 2}, {id: depot, stock: 150}]

            """;
        using var games = new Games(Markets.Parse(Scenario), [new(seat)], count: 1);
        games.Reset();

        var expected = Markets.Clear($"{Scenario}overrides: {{{seat}: {{strategy: {strategy}}}}}").Retailer(seat);
        Assert.True(expected.Deviated);
        Assert.Equal([expected.Result.Gain.AsDouble()], games.Step(new[] { stock, salvage, conduct }).Rewards);
    }

    [Fact]
    public void A_seat_observes_nothing_of_anothers_type_or_report()
    {
        Assert.Equal(SeenBySeller("{}"), SeenBySeller("{buyer: {stock: 3, salvage: 9, strategy: withhold}}"));
        Assert.NotEqual(SeenBySeller("{}"), SeenBySeller("{seller: {salvage: 9}}"));

        static double[] SeenBySeller(string overrides)
        {
            using var games = new Games(Markets.Parse($"{Markets.TwoShops}rounds: 2\noverrides: {overrides}"), [Seller], 1);
            return [.. games.Reset(), .. games.Step(new double[3]).Observations];
        }
    }

    [Fact]
    public void Games_that_end_go_on_with_the_next_seeds_on_any_number_of_threads()
    {
        var (world, seat) = (Markets.Example("star"), new RetailerId("r1"));
        using var three = new Games(world, [seat], 3, new StudyControl { Threads = 1 });
        using var nine = new Games(world, [seat], 9, new StudyControl { Threads = 4 });

        double[] inTurn = [.. three.Reset(new Seed(long.MaxValue)), .. three.Step(new double[9]).Observations, .. three.Reset()];
        Assert.Equal(nine.Reset(new Seed(long.MaxValue)), inTurn);
    }

    [Fact]
    public void A_refused_step_moves_no_game()
    {
        using var games = new Games(Markets.Parse(Markets.TwoShops + "rounds: 2"), [Seller, Buyer], count: 1);
        Assert.Throws<ArgumentException>(() => games.Step(new double[6]));
        games.Reset();

        Assert.Throws<ArgumentException>(() => games.Step(new double[5]));
        Assert.Equal(
            "in game 0, the action 'salvage' of 'buyer' is NaN. It must be from -1 to 1.",
            Assert.Throws<ArgumentException>(() => games.Step(new[] { 0, 0, 0, 0, double.NaN, 0 })).Message);
        Assert.Equal([false], games.Step(new double[6]).Ended);
        Assert.Equal([true], games.Step(new double[6]).Ended);
    }

    [Fact]
    public void Games_need_known_seats_and_a_count_that_fits_in_memory()
    {
        var world = Markets.Parse(Markets.TwoShops);
        Assert.Throws<ArgumentException>(() => new Games(world, [], 1));
        Assert.Throws<ArgumentException>(() => new Games(world, [new("nobody")], 1));
        Assert.Throws<ArgumentException>(() => new Games(world, [Seller, Seller], 1));
        Assert.Throws<ArgumentException>(() => new Games(world, [Seller], 0));
        Assert.Throws<ArgumentException>(() => new Games(world, [Seller], int.MaxValue));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void An_order_that_arrives_after_the_end_gains_nothing(double lastOrder)
    {
        var world = ScenarioFile.Load(Repository.Path("examples/perishables.yaml"), new LoadOptions { Rounds = 8 });
        using var games = new Games(world, [new("harbour")], count: 5);
        Assert.Equal(Total(0), Total(lastOrder));

        double Total(double order)
        {
            games.Reset(new Seed(1));
            return Enumerable.Range(1, games.Rounds)
                .Select(round => Enumerable.Repeat<double[]>([0, 0, 0, round == games.Rounds ? order : 0], games.Count))
                .Sum(actions => games.Step(actions.SelectMany(own => own).ToArray()).Rewards.Sum());
        }
    }

    [Fact]
    public void The_last_observation_is_what_a_longer_game_observes_next()
    {
        var scenario = Markets.Example("perishables").Scenario;
        using var shorter = new Games(new World(scenario with { Rounds = 3 }), [new("park")], count: 2);
        using var longer = new Games(new World(scenario with { Rounds = 4 }), [new("park")], count: 2);
        Assert.Equal(shorter.Reset(), longer.Reset());
        Assert.Empty(shorter.LastObservations);
        double[] actions = [0, 0, 0, 0.3, 0, -1, 0, -0.2];

        var next =
            Enumerable.Range(0, 3).Select(_ => (shorter.Step(actions), longer.Step(actions).Observations)).ToList();

        Assert.True(shorter.Truncates);
        Assert.Equal(next[^1].Observations, shorter.LastObservations);
    }

    private static async Task AssertAsInRuns(string scenario, params string[] seats)
    {
        const int Count = 2, FirstSeed = 11;
        using var games = new Games(Markets.Parse(scenario), [.. seats.Select(seat => new RetailerId(seat))], Count);
        games.Reset(new Seed(FirstSeed));
        var honest = new double[Count * seats.Length * games.ActionNames.Count];
        var rewards = Enumerable.Range(0, games.Rounds).Select(_ => games.Step(honest).Rewards).ToList();

        Assert.Contains(rewards, round => round.Any(reward => reward != 0));
        for (var game = 0; game < Count; game++)
        {
            var run = Simulator.Run(Markets.Parse(scenario, new LoadOptions { Seed = new Seed(FirstSeed + game) }));
            Assert.Equal(
                await run.Select(round => seats.Select(seat => Earned(round.Retailer(seat).Result))).ToListAsync(),
                rewards.Select(round => round.Skip(game * seats.Length).Take(seats.Length)));
        }

        double Earned(RoundResult result) =>
            (scenario.Contains("carry_over", StringComparison.Ordinal) ? result.Stock!.ProfitWithStock : result.Gain)
                .AsDouble();
    }
}
