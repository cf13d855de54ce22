using System.Text.Json.Nodes;
using static System.Net.HttpStatusCode;

namespace ActorMarket.Tests;

/// <summary>Seats in a market whose stock carries over.</summary>
public sealed class OrderingSeatTests : SlowTest
{
    private const string Bakeries = "examples/perishables.yaml";

    // The shop is short in every round unless it orders, and the depot has plenty.
    private const string Town = """
        carry_over: true
        rounds: 3
        deadline_seconds: 600
        mechanism: vcg
        network: {topology: line, cost: 1}
        defaults: {price: 12, penalty: 1, purchase_cost: 5, salvage: 0, holding_cost: 0.5, lead_time: 1, shelf_life: 2}
        retailers:
          - {id: shop, stock: 6, demand: 8, replenish: {name: order-up-to, level: 9}}
          - {id: depot, stock: 40, demand: 0, replenish: {name: order-up-to, level: 60}}
        """;

    [Fact]
    public async Task A_program_that_knows_nothing_of_orders_is_never_asked_and_orders_by_replenish()
    {
        // The scenario's own strategy for the seat would order more.
        using var room = await ServedRoom.Start(
            Bakeries, "--rounds", "6", "--set", "overrides.park.strategy=hoard", "--seats", "park",
            "--start", "seated");
        var digest = await room.Play("park", question =>
        {
            Assert.NotEqual("order", (string?)question["ask"]);
            return [];
        });
        Assert.Equal((await Terminal.Run("run", Bakeries, "--rounds", "6", "--json")).Digest, digest);
    }

    [Fact]
    public async Task A_program_that_orders_sees_its_shelf_and_not_the_demand_to_come()
    {
        using var room = await Serve("shop");
        var (questions, answers) = (await room.SchemaOf("Question"), await room.SchemaOf("Answer"));
        var first = await room.Question("shop");
        Assert.Equal((3, null), ((int)first["usual_order"]!, first["demand"]));
        foreach (var order in (string[])["-1", "2.5", "\"7\"", $"{(long)first["limit"]! + 1}"])
            Assert.Equal(
                BadRequest, (await room.Answer("shop", $$"""{"round": 1, "ask": "order", "order": {{order}}}""")).Status);
        Assert.Equal(Conflict, (await room.Answer("shop", """{"round": 1, "ask": "report"}""")).Status);
        using var unclear = await room.Http.GetAsync($"{room.Seat("shop")}/question?orders=yes");
        Assert.Equal(BadRequest, unclear.StatusCode);

        List<string> shelves = [];
        await room.Play("shop", question =>
        {
            var answer = Ordering(question);
            if ((string?)question["ask"] == "order")
                shelves.Add(question["shelf"]!.ToJsonString());
            Assert.Empty(questions.Validate(question.ToJsonString()));
            Assert.Empty(answers.Validate($$"""{"round": 1, "ask": "{{question["ask"]}}", "game": 1}"""));
            return answer;
        });
        Assert.Equal(
            ["""{"by_age":[6],"on_order":[]}""", """{"by_age":[],"on_order":[11]}""", """{"by_age":[0,3],"on_order":[12]}"""],
            shelves);

        // Three rounds of 8 sales at 12; 11 + 12 + 13 units at 5; 3 + 7 carried at 0.5; and 2 from the depot at 4.5 + 1.
        // It ends with 14 more units than it began with, which count at cost.
        var own = File.ReadLines(Scratch["room/scores.csv"]).Last().Split(',');
        Assert.Equal(3 * 8 * 12 - 36 * 5 - 10 * 0.5m - 2 * 5.5m + 14 * 5, decimal.Parse(own[^1], provider: null));
    }

    [Theory]
    [InlineData("order")]
    [InlineData("report")]
    [InlineData("perform")]
    [InlineData("learn")]
    public async Task A_room_that_is_killed_at_any_question_ends_as_it_would_have(string ask)
    {
        string expected;
        using (var undisturbed = await Serve("all", "undisturbed"))
            expected = (await Task.WhenAll(undisturbed.Play("shop", Starving), undisturbed.Play("depot", Ordering)))[0];

        // The depot answers all that it can, so that the two seats are at different questions.
        using var room = await Serve("all");
        var depot = AnswerUntil(room, "depot", Ordering, ask is "order" ? "report" : ask, answersIt: true);
        await AnswerUntil(room, "shop", Starving, ask, answersIt: false);
        await depot;
        var asked = (await room.Question("shop")).ToJsonString();
        await room.Kill();
        await room.StartAgain();

        Assert.Equal(asked, (await room.Question("shop")).ToJsonString());
        Assert.Equal(
            [expected, expected], await Task.WhenAll(room.Play("shop", Starving), room.Play("depot", Ordering)));
        Assert.Equal(expected, (await Terminal.Run("verify", Scratch["room"], "--json")).Digest);
        foreach (var table in (string[])["scores.csv", "seats.csv", "retailers.csv"])
            Assert.Equal(
                File.ReadAllText(Scratch[$"undisturbed/{table}"]), File.ReadAllText(Scratch[$"room/{table}"]));

        // It is short in every round, and so always has a contract.
        static JsonObject Starving(JsonNode question) =>
            (string?)question["ask"] == "order" ? new() { ["order"] = 1 } : [];
    }

    [Fact]
    public async Task A_page_is_sent_no_demand_before_its_order_and_a_late_order_is_the_strategys()
    {
        using var room = await ServedRoom.Start(
            Scratch.Write("town.yaml", Town), "--seats", "shop", "--out", Scratch["room"]);
        var ada = await room.Join("Ada");
        await room.AsHost("start");
        var views = await room.Views(ada, view => view["order"] is not null);
        Assert.All(views, view => Assert.DoesNotContain("\"demand\"", view.ToJsonString()));

        await room.AsHost("close");
        var facts = (await room.View(ada, view => view["facts"] is not null))["facts"]!;
        Assert.Equal((8, "[0,3]"), ((int)facts["demand"]!, facts["shelf"]!["on_order"]!.ToJsonString()));
    }

    private static JsonObject Ordering(JsonNode question) =>
        (string?)question["ask"] == "order" ? new() { ["order"] = 10 + (int)question["round"]! } : [];

    private static async Task AnswerUntil(
        ServedRoom room, string seat, Func<JsonNode, JsonObject> decide, string ask, bool answersIt)
    {
        for (var isLast = false; !isLast;)
        {
            var question = await room.Question(seat);
            isLast = (int)question["round"]! == 2 && (string?)question["ask"] == ask;
            if (!isLast || answersIt)
                await room.Answer(seat, question, decide(question));
        }
    }

    private async Task<ServedRoom> Serve(string seats, string folder = "room")
    {
        var room = await ServedRoom.Start(
            Scratch.Write("town.yaml", Town), "--seats", seats, "--start", "seated", "--out", Scratch[folder]);
        room.Orders = true;
        return room;
    }
}
