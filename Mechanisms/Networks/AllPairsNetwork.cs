namespace ActorMarket.Mechanisms;

/// <summary>
/// A network in which every pair has a lane. Hops tell nothing here, so closeness uses freight, and betweenness and
/// eigenvector centrality are the same for all.
/// </summary>
internal abstract class AllPairsNetwork : Network
{
    private protected AllPairsNetwork(IReadOnlyList<RetailerId> retailers) =>
        Regions = [InIdOrder(Enumerable.Range(0, retailers.Count), retailers)];

    internal override ValueArray<ValueArray<int>> Regions { get; }

    public override ValueArray<double> Centralities(Centrality measure) => measure == Centrality.Closeness
        ? ClosenessByFreight(Regions[0].Count)
        :
        [
            .. Enumerable.Repeat(
                measure == Centrality.Betweenness ? 0 : 1 / Math.Sqrt(Regions[0].Count), Regions[0].Count),
        ];
}

/// <summary>Every pair joined at one cost.</summary>
internal sealed class CompleteNetwork(IReadOnlyList<RetailerId> retailers, Money cost) : AllPairsNetwork(retailers)
{
    internal override void FreightFrom(int from, ReadOnlySpan<int> to, Span<long> ticks)
    {
        for (var i = 0; i < to.Length; i++)
            ticks[i] = to[i] == from ? 0 : cost.Ticks;
    }
}
