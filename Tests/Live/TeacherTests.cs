using System.Text.Json.Nodes;
using ActorMarket.Live;
using static System.Net.HttpStatusCode;

namespace ActorMarket.Tests;

public sealed class TeacherTests : SlowTest
{
    // The depot's 20 units would meet both shops' needs. A shop gains 40 on a unit that it sells, and 10 on any other.
    private const string Town = """
        rounds: 2
        deadline_seconds: 600
        mechanism: {name: posted-price, price: 20}
        ties: id-order
        enforcement: {fine: 0}
        network: {topology: line, cost: 0}
        defaults: {stock: 30, demand: 40, price: 50, penalty: 10, salvage: 30}
        retailers: [{id: a}, {id: b}, {id: depot, stock: 20, demand: 0, salvage: 5}]
        """;

    [Fact]
    public async Task The_debrief_the_scoreboard_the_grades_and_the_report_say_who_cheated_and_who_paid()
    {
        using var room = await Serve(Scratch.Write("town.yaml", Town));
        var (ada, bo) = (await room.Join("Ada"), await room.Join("Bo"));
        await PlayGame();
        await room.AsHost("reveal");
        var debrief = (await room.View(room.Projector))["debrief"]!;
        Assert.Equal("920, 800, 0, stock 6 too low", Figures(debrief["shops"]![0]!["games"]![0]!));
        Assert.Equal("320, 800, 12, ", Figures(debrief["shops"]![1]!["games"]![0]!));
        Assert.Equal("1840, 2200, 12, ", Figures(debrief["games"]![0]!));

        // Ada moves to the other seat, and Cy takes hers.
        await room.AsHost("again", new { fine = "40" });
        foreach (var seat in (string[])["a", "b"])
            await room.AsHost("free", new { seat });
        (ada, bo) = (await room.Join("Cy"), await room.Join("Ada"));
        await PlayGame();
        await room.Kill();
        await room.StartAgain();
        await room.Reached("finished");

        string[] grades =
        [
            "name,game,seat,rules,rounds,rounds_late,rounds_cheated,rounds_caught,gain,fines,gain_over_truth,gain_if_all_honest,profit",
            "Ada,1,a,\"posted-price, no fines, no audits\",2,0,2,2,920,0,120,800,",
            "Bo,1,b,\"posted-price, no fines, no audits\",2,0,0,0,320,0,0,800,",
            "Cy,2,a,\"posted-price, fine of 40.00, no audits\",2,0,2,2,440,480,-360,800,",
            "Ada,2,b,\"posted-price, fine of 40.00, no audits\",2,0,0,0,320,0,0,800,",
        ];
        Assert.Equal(grades, File.ReadLines(Scratch["room/scores.csv"]));
        Assert.Equal(grades, (await room.Http.GetStringAsync($"{room.Host}/scores.csv")).TrimEnd().Split('\n'));
        Assert.Null((await room.View(room.Projector))["scores"]);
        await room.AsHost("scores");
        Assert.Equal(
            ["Ada [920,320]", "Cy [null,440]", "Bo [320,null]"],
            (await room.View(room.Projector))["scores"]!["players"]!.AsArray()
                .Select(player => $"{player!["name"]} {player["scores"]!.ToJsonString()}"));

        (await Terminal.Run("report", Scratch["room/game-2"])).Succeeded();
        Assert.Contains("""{"name":"played by Cy",""", File.ReadAllText(Scratch["room/game-2/report.html"]));

        async Task PlayGame()
        {
            await room.AsHost("start");
            await Task.WhenAll(
                room.PlayAsPerson(ada, (ask, _) => ask == "report" ? new() { ["stock"] = 24 } : []),
                room.PlayAsPerson(bo));
        }

        static string Figures(JsonNode of) =>
            $"{(int)of["gain"]!}, {(int)of["gain_if_all_honest"]!}, {of["sales_lost"]}, {of["last_deviation"]}";
    }

    [Fact]
    public async Task The_debrief_says_what_a_liar_did_next_though_nobody_saw_it()
    {
        using var room = await Serve(Scratch.Write("town.yaml", Town.Replace("stock: 20", "stock: 40")));
        var (ada, bo) = (await room.Join("Ada"), await room.Join("Bo"));
        await room.AsHost("start");
        await Task.WhenAll(Cheat(ada, "hide-stock"), Cheat(bo, "refuse"));
        await room.AsHost("reveal");
        var shops = (await room.View(room.Host))["debrief"]!["shops"]!.AsArray();
        Assert.Equal(
            ["stock 6 too low, and hid stock", "stock 6 too low, and broke its contract", null],
            shops.Select(shop => (string?)shop!["games"]![0]!["last_deviation"]));

        Task Cheat(string link, string conduct) => room.PlayAsPerson(link, (ask, _) => ask switch
        {
            "report" => new() { ["stock"] = 24 },
            "perform" => new() { ["conduct"] = conduct },
            _ => [],
        });
    }

    [Fact]
    public async Task A_practice_round_has_stocks_of_its_own_outlives_a_restart_and_counts_for_nothing()
    {
        using var room = await Serve("examples/classroom.yaml", seats: "shop1");
        var ada = await room.Join("Ada");
        await room.AsHost("practice");
        var practice = await FirstFacts(game: 0);
        await room.Kill();
        await room.StartAgain();
        Assert.Equal(practice, await FirstFacts(game: 0));
        await room.PlayAsPerson(ada, (ask, _) => ask == "report" ? new() { ["stock"] = 0 } : []);
        Assert.Empty((await room.View(room.Host))["scores"]!["players"]!.AsArray());

        await room.AsHost("start");
        var first = await FirstFacts(game: 1);
        var stale = await room.Post($"{ada}/answer", new StringContent("""{"game": 0, "round": 1, "ask": "report"}"""));
        Assert.Equal((Conflict, Conflict), (stale.Status, (await room.TryAsHost("practice")).Status));
        await room.PlayAsPerson(ada);
        Assert.Equal(
            (await Terminal.Run("run", "examples/classroom.yaml", "--json")).Digest,
            (await Terminal.Run("verify", Scratch["room"], "--json")).Digest);
        Assert.Equal(1 + 1, File.ReadLines(Scratch["room/scores.csv"]).Count());

        await room.AsHost("again", new { new_draws = true });
        await room.AsHost("start");
        Assert.Distinct([practice, first, await FirstFacts(game: 2)]);

        async Task<string> FirstFacts(int game) =>
            (await room.View(ada, view => (int)view["stage"]!["game"]! == game && view["question"] is not null))["facts"]!
                .ToJsonString();
    }

    [Fact]
    public void A_page_is_connected_while_it_has_a_stream_and_keeps_calling_in()
    {
        var (presence, seat) = (new Presence(), new RetailerId("a"));
        Assert.False(presence.IsConnected(seat));

        // A refresh may open its new stream before the old one closes.
        presence.Opened(seat);
        presence.Opened(seat);
        presence.Closed(seat);
        Assert.True(presence.IsConnected(seat));
        presence.Elapse(TimeSpan.FromSeconds(30));
        Assert.False(presence.IsConnected(seat));
        presence.Heard(seat);
        Assert.True(presence.IsConnected(seat));
        presence.Closed(seat);
        Assert.False(presence.IsConnected(seat));
    }

    private async Task<ServedRoom> Serve(string scenario, string seats = "a,b")
    {
        var room = await ServedRoom.Start(scenario, "--seats", seats, "--out", Scratch["room"]);
        await room.AsHost("pace", new { seconds = 0 });
        return room;
    }
}
