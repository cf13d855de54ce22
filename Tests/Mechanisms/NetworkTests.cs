using System.Text.Json.Nodes;
using ActorMarket.Mechanisms.Networks;

namespace ActorMarket.Tests;

public sealed class NetworkTests
{
    private static readonly Edge[] Roads =
    [
        new("0", "hub", Money.Of(1)),
        new("hub", "1", Money.Of(2)),
        new("0", "1", Money.Of(9)),
        new("0", "1", Money.Of(7)),
        new("1", "2", Money.Of(4)),
    ];

    [Theory]
    [InlineData(false, Routing.Shortest, 0, 2, 7)]
    [InlineData(false, Routing.Shortest, 2, 0, 7)]
    [InlineData(true, Routing.Shortest, 2, 0, null)]
    [InlineData(false, Routing.Direct, 0, 1, 7)]
    [InlineData(false, Routing.Direct, 0, 2, null)]
    [InlineData(false, Routing.Shortest, 0, 3, null)]
    public void Freight_is_the_cheapest_allowed_path(bool directed, Routing routing, int from, int to, int? freight) =>
        Assert.Equal(freight, new EdgeNetwork(Ids(4), Roads, directed, routing).Freight(from, to)?.Amount);

    [Theory]
    [InlineData(Topology.Star, new[] { 1, 0, 2, 2, 2, 2, 2 })]
    [InlineData(Topology.Line, new[] { 1, 0, 1, 2, 3, 4, 5 })]
    [InlineData(Topology.Ring, new[] { 1, 0, 1, 2, 3, 3, 2 })]
    [InlineData(Topology.Grid, new[] { 1, 0, 1, 2, 1, 2, 3 })]
    [InlineData(Topology.Complete, new[] { 1, 0, 1, 1, 1, 1, 1 })]
    public void Topologies_follow_the_order_of_the_retailers(Topology topology, int[] hopsFromSecond) =>
        Assert.Equal(
            hopsFromSecond,
            Enumerable.Range(0, 7).Select(to => (int)Generate(topology, 7).Freight(1, to)!.Value.Amount));

    [Fact]
    public void A_random_graph_has_its_share_of_edges() =>
        Assert.InRange(
            Topologies.Edges(Topology.ErdosRenyi, Ids(100), Money.Zero, 0.3, new Seed(1)).Count(),
            0.27 * 4950,
            0.33 * 4950);

    [Fact]
    public void Coordinates_give_great_circles_and_closeness_by_freight()
    {
        var network = new GeographicNetwork(Ids(3), [new(0, 179), new(0, -179), new(0, -177)], costPerKm: 0.5m);
        Assert.Equal(Money.Of((decimal)(6371.0088 * Math.PI / 180)), network.Freight(0, 1));
        AssertNear([2 / 3.0, 1, 2 / 3.0], network.Centralities(Centrality.Closeness), 1e-6);
    }

    [Fact]
    public void A_star_has_the_textbook_centralities()
    {
        var star = Generate(Topology.Star, 5);
        AssertNear([1, .. Enumerable.Repeat(4 / 7.0, 4)], star.Centralities(Centrality.Closeness));
        AssertNear([1, 0, 0, 0, 0], star.Centralities(Centrality.Betweenness));
        AssertNear(
            [Math.Sqrt(0.5), .. Enumerable.Repeat(Math.Sqrt(0.125), 4)], star.Centralities(Centrality.Eigenvector));
        Assert.Equal(Weight.Of(1.606531m), new CentralityWeights(Centrality.Closeness).Of(star)[0]);
    }

    [Fact]
    public void The_eigenvector_of_a_line_is_a_sine_and_mirrored_retailers_weigh_the_same()
    {
        var line = Generate(Topology.Line, 60);
        AssertNear(
            [.. Enumerable.Range(1, 60).Select(i => Math.Sqrt(2 / 61.0) * double.SinPi(i / 61.0))],
            line.Centralities(Centrality.Eigenvector));
        Assert.All(Enum.GetValues<Centrality>().Select(measure => new CentralityWeights(measure).Of(line)), weights =>
            Assert.Equal(weights.Reverse(), weights));
    }

    [Fact]
    public void Closeness_counts_who_can_reach_a_retailer_and_scales_by_their_share()
    {
        var network = new EdgeNetwork(Ids(4), [new("0", "1", Money.Zero), new("1", "2", Money.Zero)], directed: true);
        AssertNear([0, 1 / 3.0, 4 / 9.0, 0], network.Centralities(Centrality.Closeness));
        AssertNear([0, 1 / 6.0, 0, 0], network.Centralities(Centrality.Betweenness));
    }

    [DataFact]
    public void Centralities_match_those_published_for_the_kite_and_the_Florentine_families()
    {
        foreach (var graph in ((string[])["krackhardt_kite.json", "florentine_families.json"])
            .Select(name => JsonNode.Parse(File.ReadAllText(Repository.DataFile(name)))!))
        {
            var names = graph["expected"]!["closeness"]!.AsObject().Select(entry => new RetailerId(entry.Key)).ToList();
            var network = new EdgeNetwork(
                names,
                graph["edges"]!.AsArray().Select(edge => new Edge((string)edge![0]!, (string)edge[1]!, Money.Zero)));
            foreach (var measure in (Centrality[])[Centrality.Closeness, Centrality.Betweenness])
                AssertNear(
                    [.. names.Select(id => (double)graph["expected"]![measure.Name()]![id.Name]!)],
                    network.Centralities(measure),
                    1e-3);
        }
    }

    private static RetailerId[] Ids(int count) => [.. Enumerable.Range(0, count).Select(i => new RetailerId($"{i}"))];

    private static Network Generate(Topology topology, int count) =>
        Topologies.Generate(topology, Ids(count), Money.Of(1), 0, new Seed(1));

    private static void AssertNear(double[] expected, ValueArray<double> actual, double tolerance = 1e-9) =>
        Assert.Equal(expected, actual, (left, right) => Math.Abs(left - right) <= tolerance);
}
