using static ActorMarket.Tests.Processes;

namespace ActorMarket.Tests;

/// <summary>Standings through the loss of a node, and then of everything.</summary>
public sealed class SanctionsOnNodesTests : SlowTest
{
    public SanctionsOnNodesTests() => File.WriteAllText(
        LongRun,
        File.ReadAllText(LongRun).Replace(
            "{audit_probability: 0.5}",
            "{audit_probability: 0.5, audit_cost: 3, audit_misses: 0.1, audit_false_alarms: 0.1, fine_cap: 300, "
                + "sanctions: [{name: watched, rounds: 5, audit_probability: 1}, "
                + "{name: out, rounds: 3, suspend: true}]}",
            StringComparison.Ordinal));

    [Fact]
    public async Task Standings_move_to_the_nodes_that_are_left()
    {
        var run = Start(["run", LongRun, "--nodes", "3", "--out", Folder, "--json"]);
        Signal("KILL", (await MidRun(run, 3)).MaxBy(node => node.Pid).Pid);
        await AssertUndisturbed(await run.Finish());
    }

    [Fact]
    public async Task Nodes_that_measure_their_own_markets_give_the_same_summary()
    {
        string[] command = ["run", LongRun, "--rounds", "30"];
        var alone = (await Terminal.Run(command)).Succeeded().Output;
        Assert.Contains("Standing through time", alone);
        Assert.Equal(alone, (await Start([.. command, "--nodes", "2"]).Finish()).Succeeded().Output);
    }
}
