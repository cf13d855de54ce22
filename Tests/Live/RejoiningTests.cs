using System.Net;

namespace ActorMarket.Tests;

/// <summary>People change phones and correct their names, and must still have one row in the grades.</summary>
public sealed class RejoiningTests : SlowTest
{
    private const string Town = """
        rounds: 2
        deadline_seconds: 600
        network: {topology: complete, cost: 0}
        defaults: {stock: 30, demand: 40, price: 50, penalty: 10, salvage: 5}
        retailers: [{id: a}, {id: b}, {id: c}, {id: depot, stock: 90, demand: 0}]
        """;

    [Fact]
    public async Task Someone_on_another_phone_has_their_seat_back_and_is_not_marked_late()
    {
        using var room = await Serve();
        await Join(room, "Al", device: 1);
        var (ada, bo) = (await Join(room, "Ada", device: 2), await Join(room, "Bo", device: 3));
        await room.AsHost("free", new { seat = "a" });
        await room.AsHost("start");
        await room.View(ada, view => view["question"] is not null);
        Assert.Contains("ask the host to free your seat", (await room.TryToJoin("Ada", device: 4)).Body);

        await room.AsHost("free", new { seat = "b" });
        ada = await Join(room, "ada", device: 4);
        await Task.WhenAll(room.PlayAsPerson(ada), room.PlayAsPerson(bo));

        Assert.Equal(["ada 1 b 2 0", "Bo 1 c 2 0"], await Grades(room));
    }

    [Fact]
    public async Task Someone_who_loses_their_seat_has_one_row_and_their_successor_sees_none_of_their_moves()
    {
        using var room = await Serve();
        var ada = await Join(room, "Ada", device: 1);
        await room.AsHost("start");
        foreach (var ask in (string[])["report", "perform"])
        {
            await room.View(ada, view => (string?)view["question"]?["ask"] == ask);
            await room.Post($"{ada}/answer", new StringContent($$"""{"round": 1, "ask": "{{ask}}"}"""));
        }
        await room.View(ada, view => (string?)view["question"]?["ask"] == "learn");
        await room.AsHost("pause");
        await room.AsHost("free", new { seat = "a" });
        foreach (var device in (int[])[3, 4, 5])
            await Join(room, $"Passer-by {device}", device);
        var cy = await Join(room, "Cy", device: 2);
        var seen = await room.View(cy);
        Assert.Equal("a [] 0 ", $"{seen["shop"]} {seen["history"]} {(decimal)seen["gain"]!:0} {seen["report"]}");
        foreach (var seat in (string[])["b", "c", "depot"])
            await room.AsHost("free", new { seat });
        ada = await Join(room, "Ada", device: 1);
        await room.AsHost("resume");
        await Task.WhenAll(room.PlayAsPerson(ada), room.PlayAsPerson(cy));

        Assert.Equal(["Ada 1 a and b 2 0", "Cy 1 a 1 0"], await Grades(room));
    }

    [Fact]
    public async Task A_corrected_name_takes_its_scores_along_but_nobody_elses()
    {
        using var room = await Serve();
        var (ada, bo) = (await Join(room, "Adda", device: 1), await Join(room, "Bo", device: 2));
        await room.AsHost("start");
        await Task.WhenAll(room.PlayAsPerson(ada), room.PlayAsPerson(bo));
        await room.AsHost("free", new { seat = "b" });

        Assert.Contains("That name is taken", (await room.TryToJoin("Bo", device: 1)).Body);
        Assert.Equal(ada, await Join(room, "Ada", device: 1));
        Assert.StartsWith("Ada,1,a,", File.ReadLines(Scratch["room/scores.csv"]).ElementAt(1));
        await room.AsHost("again");
        await room.Kill();
        await room.StartAgain();
        Assert.Equal(["Ada 1 a 2 0", "Bo 1 b 2 0"], await Grades(room));
    }

    private static async Task<string> Join(ServedRoom room, string name, int device)
    {
        var reply = await room.TryToJoin(name, device: device);
        Assert.Equal(HttpStatusCode.SeeOther, reply.Status);
        return new Uri(new Uri(room.Root), reply.Body).AbsoluteUri;
    }

    // The name, game, seat, rounds and rounds late of each row. The rules between them have two commas.
    private static async Task<IEnumerable<string>> Grades(ServedRoom room) =>
        (await room.Http.GetStringAsync($"{room.Host}/scores.csv")).TrimEnd().Split('\n').Skip(1)
            .Select(row => row.Split(','))
            .Select(cells => string.Join(' ', [.. cells[..3], .. cells[6..8]]));

    private async Task<ServedRoom> Serve()
    {
        var room = await ServedRoom.Start(Scratch.Write("town.yaml", Town), "--seats", "all", "--out", Scratch["room"]);
        await room.AsHost("pace", new { seconds = 0 });
        return room;
    }
}
