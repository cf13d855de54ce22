namespace ActorMarket.Mechanisms.Networks;

public enum Topology
{
    /// <summary>The first retailer is the hub.</summary>
    Star,
    Line,
    Ring,

    /// <summary>Rows of ⌈√n⌉, filled in order.</summary>
    Grid,
    Complete,

    /// <summary>Each pair is joined with a given probability. It need not come out connected.</summary>
    ErdosRenyi,
}

/// <summary>Networks generated over the retailers, in their order, with one cost on every edge.</summary>
internal static class Topologies
{
    public static Network Generate(
        Topology topology,
        IReadOnlyList<RetailerId> retailers,
        Money cost,
        double probability,
        Seed seed,
        Routing routing = Routing.Shortest) =>
        topology == Topology.Complete
            ? new CompleteNetwork(retailers, cost)
            : new EdgeNetwork(retailers, Edges(topology, retailers, cost, probability, seed), directed: false, routing);

    internal static IEnumerable<Edge> Edges(
        Topology topology, IReadOnlyList<RetailerId> retailers, Money cost, double probability, Seed seed) =>
        Pairs(topology, retailers.Count, probability, seed.Stream("network"))
            .Select(pair => new Edge(retailers[pair.From].Name, retailers[pair.To].Name, cost));

    private static IEnumerable<(int From, int To)> Pairs(
        Topology topology, int count, double probability, RandomSource random)
    {
        var allButFirst = Enumerable.Range(1, count - 1);
        var width = (int)Math.Ceiling(Math.Sqrt(count));
        var everyPair = allButFirst.SelectMany(to => Enumerable.Range(0, to).Select(from => (from, to)));
        return topology switch
        {
            Topology.Star => allButFirst.Select(leaf => (0, leaf)),
            Topology.Line => allButFirst.Select(next => (next - 1, next)),
            Topology.Ring => allButFirst.Select(next => (next - 1, next)).Append((count - 1, 0)),
            Topology.Grid => allButFirst.Where(cell => cell % width > 0).Select(cell => (cell - 1, cell))
                .Concat(allButFirst.Where(cell => cell >= width).Select(cell => (cell - width, cell))),
            Topology.Complete => everyPair,
            Topology.ErdosRenyi => everyPair.Where(_ => random.Chance(probability)),
            _ => throw new ArgumentOutOfRangeException(nameof(topology)),
        };
    }
}
