using ActorMarket.Simulation;

namespace ActorMarket.Tests;

/// <summary>
/// What users stored must open in every later release. If one of these fails, never mend the fixture.
/// </summary>
public sealed class ReleasedFormatTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    // Killed in round 20 of 50. One retailer learns, so the digest also depends on its stored memory.
    [Fact]
    public async Task A_run_in_format_1_verifies_resumes_and_is_drawn()
    {
        const string Undisturbed = "de33583fe33ff2c168142618a83c279cc2ff1ba48dffa2821481f88758a588ab";
        var run = CopyOf("run-format-1");

        var stored = (await Terminal.Run("verify", run, "--json")).Json;
        Assert.Equal((254, 19, false), ((int)stored["records"]!, (int)stored["rounds"]!, (bool)stored["finished"]!));

        Assert.Equal(Undisturbed, (await Terminal.Run("resume", run, "--json")).Digest);
        Assert.Equal(Undisturbed, (await Terminal.Run("verify", run, "--json")).Digest);
        (await Terminal.Run("report", run)).Succeeded();
        Assert.Contains("learner", File.ReadAllText(_scratch["report.html"]));
    }

    [Fact]
    public async Task A_run_in_format_2_keeps_its_digest_and_its_head()
    {
        const string Head = "6ef4f9be281951347d7544fef5a9aaeabdf61ee50cb18e334b12cc84677a7b3c";
        var found = (await Terminal.Run("verify", CopyOf("run-format-2"), "--head", Head, "--json")).Json;
        Assert.Equal("14c17ab6a6a3b7c884c58b708fa2addbf36a84e8f01b7bf44de2b5fa380cdd33", (string?)found["digest"]);
        Assert.Equal(11, (int)found["memories_recomputed"]!);
    }

    // Killed in round 2 of 3, with the buyer's contract unanswered. Its program lied in round 1.
    [Fact]
    public async Task A_room_in_format_1_goes_on_with_its_links_and_memories()
    {
        using var room = await ServedRoom.Start(CopyOf("room-format-1"));
        Assert.EndsWith("/seat/721c5ae59a072762e6407babb600c02a", room.Seat("buyer"));
        Assert.Equal("[1]", (await room.Question("buyer"))["memory"]!.ToJsonString());
        Assert.Equal("9033bffbce9bd02e1076749b7b57fb57e0219f07e6722894b1aef3a48b1555c6", await room.Play("buyer"));
    }

    // Stopped in its practice round, with the buyer's contract unanswered.
    [Fact]
    public async Task A_room_in_format_2_goes_on_with_its_practice_round_and_then_its_game()
    {
        using var room = await ServedRoom.Start(CopyOf("room-format-2"));
        var asked = await room.Question("buyer");
        var stage = (await room.View(room.Host))["market"]!["stage"]!;
        Assert.Equal(("perform", 0), ((string?)asked["ask"], (int)stage["game"]!));
        await room.AsHost("start");
        var undisturbed = await Terminal.Run("run", _scratch["scenario.yaml"], "--json");
        Assert.Equal(undisturbed.Digest, await room.Play("buyer"));
    }

    // Stopped before its second game, with the first one revealed. Its player had joined as Adda.
    [Fact]
    public async Task A_room_with_a_corrected_name_keeps_its_grades_and_its_debrief()
    {
        using var room = await ServedRoom.Start(CopyOf("room-format-2-renamed"));
        var view = await room.View(room.Host);
        Assert.Equal("Ada", (string?)Assert.Single(view["scores"]!["players"]!.AsArray())!["name"]);
        Assert.Single(view["debrief"]!["games"]!.AsArray());
    }

    // Each was killed in mid-run. Tea's liar buys its cover at the price of pianos, and a learner trades jam. The last
    // has surpluses so large that the released nucleolus gave leftover ticks otherwise than the exact one.
    [Theory]
    [InlineData("run-format-1-products", "3e2dc0d871c3d1b009ed3a9219bafcbca3baa41c872f21e9e9fe35a9be2abc59")]
    [InlineData("run-format-2-products", "3e2dc0d871c3d1b009ed3a9219bafcbca3baa41c872f21e9e9fe35a9be2abc59")]
    [InlineData("run-format-2-nucleolus", "5c8ca164399d58af849da3c9cb5a92a9d793fd24db60c44fca27132943414dd8")]
    public async Task A_run_whose_result_has_since_been_corrected_ends_on_its_own_digest(
        string fixture, string released)
    {
        var run = CopyOf(fixture);
        Assert.Equal(14, (int)(await Terminal.Run("verify", run, "--json")).Json["rounds"]!);
        Assert.Equal(released, (await Terminal.Run("resume", run, "--json")).Digest);
        Assert.Equal(released, StoredRun.Open(run).Verify().Digest.Hex);
        (await Terminal.Run("report", run)).Succeeded();
        Assert.Contains(released, File.ReadAllText(_scratch["report.html"]));
        Assert.NotEqual(released, (await Terminal.Run("run", _scratch["scenario.yaml"], "--json")).Digest);
    }

    [Fact]
    public void A_finished_run_with_products_in_format_2_keeps_its_head() => Assert.Equal(
        "9a9fbfb7a986e1e22e7ecf647180bbd5749ef69a1d4be2213613fb447d559ab3",
        StoredRun.Open(CopyOf("run-format-2-products-finished")).Verify().Head.Hex);

    // Its three markets are cut off in rounds 32, 13 and 21, each in another phase.
    [Fact]
    public async Task A_run_in_format_3_keeps_its_head_and_resumes()
    {
        var run = StoredRun.Open(CopyOf("run-format-3"));
        Assert.Equal("2a75c242d7faf70a955c71c33066e15a622acca2f5d09230d23248b2722cfca3", run.Verify().Head.Hex);
        await run.Play().LastAsync();
        Assert.Equal("e493d5f8266ea3e6097f04ac7d15dea31d894a163c12e3136ecf0d717132f37e", run.Verify().Digest.Hex);
    }

    [Fact]
    public async Task A_run_with_standings_in_its_journal_verifies_with_its_tables() => Assert.Equal(
        "24c18774c86bb1e1f7d5d5fbd1fb1ab2a6ff5726bed8139cd2fc5587bcc62a5e",
        (await Terminal.Run("verify", CopyOf("run-format-3-sanctions"), "--json")).Digest);

    // Killed in round 2 of 3, with the tea seller's contract unanswered.
    [Fact]
    public async Task A_room_with_products_goes_on_at_its_one_outside_price()
    {
        using var room = await ServedRoom.Start(CopyOf("room-format-1-products"));
        Assert.Equal(4001, (int)(await room.Question("a/tea"))["outside_price"]!);
        Assert.Equal(
            "5f4672515879f4583b26cebf36ef3b80bc4b4c8d2ab7a7de63f4fb0990f96f9d",
            await room.Play("a/tea", asked => (string?)asked["ask"] == "report" ? new() { ["stock"] = 14 } : []));
    }

    // The batches without a fine are stored, and those with one are still to do.
    [Theory]
    [InlineData("sweep-format-1-products", "4200", "-7807")]
    [InlineData("sweep-format-2", "20160", "8153")]
    public async Task A_sweep_with_products_resumes_at_the_outside_prices_that_it_began_with(
        string fixture, string first, string second)
    {
        (await Terminal.Run("resume", CopyOf(fixture))).Succeeded();
        Assert.Equal(
            [first, second, first, second],
            File.ReadLines(_scratch["rows.csv"]).Skip(1).Select(row => row.Split(',')[3]));
    }

    // The first replication is stored, and the other two are still to do.
    [Fact]
    public async Task A_sweep_in_format_3_resumes_on_the_seeds_that_it_began_with()
    {
        (await Terminal.Run("resume", CopyOf("sweep-format-3"))).Succeeded();
        Assert.Equal(
            ["7226 1", "9964 6598481180359403164", "4815.5 4188115205249993509"],
            File.ReadLines(_scratch["rows.csv"]).Skip(1).Select(row => row.Split(','))
                .Select(row => $"{row[1]} {row[^1]}"));
    }

    // The batches of wvt are stored, and those of vcg are still to do.
    [Fact]
    public async Task A_sweep_in_format_1_resumes()
    {
        var sweep = CopyOf("sweep-format-1");
        (await Terminal.Run("resume", sweep)).Succeeded();

        Assert.Equal(
            ["wvt,1,626.25,16.5", "wvt,2,700,16", "vcg,1,626.25,16.5", "vcg,2,700,16"],
            File.ReadLines(_scratch["rows.csv"]).Skip(1).Select(row => row.Split(','))
                .Select(cells => string.Join(',', [.. cells[..3], cells[5]])));
        Assert.Equal(4, File.ReadLines(_scratch["batches.jsonl"]).Count(line => line.Length > 0));
    }

    // Both were stored with no ties key, and so were played in id order.
    [Fact]
    public async Task A_run_under_posted_prices_keeps_its_ties_and_its_digest()
    {
        const string Released = "1004c72a53ef476f2de50b480dbd59d035a180bb4c45cd08cf1606dd56cdb39f";
        var run = CopyOf("run-format-1-posted-price");
        Assert.Equal(Released, (await Terminal.Run("verify", run, "--json")).Digest);
        Assert.Equal(Released, (await Terminal.Run("resume", run, "--json")).Digest);
    }

    [Fact]
    public async Task A_sweep_under_posted_prices_resumes_in_id_order()
    {
        (await Terminal.Run("resume", CopyOf("sweep-format-1-posted-price"))).Succeeded();
        Assert.Equal(
            ["295555.55555555556", "288472.2222222222"],
            File.ReadLines(_scratch["rows.csv"]).Skip(1).Select(row => row.Split(',')[^2]));
    }

    private string CopyOf(string fixture)
    {
        var folder = Repository.Path($"Tests/Fixtures/{fixture}");
        foreach (var file in Directory.EnumerateFiles(folder, "*", SearchOption.AllDirectories))
        {
            var copy = _scratch[Path.GetRelativePath(folder, file)];
            Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
            File.Copy(file, copy);
        }
        return _scratch.Folder;
    }
}
