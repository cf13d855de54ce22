namespace ActorMarket.Mechanisms.Networks;

/// <summary>
/// A network in which every pair has a lane. Hops tell nothing here, so closeness uses freight, scaled so that the
/// most central retailer has 1; betweenness and eigenvector centrality are the same for all.
/// </summary>
public abstract class AllPairsNetwork : Network
{
    private protected AllPairsNetwork(IReadOnlyList<RetailerId> retailers) =>
        Regions = [InIdOrder(Enumerable.Range(0, retailers.Count), retailers)];

    internal override ValueArray<ValueArray<int>> Regions { get; }

    public override ValueArray<double> Centralities(Centrality measure)
    {
        var count = Regions[0].Count;
        if (measure != Centrality.Closeness)
            return [.. Enumerable.Repeat(measure == Centrality.Betweenness ? 0 : 1 / Math.Sqrt(count), count)];

        var freight = new long[count];
        var totals = new long[count];
        for (var retailer = 0; retailer < count; retailer++)
        {
            FreightFrom(retailer, Regions[0].AsSpan(), freight);
            totals[retailer] = freight.Sum();
        }
        var least = totals.Min();
        return [.. totals.Select(total => total == least ? 1 : (double)least / total)];
    }
}

/// <summary>Every pair joined at one cost.</summary>
public sealed class CompleteNetwork(IReadOnlyList<RetailerId> retailers, Money cost) : AllPairsNetwork(retailers)
{
    internal override void FreightFrom(int from, ReadOnlySpan<int> to, Span<long> ticks)
    {
        for (var i = 0; i < to.Length; i++)
            ticks[i] = to[i] == from ? 0 : cost.Ticks;
    }
}
