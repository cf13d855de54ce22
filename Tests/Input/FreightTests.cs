using ActorMarket.Simulation;
using CsCheck;

namespace ActorMarket.Tests;

public sealed class FreightTests : ExportFolder
{
    private const string Stores =
        "retailers: [{id: Leeds, stock: 1, demand: 1}, {id: York, stock: 1, demand: 1}, "
        + "{id: Hull, stock: 1, demand: 1}]";

    [Theory]
    [InlineData("matrix", "0,2,-1|2,0,3|-1,3,0")]
    [InlineData("matrix", "Freight|,2,|,,3|,,0")]
    [InlineData("matrix", ",Leeds,York,Hull|Leeds,0,2,-1.0|York,2,0,3|Hull,-1,3,0")]
    [InlineData("matrix", "Hull,York,Leeds,From,Notes|,2,0,Leeds,checked|3,0,2,York,|0,3,,Hull,")]
    [InlineData("matrix", "Origin,Destination,,|,Leeds,York,Hull|Leeds,0,2,|York,2,0,3|Hull,,3,0")]
    [InlineData("matrix", "From,Leeds,York,Hull|,-,$,$|Leeds,0,2,|York,2,0,3|Hull,,3,0")]
    [InlineData("edges", "From Store,To Store,Transport Cost|Leeds,York,2|York,Hull,3|Leeds,Hull,-1")]
    public void Freight_is_read_from_the_forms_that_people_keep(string key, string rows)
    {
        Assert.Equal([2, 2, 5, 5], Freights($"{key}: lanes.csv", rows));
        Assert.Empty(Warnings);
    }

    [Fact]
    public void A_triangle_of_zeros_is_unused_unless_each_direction_is_said_to_count()
    {
        const string Rows = ",Leeds,York,Hull|Leeds,0,0,0|York,2,0,0|Hull,4,3,0";
        Assert.Equal([2, 2, 4, 4], Freights("matrix: lanes.csv", Rows));
        Assert.Empty(Warnings);
        Assert.Equal([0, 2, 0, 4], Freights("matrix: lanes.csv, directed: true", Rows));
        Assert.Empty(Warnings);
    }

    [Fact]
    public void A_row_of_totals_is_not_taken_for_a_junction() =>
        Assert.Contains(
            "lanes.csv:4: 'Total' looks like a row of totals",
            Refusal(() => Freights("matrix: lanes.csv", ",Leeds,York|Leeds,0,2|York,2,0|Total,2,2")));

    [Fact]
    public void Scattered_zeros_are_free_freight_only_once_confirmed()
    {
        const string Rows = ",Leeds,York,Hull|Leeds,0,2,0|York,2,0,3|Hull,0,3,0";
        Assert.Contains("2 lanes with a cost of 0", Refusal(() => Freights("matrix: lanes.csv", Rows)));
        Assert.Equal([2, 2, 0, 0], Freights("matrix: lanes.csv, directed: true", Rows));
    }

    [Fact]
    public void Inline_edges_with_another_cost_each_way_keep_both() =>
        Assert.Equal(
            [5, 1, 8, 4],
            Freights(
                "edges: [{from: Leeds, to: York, cost: 5}, {from: York, to: Leeds, cost: 1}, "
                    + "{from: York, to: Hull, cost: 3}]",
                ""));

    [Fact]
    public void Only_a_pair_with_two_costs_is_one_way_unless_the_network_says_otherwise()
    {
        const string Rows = "From,To,Cost|Leeds,York,5|York,Leeds,1|York,Hull,3";
        Assert.Equal([5, 1, 8, 4], Freights("edges: lanes.csv", Rows));
        Assert.Equal([1, 1, 4, 4], Freights("edges: lanes.csv, directed: false", Rows));
    }

    [Fact]
    public void A_rate_for_each_length_picks_the_lengths() =>
        Assert.Equal(
            [2.5m, 2.5m, 6.5m, 6.5m],
            Freights(
                "edges: lanes.csv, cost_per_length: 0.1", "From,To,Km,Shipping Cost|Leeds,York,25,9|York,Hull,40,9"));

    [Fact]
    public void A_place_that_nearly_matches_a_retailer_is_no_junction_unless_it_is_listed()
    {
        const string Rows = "From,To,Cost|Leeds,York,1|York,Leesd,1|Leesd,Hull,1|York,Depot,1|Depot,Hull,1";
        Assert.Contains("may be misspelt: Leesd.", Refusal(() => Freights("edges: lanes.csv", Rows)));
        Assert.Equal([1, 1, 3, 3], Freights("edges: lanes.csv, junctions: [Leesd]", Rows));
    }

    [Fact]
    public void A_path_of_short_edges_is_rounded_once_and_stored_as_it_is() =>
        Gen.Int[1, 99].Array[2, 40].Holds(40, inParallel: false, assert: metres =>
        {
            string[] places = ["Leeds", .. Enumerable.Range(1, metres.Length - 1).Select(i => $"j{i}"), "York"];
            var rows = metres.Select((length, i) => $"|{places[i]},{places[i + 1]},{length}");
            Write("lanes.csv", "From,To,Length" + string.Concat(rows));
            var world = Load(Stores, "{edges: lanes.csv, cost_per_length: 0.000013}");
            var stored = Markets.Parse(ScenarioWriter.ToYaml(world.Scenario));
            Assert.Equal(Money.Of(metres.Sum() * 0.000013m), world.Network.Freight(1, 0));
            Assert.Equal(world.Scenario, stored.Scenario);
        });

    // Leeds to York and back, then Leeds to Hull and back.
    private decimal[] Freights(string network, string rows)
    {
        Write("lanes.csv", rows);
        var lanes = Load(Stores, $"{{{network}}}").Network;
        (int From, int To)[] trips = [(0, 1), (1, 0), (0, 2), (2, 0)];
        return [.. trips.Select(trip => lanes.Freight(trip.From, trip.To)!.Value.Amount)];
    }
}
