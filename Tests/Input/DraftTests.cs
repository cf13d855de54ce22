using ActorMarket.Input;
using ActorMarket.Simulation;
using ActorMarket.Simulation.Input;
using CsCheck;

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
    [InlineData("edges:\n    file: 1.csv", Sales, "Origin,Destination,Freight|A,B,1")]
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

    [Theory]
    [InlineData(10, 9, "Store,Week,Qty,Inventory,On Hand|A,1,4,10,7|B,1,5,0,1")]
    [InlineData(10, 9, "Store,Week,Demand,Stock|A,1,4,10|B,1,5,0|Total,1,9,10")]
    [InlineData(10, 18, "Store;Week;Demand;Stock|A;1;4;10|B;1;5;0|C;1;9;0|Insgesamt;1;18;10")]
    [InlineData(15, 9, "Store,Week,Units Sold,Closing Stock|A,1,4,6|B,1,5,0")]
    [InlineData(7, 7, "Store,Week,Sold,Returned,On Hand,Committed|A,1,4,0,10,3|B,1,5,2,0,0")]
    [InlineData(20, 18, "Store,Week,Units Sold (YTD),Stock|A,1,4,10|B,1,5,0|A,2,8,10|B,2,10,0")]
    [InlineData(10, 9, "Store,Week,SKU,Demand,Stock|A,1,tea,4,10|B,1,tea,5,0|B,1,,1,")]
    [InlineData(12, 12, "ID,Depot,SKU,On Hand,Demand|1,A,tea,10,4|2,B,tea,0,5|3,A,jam,0,2|4,B,jam,2,1")]
    [InlineData(10, 9, "Store,Date,Qty,Stock|A,01/02/2025,4,10|A,02/01/2025,5,0|B,01/02/2025,0,0")]
    [InlineData(10, 9, "Store,SKU,Week,Qty|A,tea,1,4|B,tea,1,5", "SKU,A,B|tea,10,0")]
    [InlineData(14, 12, "Store,Sales W1,Sales W2,Stock W1,Stock W2|A,1,6,3,4|B,3,2,6,1")]
    [InlineData(20, 14, "Store,Week,Sold|A,1,4|B,1,5", "Store,Week,Sold|A,2,3|B,2,2", "Store,On Hand|A,10|B,0")]
    [InlineData(
        52,
        23,
        "Site,Month,Anfang,Zugang,Abgang,Ende,Mittel|A,1,10,5,7,8,6|A,2,8,0,3,5,5|A,3,5,10,2,13,6"
            + "|B,1,0,9,4,5,2|B,2,5,0,5,0,3|B,3,0,0,2,0,4")]
    [InlineData(
        32,
        24,
        "Laden,Ware,Tag,Menge|A,x,2025-01-06,4|A,y,2025-01-06,1|B,x,2025-01-06,5|B,y,2025-01-06,2"
            + "|A,x,2025-01-13,3|A,y,2025-01-13,1|B,x,2025-01-13,6|B,y,2025-01-13,2",
        "Nr,Name,VK|x,Tee,2.50|y,Honig,4.10",
        "Ort,Nr,Anzahl|A,x,9|A,y,3|B,x,1|B,y,3",
        "Ort,Breite,Länge|A,52.5201,13.4049|B,48.1351,11.5821")]
    public void A_draft_acts_on_its_guesses_and_loads_without_another(long stock, long demand, params string[] tables)
    {
        var draft = Draft(tables);
        var world = ScenarioFile.Parse(draft, Scratch["scenario.yaml"]);
        var totals = StockTotals.Of(world.Scenario);
        Assert.DoesNotContain("TO DO", draft);
        Assert.Equal((stock, demand), (totals.Stock, totals.Demand));
        Assert.All(world.Reading.Warnings, warning => Assert.Matches("Sales are not demand|lost demand", warning));
    }

    [Fact]
    public void Any_jumble_of_columns_gets_a_draft_that_loads_or_is_refused_with_its_place()
    {
        (string Heading, string Cells)[] columns =
        [
            ("Store", "A B C Total "), ("id", "1 2 3 4"), ("SKU", "x y "), ("Size", "S L"), ("Week", "1 2 3"),
            ("Date", "2025-01-06 2025-01-14"), ("Tag", "01/02/2025 02/01/2025"), ("Qty", "0 1 2 -3 "),
            ("Sales", "4.5 12"), ("Stock", "0 5 9 "), ("Closing Stock", "1 4"), ("Received", "0 3"), ("Price", "2 $4"),
            ("Type", "Sale Return Receipt"), ("Lot", "a b"), ("A", "1 2"), ("W1", "1 2"), ("W2", "3 4"), ("", "p q"),
            ("Year", "2024 2025"), ("Month", "1 12"), ("Lat", "52.123 1"), ("Currency", "EUR SEK"), ("Shop", "A B"),
        ];
        Gen.Int[0, 1_000_000].Holds(400, inParallel: false, assert: seed =>
        {
            var random = new Random(seed);
            var draft = Draft([.. Enumerable.Range(0, random.Next(1, 4)).Select(_ => Table(random))]);
            if (Record.Exception(() => ScenarioFile.Parse(draft, Scratch["scenario.yaml"])) is { } refusal)
                Assert.True(refusal is InputException && !refusal.Message.Contains("YAML"), $"{refusal}\n{draft}");
        });

        string Table(Random random)
        {
            var chosen = columns.Where((column, i) => random.Next(i is 0 or 4 or 7 ? 4 : 16) < 3).ToList();
            var rows = Enumerable.Range(0, random.Next(8))
                .Select(_ => chosen.Select(column => random.GetItems(column.Cells.Split(' '), 1)[0]));
            return string.Join('|', rows.Prepend(chosen.Select(c => c.Heading)).Select(row => string.Join(',', row)));
        }
    }

    [Fact]
    public void A_place_is_taken_for_the_store_though_each_day_has_only_one() =>
        Assert.Contains(
            "store: Territory",
            Draft("Date,Deal,Territory,Qty|2025-01-06,big,North,9|2025-01-06,small,North,1|2025-01-07,big,South,8"));

    [Fact]
    public void A_guess_is_marked_with_its_reason() =>
        Assert.Contains(
            ScenarioDraft.Marked(Draft("Store,Week,Stock,Received,Demand|A,1,2,8,4|B,1,0,0,5")),
            each => each.Line.Contains("stock: {add: [Stock, Received]}") && each.Line.Contains("may be deliveries"));

    [Fact]
    public void What_only_the_user_can_put_right_is_not_silenced()
    {
        var draft = Draft("Store,Week,Demand,Stock,Price,Currency|A,1,4,10,10,EUR|B,1,5,0,115,SEK");
        Assert.Contains("TO DO: 'Currency' has several currencies", draft);
        Assert.Contains("several currencies", Refusal(() => ScenarioFile.Parse(draft, Scratch["scenario.yaml"])));
    }

    [Theory]
    [InlineData(Sales, "the files overlap")]
    [InlineData("A,2025-01-06,4|B,2025-01-06,5|A,2025-01-13,3", "Put a row of headings above it")]
    [InlineData("a,b|1,2,3", "this row has 3 cells")]
    public void A_file_that_is_not_used_is_named_with_the_reason(string other, string reason) =>
        Assert.Matches($"TO DO: 1.csv is not used.*{reason}", Draft(Sales, other));

    [Fact]
    public void What_cannot_be_told_is_left_to_do()
    {
        var marked =
            ScenarioDraft.Marked(Draft("Woche,Menge|1,4|2,5|3,1", "x,y|a,b")).Select(each => each.Line).ToList();
        Assert.Contains(marked, line => line.Contains("period: HEADING"));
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
