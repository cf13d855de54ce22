using ActorMarket.Mechanisms;
using ActorMarket.Mechanisms.Networks;
using ActorMarket.Simulation;

namespace ActorMarket.Benchmarks;

/// <summary>
/// Markets with the paper's parameters: stock and demand N(500, 50), price 50, penalty 10, salvage 5.
/// </summary>
internal static class Workloads
{
    private static readonly NormalQuantity Drawn = new(500, 50);

    /// <summary>Points in a square of about 1,100 km, with freight low enough that every lane is open.</summary>
    public static Scenario RandomPoints(int count)
    {
        var random = new Seed(1).Stream("places");
        return Placed(
            [
                .. Enumerable.Range(0, count)
                    .Select(_ => new Coordinates(10 * random.NextDouble(), 10 * random.NextDouble())),
            ],
            0.03m);
    }

    public static Scenario Placed(IReadOnlyList<Coordinates> places, decimal costPerKm) =>
        Under(
            new GreatCircles(costPerKm),
            [.. Retailers(places.Count).Zip(places, (retailer, place) => retailer with { Place = place })]);

    public static Scenario Generated(Topology topology, int count, decimal cost) =>
        Under(new GeneratedTopology(topology, Money.Of(cost)), Retailers(count));

    /// <summary>
    /// A file of the public data sets, or null, with a note, where ACTORMARKET_DATA does not name their folder.
    /// </summary>
    public static string? DataFile(string name)
    {
        if (Environment.GetEnvironmentVariable("ACTORMARKET_DATA") is { } folder)
            return Path.Combine(folder, name);
        Console.WriteLine($"  skipped: ACTORMARKET_DATA does not name a folder with {name}");
        return null;
    }

    /// <summary>The 2,992 real locations, as a user would write the scenario.</summary>
    public static string? Walmart(string mechanism) => DataFile("walmart-stores.csv") is not { } path ? null : $$$"""
        mechanism: {{{mechanism}}}
        retailers: '{{{Path.GetFullPath(path)}}}'
        network: {cost_per_km: 0.01}
        defaults: {stock: {normal: {mean: 500, sd: 50}}, demand: {normal: {mean: 500, sd: 50}}, price: 50, penalty: 10, salvage: 5}
        """;

    /// <summary>
    /// A grid of streets of uneven length, a fifth of the cross streets missing. Distant lanes are closed.
    /// </summary>
    public static Scenario Roads(int count)
    {
        var (retailers, random) = (Retailers(count), new Seed(1).Stream("roads"));
        var streets = Topologies.Edges(
            Topology.Grid, [.. retailers.Select(retailer => retailer.Id)], Money.Zero, 0, default)
            .Where((_, i) => i < count || random.Chance(0.8))
            .Select(street => street with { Cost = new Money(random.Between(10_000, 50_000)) });
        return Under(new ListedEdges([.. streets]), retailers);
    }

    /// <summary>Separate regions, each a grid of streets.</summary>
    public static Scenario Regions(int regions, int size)
    {
        var retailers = Retailers(regions * size);
        var edges = retailers.Select(retailer => retailer.Id)
            .Chunk(size)
            .SelectMany(region => Topologies.Edges(Topology.Grid, region, Money.Of(2), 0, default));
        return Under(new ListedEdges([.. edges]), retailers);
    }

    /// <summary>The transportation problem of the largest region, in a round in which all tell the truth.</summary>
    public static TransportProblem Problem(World world, int round = 1)
    {
        var draw = world.Draws.Of(new RoundNumber(round));
        return Region.Rent(
            draw.Terms.Market,
            draw.Truths,
            world.Network.Regions.MaxBy(region => region.Count),
            ((PivotalMechanism)world.Mechanism).Rule).Problem;
    }

    public static ValueArray<RetailerSpec> Retailers(int count) =>
        [
            .. Enumerable.Range(1, count).Select(i =>
                new RetailerSpec(new RetailerId($"r{i}"), Drawn, Drawn, Money.Of(50), Money.Of(10), Money.Of(5))),
        ];

    public static Scenario Under(NetworkSpec network, ValueArray<RetailerSpec> retailers) =>
        new(retailers, network) { Mechanism = new MechanismChoice(Vcg.Kind) };
}
