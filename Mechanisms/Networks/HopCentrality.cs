namespace ActorMarket.Mechanisms;

/// <summary>
/// Centralities by hop count, as NetworkX defines them. On one-way edges, what counts is being reached.
/// </summary>
internal static class HopCentrality
{
    private const double EigenvectorTolerance = 1e-14;

    public static double[] Of(Graph graph, Centrality measure) => measure switch
    {
        Centrality.Closeness => Closeness(graph),
        Centrality.Betweenness => Betweenness(graph),
        Centrality.Eigenvector => Eigenvector(graph),
        _ => throw new ArgumentOutOfRangeException(nameof(measure)),
    };

    // With the Wasserman–Faust correction: scaled by the share of the network that can reach the node.
    private static double[] Closeness(Graph graph)
    {
        var search = new BreadthFirst(graph.Reversed());
        var closeness = new double[graph.Nodes];
        for (var node = 0; node < graph.Nodes; node++)
        {
            var reached = search.From(node);
            long hops = 0;
            foreach (var other in reached)
                hops += search.Hops[other];
            double others = reached.Length - 1;
            closeness[node] = hops == 0 ? 0 : others / hops * (others / (graph.Nodes - 1));
        }
        return closeness;
    }

    // Brandes's method: count shortest paths outwards, then add up dependencies inwards.
    private static double[] Betweenness(Graph graph)
    {
        var search = new BreadthFirst(graph);
        var betweenness = new double[graph.Nodes];
        var paths = new double[graph.Nodes];
        var dependency = new double[graph.Nodes];
        var pairs = (graph.Nodes - 1.0) * (graph.Nodes - 2.0);
        for (var origin = 0; origin < graph.Nodes && pairs > 0; origin++)
        {
            var reached = search.From(origin);
            foreach (var node in reached)
                paths[node] = dependency[node] = 0;
            paths[origin] = 1;
            foreach (var node in reached)
            {
                foreach (var next in graph.Heads(node))
                    paths[next] += search.IsStepOutwards(node, next) ? paths[node] : 0;
            }
            for (var i = reached.Length - 1; i > 0; i--)
            {
                var node = reached[i];
                foreach (var next in graph.Heads(node))
                    dependency[node] += search.IsStepOutwards(node, next)
                        ? paths[node] / paths[next] * (1 + dependency[next])
                        : 0;
                betweenness[node] += dependency[node] / pairs;
            }
        }
        return betweenness;
    }

    // Power iteration on A + I: on A alone it oscillates for ever on a star or a line, which are bipartite.
    private static double[] Eigenvector(Graph graph)
    {
        // A line of n nodes needs about 3n² steps. The second term stops a hopeless case within a minute.
        var steps =
            Math.Min(100_000 + 10L * graph.Nodes * graph.Nodes, 10_000_000_000 / (graph.Nodes + graph.ArcCount));
        var current = Enumerable.Repeat(1 / Math.Sqrt(graph.Nodes), graph.Nodes).ToArray();
        var next = new double[graph.Nodes];
        while (steps-- > 0)
        {
            current.CopyTo(next, 0);
            for (var node = 0; node < graph.Nodes; node++)
            {
                foreach (var head in graph.Heads(node))
                    next[head] += current[node];
            }
            var change = Normalise(next, current);
            (current, next) = (next, current);
            if (change < EigenvectorTolerance)
                return current;
        }
        throw new ArithmeticException(
            "eigenvector centrality does not converge on this network (one-way edges without a cycle, "
                + "or a very long chain)");
    }

    // Scales to unit length and returns the largest move from the previous vector.
    private static double Normalise(double[] vector, double[] previous)
    {
        double squares = 0, change = 0;
        foreach (var entry in vector)
            squares += entry * entry;
        var scale = 1 / Math.Sqrt(squares);
        for (var i = 0; i < vector.Length; i++)
            change = Math.Max(change, Math.Abs((vector[i] *= scale) - previous[i]));
        return change;
    }
}
