namespace ActorMarket.Mechanisms.Networks;

public enum Centrality
{
    Closeness,
    Betweenness,
    Eigenvector,
}

/// <summary>The paper's equation 6: w = exp(−α · centrality) + β.</summary>
public sealed record CentralityWeights(Centrality Centrality, double Alpha = 0.5, double Beta = 1)
{
    public ValueArray<Weight> Of(Network network) => [.. network.Centralities(Centrality).Select(At)];

    /// <param name="centrality">From 0 to 1.</param>
    internal Weight At(double centrality) => Weight.Of((decimal)(Math.Exp(-Alpha * centrality) + Beta));
}
