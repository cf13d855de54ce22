using ActorMarket.Lab;
using ActorMarket.Mechanisms;
using ActorMarket.Mechanisms.Solvers;
using ActorMarket.Simulation;
using ActorMarket.Simulation.Input;

namespace ActorMarket.Tests;

/// <summary>Textbook values, with a margin of 4 on every lane.</summary>
public sealed class RivalRuleTests
{
    [Theory]
    [InlineData("dual-price", new[] { 2, 2, 2, -10 }, new[] { 8.0, 8, 8, 0 })]
    [InlineData("dual-price", new[] { 10, -6 }, new[] { 0.0, 24 })]
    [InlineData("dual-price", new[] { 5, -6 }, new[] { 20.0, 0 })]
    [InlineData("dual-price", new[] { 6, -6 }, new[] { 12.0, 12 })]
    [InlineData("posted-price", new[] { 10, -6 }, new[] { 12.0, 12 })]
    [InlineData("{name: posted-price, seller_share: 0.25}", new[] { 10, -6 }, new[] { 6.0, 18 })]
    [InlineData("{name: posted-price, price: 4}", new[] { 10, -6 }, new[] { 18.0, 6 })]
    [InlineData("{name: posted-price, price: 5.5}", new[] { 10, -6 }, new[] { 0.0, 0 })]
    [InlineData("{name: participation-fee, fee: 5}", new[] { 10, -6, 0 }, new[] { 19.0, 19, -5 })]
    [InlineData("shapley", new[] { 3, -3, -3 }, new[] { 8.0, 2, 2 })]
    [InlineData("shapley", new[] { 1, -1, -1 }, new[] { 2.6667, 0.6667, 0.6666 })]
    [InlineData("nucleolus", new[] { 3, -3, -3 }, new[] { 12.0, 0, 0 })]
    [InlineData("tau-value", new[] { 3, -3, -3 }, new[] { 12.0, 0, 0 })]
    [InlineData("nucleolus", new[] { 3, -2, -2 }, new[] { 8.0, 2, 2 })]
    [InlineData("tau-value", new[] { 3, -2, -2 }, new[] { 8.0, 2, 2 })]
    [InlineData("nucleolus", new[] { 6, -1, -2, -3 }, new[] { 12.0, 2, 4, 6 })]
    public void Gains_are_the_known_ones(string mechanism, int[] excesses, double[] gains) =>
        Assert.Equal(
            gains,
            Markets.Clear(Market(mechanism, excesses)).Retailers.Select(retailer => retailer.Result.Gain.AsDouble()));

    [Fact]
    public void No_small_transfer_makes_the_nucleolus_kinder_to_the_worst_off_coalitions() =>
        Generate.Market(Nucleolus.Kind, mostRetailers: 7).Holds(60, scenario =>
        {
            var world = new World(scenario);
            var draw = world.Draws.Of(RoundNumber.First);
            var gains = new TruthfulOutcome(world.Whole, draw).Gains;
            foreach (var members in world.Network.Regions)
            {
                using var region = Region.Rent(draw.Terms.Market, draw.Truths, members, new LaneRule(Weighted: false));
                var game = new CoalitionGame(region.Problem, TransportSolver.Incremental);

                // The nucleolus is in the kernel: each player's best outside option against another equals the other's
                // against it.
                long Surplus(int own, int other) =>
                    Enumerable.Range(1, game.Everyone)
                        .Where(group => (group >> own & 1) == 1 && (group >> other & 1) == 0)
                        .Max(group =>
                            game[group]
                                - CoalitionGame.Members(group).Sum(player => gains[region[player].Index].Ticks));
                var pairs = Enumerable.Range(0, game.Players)
                    .SelectMany(second => Enumerable.Range(0, second), (second, first) => (first, second));
                Assert.All(
                    pairs,
                    pair => Assert.InRange(
                        Surplus(pair.first, pair.second) - Surplus(pair.second, pair.first),
                        -2 * game.Players,
                        2 * game.Players));
            }
        });

    [Fact]
    public void The_exact_nucleolus_is_within_a_tick_of_the_one_that_OR_Tools_finds() =>
        Generate.Market(Nucleolus.Kind).Holds(300, scenario =>
        {
            var byOrTools = Markets.Clear(scenario with { KeepsEarlierResults = true }).Clearing.Payments;
            Assert.All(
                Markets.Clear(scenario).Clearing.Payments.Zip(byOrTools, (exact, rounded) => exact - rounded),
                difference => Assert.InRange(difference.Ticks, -1, 1));
        });

    // Equal buyers have equal claims, so they can differ only by the one tick that cannot be shared.
    [Fact]
    public void The_nucleolus_shares_the_largest_surplus_to_the_tick()
    {
        var gains = Markets.Clear("""
            mechanism: nucleolus
            network: {topology: complete, cost: 0}
            defaults: {stock: 0, demand: 100001, price: 99999999.9999, penalty: 0, salvage: 0}
            retailers: [{id: seller, stock: 700007, demand: 0}, {id: buyer, count: 7}]
            """).Retailers.Select(retailer => retailer.Result.Gain.Ticks).ToList();
        const long OfEachLane = 100_001 * 999_999_999_999;
        Assert.Equal(7 * OfEachLane, gains.Sum());
        Assert.All(gains[1..], gain => Assert.InRange(gain - OfEachLane / 2, 0, 1));
    }

    [Fact]
    public void Cooperative_rules_state_their_size_limit() => Assert.Contains(
        "shapley takes at most 12 connected retailers, and here there are 13",
        Assert.Throws<InputException>(() => Markets.Parse(Market("shapley", new int[13]))).Message);

    private static string Market(string mechanism, int[] excesses) => $$"""
        mechanism: {{mechanism}}
        network: {topology: complete, cost: 1}
        defaults: {demand: 10, price: 6, penalty: 0, salvage: 1}
        retailers: [{{string.Join(", ", excesses.Select((excess, i) => $"{{id: r{i}, stock: {10 + excess}}}"))}}]
        """;
}
