using static ActorMarket.Tests.Processes;

namespace ActorMarket.Tests;

public sealed class CrashTests : SlowTest
{
    [Theory]
    [InlineData(3)]
    [InlineData(4)]
    public async Task Any_number_of_nodes_gives_the_same_digest_and_leaves_no_process(int nodes)
    {
        var run = StartRun(nodes);
        await AssertUndisturbed(await run.Finish());
        Assert.Equal(
            nodes,
            Places(run).Count(node => node.Hosts.Contains("retailer", StringComparison.Ordinal) && !IsAlive(node.Pid)));
    }

    [Theory]
    [InlineData("KILL", true)]
    [InlineData("KILL", false)]
    [InlineData("STOP", true)]
    public async Task The_run_outlives_a_node_that_is_killed_or_frozen_for_good(string signal, bool isOldest)
    {
        var run = StartRun(3);

        // The oldest node also decides where the markets live.
        var nodes = (await MidRun(run, 3)).OrderBy(node => node.Pid);
        var victim = isOldest ? nodes.First() : nodes.Last();
        Signal(signal, victim.Pid);
        await AssertUndisturbed(await run.Finish());
        Assert.Contains($"{victim.Endpoint}): not answering", run.ErrorsSoFar);
        Assert.False(IsAlive(victim.Pid));
    }

    [Fact]
    public async Task The_round_waits_for_a_paused_node()
    {
        var run = StartRun(3);
        var victim = (await MidRun(run, 3))[0];
        Signal("STOP", victim.Pid);
        await run.Until(
            () => run.ErrorsSoFar.Contains("not answering", StringComparison.Ordinal), "the pause to be noticed");
        Signal("CONT", victim.Pid);
        await AssertUndisturbed(await run.Finish());
    }

    [Fact]
    public async Task After_every_process_is_killed_resume_finishes_the_run()
    {
        var run = StartRun(3);
        Signal("KILL", [.. (await MidRun(run, 3)).Select(node => node.Pid), run.Process.Id]);
        await run.Finish();
        Assert.False((bool)(await Terminal.Run("verify", Folder, "--json")).Json["finished"]!);

        await AssertUndisturbed(await Terminal.Run("resume", Folder, "--nodes", "4", "--json"));
        Assert.Equal(1 + 300, File.ReadLines(Path.Combine(Folder, "rounds.csv")).Count());
    }

    [Theory]
    [InlineData("TERM")]
    [InlineData("KILL")]
    public async Task Nodes_end_with_the_command_and_one_process_can_finish(string signal)
    {
        var run = StartRun(3);
        var nodes = await MidRun(run, 3);
        Assert.Contains("another command is writing", (await Terminal.Run("resume", Folder)).Errors);

        CausesErrors("interrupted");
        Signal(signal, run.Process.Id);
        Assert.NotEqual(0, (await run.Finish()).ExitCode);
        await run.Until(() => !nodes.Any(node => IsAlive(node.Pid)), "the nodes to end", mayHaveEnded: true);
        await AssertUndisturbed(await Terminal.Run("resume", Folder, "--json"));
    }

    [Fact]
    public async Task Two_of_three_nodes_that_are_stopped_in_turn_hand_their_work_over_and_the_log_says_so()
    {
        var run = StartRun(3);
        foreach (var node in (await MidRun(run, 3)).Take(2))
        {
            Signal("TERM", node.Pid);
            await run.Until(() => !IsAlive(node.Pid), "the node to leave", mayHaveEnded: true);
        }

        await AssertUndisturbed(await run.Finish());
        Assert.Contains(File.ReadLines(Path.Combine(Folder, "log.jsonl")), line => line.Contains("\"Node\":"));
    }

    [Fact]
    public async Task A_run_that_loses_most_of_its_nodes_stops_says_why_and_resumes()
    {
        var run = StartRun(3);
        CausesErrors($"actormarket resume {Folder}", "lost touch with most of the cluster");
        Signal("KILL", (await MidRun(run, 3)).Take(2).Select(node => node.Pid));
        var stopped = await run.Finish();
        Assert.Equal((1, ""), (stopped.ExitCode, stopped.Output));
        Assert.Contains($"actormarket resume {Folder}", stopped.Errors);
        await AssertUndisturbed(await Terminal.Run("resume", Folder, "--json"));
    }

    private Terminal StartRun(int nodes) => Start(["run", LongRun, "--nodes", $"{nodes}", "--out", Folder, "--json"]);
}
