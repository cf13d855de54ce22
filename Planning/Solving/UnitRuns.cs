namespace ActorMarket.Planning;

/// <summary>A stock's concave value as straight pieces, which is how a linear solver takes it.</summary>
internal static class UnitRuns
{
    /// <summary>
    /// The next packs that a store could send or receive, in runs, with what each of their units adds.
    /// </summary>
    /// <param name="change">What it has received already; negative for what it has sent.</param>
    public static IEnumerable<(long Packs, double Worth)> Of(
        StockValue stock, long change, bool sends, long pack, long mostPacks)
    {
        var left = sends ? Math.Min(mostPacks, (stock.Spare + change) / pack) : mostPacks;
        while (left > 0)
        {
            var packs = Math.Clamp((sends ? stock.LevelLosses(-change) : stock.LevelGains(change)) / pack, 1, left);
            var next = change + (sends ? -packs : packs) * pack;
            yield return (packs, (stock.Worth(next) - stock.Worth(change)) / (packs * pack));
            (change, left) = (next, left - packs);
        }
    }
}
