using static ActorMarket.Benchmarks.Measure;

namespace ActorMarket.Benchmarks;

/// <summary>Half a chain's year on two warm nodes against one, each held to a core, with one SQLite journal.</summary>
internal static class ChainOnNodes
{
    private const int Pairs = 3;
    private const string BothRoles = "platform,retailers";

    public static void Run()
    {
        using var chain = new Chain(weeks: 26);
        using var one = new StandingCluster(chain.Program, [BothRoles], onACoreEach: true);
        using var two = new StandingCluster(chain.Program, [BothRoles, BothRoles], onACoreEach: true);
        foreach (var cluster in (StandingCluster[])[one, two, one, two])
            chain.Run(cluster.Flags);

        var (alone, shared) = MedianPair(Pairs, () => chain.Run(one.Flags), () => chain.Run(two.Flags));
        Agree(alone.Output, shared.Output, "the summary");
        Agree(chain.Run().Output, shared.Output, "the summary, against one process");
        AtLeast(
            1.6,
            alone.Seconds / shared.Seconds,
            $"{Time(shared.Seconds)} on two nodes, against {Time(alone.Seconds)} on one");
        Shares(chain, two);
    }

    private static void Shares(Chain chain, StandingCluster cluster)
    {
        var before = ProcessorSeconds(cluster);
        var command = chain.Run(cluster.Flags).ProcessorSeconds;
        var nodes = ProcessorSeconds(cluster).Zip(before, (now, then) => now - then).ToList();
        AtMost(
            0.15,
            command / (command + nodes.Sum()),
            $"the command's share of the processor time: {Time(command)}, of which `check` takes "
                + $"{Time(chain.Check().ProcessorSeconds)}; the nodes': {string.Join(" and ", nodes.Select(Time))}");
    }

    private static List<double> ProcessorSeconds(StandingCluster cluster)
    {
        foreach (var node in cluster.Nodes.Values)
            node.Refresh();
        return [.. cluster.Nodes.Values.Select(node => node.TotalProcessorTime.TotalSeconds)];
    }
}
