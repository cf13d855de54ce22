using System.Text.Json;
using ActorMarket.Mechanisms.Networks;
using ActorMarket.Mechanisms.Solvers;
using ActorMarket.Simulation;
using ActorMarket.Simulation.Input;

namespace ActorMarket.Tests;

public sealed class NetworkFileTests : IDisposable
{
    // Parallel edges, a one-way edge, lengths as text, a default length, a junction and a second component.
    internal const string Roads = """
        <?xml version="1.0" encoding="utf-8"?>
        <graphml xmlns="http://graphml.graphdrawing.org/xmlns">
          <key id="k" for="edge" attr.name="length" attr.type="string"><default>4</default></key>
          <graph edgedefault="undirected">
            <node id="a"/><node id="b"/><node id="c"/><node id="d"/><node id="j"/>
            <edge source="a" target="j"><data key="k">9</data></edge>
            <edge source="j" target="a"><data key="k"> 1.5 </data></edge>
            <edge source="j" target="b"><data key="k">0.5</data></edge>
            <edge source="b" target="c" directed="true"/>
          </graph>
        </graphml>
        """;

    private const string Drawn =
        "defaults: {stock: {normal: {mean: 500, sd: 50}}, demand: {normal: {mean: 500, sd: 50}}, "
            + "price: 50, penalty: 10, salvage: 5}\n";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("edges", "roads.graphml", Roads)]
    [InlineData("edges", "lanes.csv", "Origin;Destination;Freight (€);One way\na;b;2,0;no\nb;c;4;yes\n")]
    [InlineData(
        "directed: true, edges",
        "roads.edgelist",
        "# roads\na b 2\nb a {'weight': 2.0, 'name': 'High Street'}\n\nb\tc 4 # one way\n")]
    [InlineData("matrix", "costs.csv", "Freight per unit\n,a,b,c,d\na,0,2,,\nb,2,0,4,-\nc,inf,,0,NA\nd,,,,0\n")]
    [InlineData("matrix", "costs.csv", "a,b,c\na,0,2,\nb,2,0,4\n")]
    public void Every_form_gives_the_same_freight(string key, string file, string text)
    {
        _scratch.Write(file, text);
        var network = Load($"{{{key}: {file}}}").Network;
        Assert.Equal(
            [2, 2, 6, null, null],
            new[] { (0, 1), (1, 0), (0, 2), (2, 1), (0, 3) }.Select(lane =>
                network.Freight(lane.Item1, lane.Item2)?.Amount));
    }

    [Fact]
    public void A_full_matrix_even_as_one_triangle_measures_closeness_by_freight()
    {
        _scratch.Write("costs.csv", "from,a,b,c,d\na,,1,2,3\nb,,,1,2\nc,,,,1\n");
        var world = Load("{matrix: costs.csv, cost_per_length: 0.5}");
        Assert.Equal(Money.Of(1.5m), world.Network.Freight(3, 0));
        Assert.Equal([4 / 6.0, 1, 1, 4 / 6.0], world.Network.Centralities(Centrality.Closeness));
        Assert.Equal(world.Scenario, Markets.Parse(ScenarioWriter.ToYaml(world.Scenario)).Scenario);
    }

    [Theory]
    [InlineData("utf-8", "utf-16")]
    [InlineData("utf-16", "utf-8")]
    [InlineData("iso-8859-1", "latin1")]
    public void GraphML_is_read_as_it_was_saved_whatever_it_declares(string declared, string saved)
    {
        var text = Roads.Replace("utf-8", declared, StringComparison.Ordinal)
            .Replace("\"j\"", "\"Zürich\"", StringComparison.Ordinal);
        var encoding = System.Text.Encoding.GetEncoding(saved);
        _scratch.Write("roads.graphml", [.. encoding.GetPreamble(), .. encoding.GetBytes(text)]);
        Assert.Contains("Zürich", ScenarioWriter.ToYaml(Load("{edges: roads.graphml}").Scenario));
    }

    [Theory]
    [InlineData("edges", "roads.edgelist", "", "roads.edgelist:1: the file has no edges")]
    [InlineData("edges", "lanes.csv", "from,to,cost\n", "lanes.csv:1: the file has no edges")]
    [InlineData("matrix", "costs.csv", "a,b,c\n0,2,3\n2,0,4\n3,4,0\n", "It must name the origins")]
    public void A_failed_export_is_not_taken_for_a_network(string key, string file, string text, string message)
    {
        _scratch.Write(file, text);
        Assert.Contains(message, Assert.Throws<InputException>(() => Load($"{{{key}: {file}}}")).Message);
    }

    [Fact]
    public void An_edge_without_a_cost_needs_one_from_the_scenario()
    {
        _scratch.Write("roads.edgelist", "a b 2\nb c\n");
        Assert.Contains(
            "roads.edgelist:2: this edge has no cost",
            Assert.Throws<InputException>(() => Load("{edges: roads.edgelist}")).Message);
        Assert.Equal(Money.Of(9), Load("{edges: roads.edgelist, cost: 7}").Network.Freight(0, 2));
    }

    [Theory]
    [InlineData("<!ENTITY e SYSTEM \"secret.txt\">")]
    [InlineData("<!ENTITY e \"2\">")]
    public void An_XML_entity_is_never_resolved(string declaration)
    {
        _scratch.Write("secret.txt", "2");
        _scratch.Write(
            "roads.graphml",
            Roads.Replace("<graphml ", $"<!DOCTYPE graphml [{declaration}]><graphml ", StringComparison.Ordinal)
                .Replace(">9<", ">&e;<", StringComparison.Ordinal));
        Assert.Contains(
            "roads.graphml:6: this is not valid XML: Reference to undeclared entity 'e'",
            Assert.Throws<InputException>(() => Load("{edges: roads.graphml}")).Message);
    }

    [DataFact]
    public void Real_locations_a_backbone_and_an_edge_list_load_and_trade()
    {
        (string Yaml, int Retailers, int Regions)[] real =
        [
            ($"retailers: {Data("walmart-stores.csv")}\nnetwork: {{cost_per_km: 0.03}}", 2992, 1),
            (
                $"retailers: {Data("Abilene.graphml")}\nnetwork: {{edges: {Data("Abilene.graphml")}, "
                    + $"cost_per_km: 0.01}}",
                11,
                1),
            (
                $"retailers: {Data("lanl_routes.edgelist")}\nnetwork: {{edges: {Data("lanl_routes.edgelist")}, "
                    + $"cost_per_length: 0.02}}",
                1358,
                11),
        ];
        Assert.All(real, known =>
        {
            var world = Markets.Parse(Drawn + known.Yaml);
            Assert.Equal((known.Retailers, known.Regions), (world.Roster.Count, world.Network.Regions.Count));
            Assert.NotEmpty(Simulator.Clear(world, TransportSolver.Incremental).Clearing.Shipments);
        });

        // New York to Chicago is 1,146 km.
        Assert.InRange(Markets.Parse(Drawn + real[1].Yaml).Network.Freight(0, 1)!.Value.Amount, 11.4m, 11.5m);

        static string Data(string name) => JsonSerializer.Serialize(Repository.DataFile(name));
    }

    private World Load(string network) =>
        ScenarioFile.Load(_scratch.Write(
            "scenario.yaml", $"{Drawn}retailers: [{{id: a}}, {{id: b}}, {{id: c}}, {{id: d}}]\nnetwork: {network}"));
}
