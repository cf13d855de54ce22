using ActorMarket.Lab;
using ActorMarket.Simulation;
using CsCheck;

namespace ActorMarket.Tests;

public sealed class ObservationBoundTests
{
    [Fact]
    public void No_observation_of_a_random_market_leaves_its_bounds() =>
        Gen.OneOf(Generate.Chain(Markets.Mechanism("wvt")), Generate.Market(Markets.Mechanism("vcg"), 4).WithShelves())
            .Holds(150, scenario => Play(new World(scenario with { Rounds = 9 })));

    [Theory]
    [InlineData("perishables")]
    [InlineData("sanctions")]
    [InlineData("star")]
    [InlineData("own-data/scenario")]
    public void An_examples_observations_fill_a_fair_part_of_their_bounds(string example)
    {
        var world = Markets.Example(example);

        var shares = Play(new World(world.Scenario with { Rounds = world.Scenario.RoundsWithData ?? 20 }));

        Assert.All(shares.Where(share => share > 0), share => Assert.InRange(share, 0.05, 1));
    }

    [Fact]
    public void The_bounds_hold_for_every_seeds_own_random_graph()
    {
        var world = ScenarioFile.Load(Repository.Path("examples/star.yaml"), new LoadOptions
        {
            Settings = [new("network", "{topology: erdos-renyi, probability: 0.3, cost: 1}")],
        });

        Assert.All(Enumerable.Range(0, 10), seed => Play(new World(world.Scenario with { Seed = new Seed(4 * seed) })));
    }

    // Returns the largest share of each bound that was seen. One game always orders all that it can, and cheats.
    private static double[] Play(World world)
    {
        using var games = new Games(world, world.Roster, count: 4);
        var (random, names) = (new Seed(1).Stream("actions"), games.ObservationNames);
        var ofAGame = games.Seats.Count * games.ActionNames.Count;
        List<double> seen = [.. games.Reset()];
        for (var round = 0; round < games.Rounds; round++)
        {
            var actions = Enumerable.Range(0, 4 * ofAGame).Select(i => i < ofAGame ? 1 : 2 * random.NextDouble() - 1);
            seen.AddRange(games.Step(actions.ToArray()).Observations);
        }
        seen.AddRange(games.LastObservations);

        var shares = new double[names.Count];
        foreach (var (i, value) in seen.Select((value, i) => (i % names.Count, value)))
        {
            Assert.True(value >= 0 && value <= games.MostObserved[i], $"{names[i]}: {value}, {games.MostObserved[i]}");
            shares[i] = Math.Max(shares[i], value / games.MostObserved[i]);
        }
        return shares;
    }
}
