namespace ActorMarket.Mechanisms;

/// <summary>A quicker way across a cut than scanning whole rows, for a large market.</summary>
internal interface ICutSearch
{
    /// <summary>The arc to enter the tree, from one of the nodes whose prices are about to fall.</summary>
    Crossing LeastSlack(ReadOnlySpan<int> falling, long[] prices);

    /// <summary>Called once the prices have moved.</summary>
    void Shifted(long[] prices)
    {
    }
}
