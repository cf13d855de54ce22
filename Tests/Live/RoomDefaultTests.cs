using System.Text.Json.Nodes;
using ActorMarket.Simulation;

namespace ActorMarket.Tests;

/// <summary>What a teacher who passes no flag for it must not lose or give away.</summary>
public sealed class RoomDefaultTests : SlowTest
{
    private const string Classroom = "examples/classroom.yaml";

    // It only names the room's links, and the server stays on loopback.
    private static readonly string[] Published = ["--public-url", "http://127.0.0.1/market/"];

    private static readonly Seed ExamplesSeed = Markets.Example("classroom").Scenario.Seed;

    [Fact]
    public async Task A_room_with_seats_is_kept_without_being_asked()
    {
        foreach (var number in (int[])[1, 2])
        {
            using var server = new Terminal(
                ["serve", Repository.Path(Classroom), "--players", "6", "--port", "0", "--json"],
                folder: Scratch.Folder);
            var links = JsonNode.Parse((await server.FirstLine)!)!;
            var folder = (string)links["folder"]!;
            server.Process.Kill();

            Assert.Contains($"The room is kept in {folder}.", (await server.Finish()).Errors);
            Assert.Matches($"^runs.room-[0-9-]{{10}}-{number}$", folder);
            Assert.Equal(6, links["seats"]!.AsObject().Count);
            Assert.True(File.Exists(Scratch[$"{folder}/room.jsonl"]));
        }
    }

    [Fact]
    public async Task A_room_that_others_can_reach_has_a_secret_seed_and_keeps_it()
    {
        var secret = await SeedOf("a", Published);

        Assert.Distinct([ExamplesSeed, secret, await SeedOf("b", Published)]);
        Assert.Equal(secret, await SeedOf("a", Published));
        Assert.Equal(new Seed(7), await SeedOf("c", [.. Published, "--seed", "7"]));
    }

    [Fact]
    public async Task A_room_that_is_opened_to_others_before_it_is_played_draws_one_too()
    {
        using var room = await ServedRoom.Start(Classroom, "--seats", "all", "--out", Scratch["a"]);
        var ada = await room.Join("Ada");
        await room.Kill();
        Assert.Equal(ExamplesSeed, await SeedOf("a", [.. Published, "--seed", $"{ExamplesSeed.Value}"]));

        Assert.NotEqual(ExamplesSeed, await SeedOf("a", Published));
        await room.StartAgain();
        Assert.Equal("Ada", (string?)(await room.View(ada))["name"]);
    }

    [Fact]
    public async Task A_debrief_never_names_the_cheats_of_a_game_that_the_host_did_not_reveal()
    {
        using var room = await ServedRoom.Start(Classroom, "--seats", "shop1", "--rounds", "1");
        var ada = await room.Join("Ada");
        await room.AsHost("pace", new { seconds = 0 });
        await room.AsHost("start");
        await room.PlayAsPerson(ada);
        await room.AsHost("again");
        await room.AsHost("reveal");

        await room.AsHost("start");
        Assert.Null((await room.View(room.Projector))["debrief"]);
        await room.AsHost("reveal");
        await room.PlayAsPerson(ada);
        Assert.Single((await room.View(room.Projector))["debrief"]!["games"]!.AsArray());
    }

    private async Task<Seed> SeedOf(string folder, params string[] flags)
    {
        using var room = await ServedRoom.Start([Classroom, "--seats", "all", "--out", Scratch[folder], .. flags]);
        await room.Kill();
        return StoredRun.Open(Scratch[folder]).World.Scenario.Seed;
    }
}
