namespace ActorMarket.Tests;

public sealed class LongPlanTests : SlowTest
{
    [Fact]
    public async Task A_long_search_shows_progress_and_a_stop_keeps_its_best_plan()
    {
        var chain = Scratch.Write("chain.yaml", new SmallChain(seed: 3, stores: 14, products: 5, mostStock: 15).Text);
        using var search = new Terminal(["clear", chain, "--next", "--effort", "20", "--json", "--out", Folder]);
        await search.Until(() => search.ErrorsSoFar.Contains("search step"), "progress");

        // As Ctrl-C does, whose own signal is ignored if the tests were started in the background.
        Processes.Signal("TERM", search.Process.Id);

        var plan = (await search.Finish()).Json["next"]!;
        Assert.Contains("interrupted", (string)Assert.Single(plan["cautions"]!.AsArray())!);
        Assert.True((decimal)plan["value"]! > 0);
        Assert.True(File.Exists(Path.Combine(Folder, "transfers.html")));
    }
}
