using ActorMarket.Simulation;
using ActorMarket.Simulation.Input;

namespace ActorMarket.Tests;

/// <summary>The scenario that 'init --from' writes.</summary>
public sealed class DraftTests : ExportFolder
{
    private const string Sales = "Store,Week,Units|A,1,4|B,1,5|A,2,4|B,2,5";
    private const string Snapshot = "Store,SKU,On Hand,Demand|A,tea,10,4|B,tea,0,5|A,jam,0,2|B,jam,9,1";

    [Theory]
    [InlineData("ordering: moving-average", Sales)]
    [InlineData("ordering: moving-average", "Store,Jan-25,Feb-25|A,1,2|B,3,4")]
    [InlineData("retailers:\n  file: 0.csv", Snapshot)]
    [InlineData("stock:\n    file: 0.csv", "Store,On Hand|A,9|B,1", Sales)]
    [InlineData("cost_per_km", Sales, "Store,Town,Lat,Lon|A,x,52,5|B,y,51,4")]
    [InlineData("edges: \"1.csv\"", Sales, "Origin,Destination,Freight|A,B,1")]
    [InlineData("matrix: \"1.csv\"", Sales, ",A,B|A,0,1|B,1,0")]
    [InlineData("products:\n    file: 1.csv", "Store,SKU,Week,Qty|A,1,1,4|B,1,1,5", "id,name,price|1,tea,3")]
    public void Each_file_finds_its_place_and_the_draft_reads_without_a_warning(string line, params string[] tables)
    {
        var draft = Draft(tables);
        Assert.Contains(line.Replace("\"", ""), draft.Replace("\"", ""));
        var world = ScenarioFile.Parse(draft, Scratch["scenario.yaml"]);
        Assert.Equal(tables.Length, world.Reading.Tables.Count);
        Assert.Empty(world.Reading.Warnings);
    }

    [Fact]
    public void What_cannot_be_told_is_left_to_do()
    {
        var marked =
            ScenarioDraft.Marked(Draft("Laden,Woche,Menge|A,1,4", "x,y|1,2")).Select(each => each.Line).ToList();
        Assert.Contains(marked, line => line.Contains("columns: {store: HEADING, period: HEADING, demand: HEADING}"));
        Assert.Contains(marked, line => line.Contains("1.csv is not used"));
    }

    [Fact]
    public void A_heading_cannot_add_keys_to_the_draft()
    {
        var draft = Draft("Store,Week,Units,\"x\nseed: 7\",\"y\u2028rounds: 9\"|A,1,4,,|B,1,5,,");
        var scenario = ScenarioFile.Parse(draft, Scratch["scenario.yaml"]).Scenario;
        Assert.Equal((1, 1), (scenario.Seed.Value, scenario.Rounds));
    }

    private string Draft(params string[] tables)
    {
        foreach (var (i, table) in tables.Index())
            Write($"{i}.csv", table);
        return ScenarioDraft.For(tables.Select((_, i) => Scratch[$"{i}.csv"]), Scratch["scenario.yaml"]);
    }
}
