namespace ActorMarket.Planning;

/// <summary>One product on one lane, where that could pay.</summary>
/// <param name="From">The sender's place among the problem's stocks.</param>
/// <param name="Most">No best plan sends more.</param>
internal readonly record struct Move(int Lane, int From, int To, long Most);

/// <summary>Products that must be planned together, with the moves that are worth a thought.</summary>
internal sealed class TransferProblem
{
    private readonly int[] _firstMoves;

    /// <param name="products">The stocks of each.</param>
    /// <param name="lanes">By the store that they leave.</param>
    public TransferProblem(IReadOnlyList<StockValue[]> products, Lane[][] lanes)
    {
        Stocks = [.. products.SelectMany(stocks => stocks)];
        var productOf = products.SelectMany((stocks, product) => stocks.Select(_ => product)).ToArray();
        var stockAt = products.Select(_ => new Dictionary<int, int>()).ToArray();
        foreach (var (i, stock) in Stocks.Index())
            stockAt[productOf[i]][stock.Store] = i;

        var senders = Enumerable.Range(0, Stocks.Length).Where(i => Stocks[i].Spare >= Stocks[i].Least);
        var (used, moves, firsts) = (new List<Lane>(), new List<Move>(), new List<int> { 0 });
        foreach (var store in senders.GroupBy(i => Stocks[i].Store, (at, own) => (At: at, Stocks: own.ToArray())))
        {
            foreach (var lane in lanes[store.At])
            {
                foreach (var from in store.Stocks)
                {
                    if (stockAt[productOf[from]].TryGetValue(lane.To, out var to)
                        && MostWorthSending(Stocks[from], Stocks[to], lane) is > 0 and var most)
                        moves.Add(new Move(used.Count, from, to, most));
                }

                if (moves.Count == firsts[^1])
                    continue;
                used.Add(lane);
                firsts.Add(moves.Count);
            }
        }

        (Lanes, Moves, _firstMoves) = ([.. used], [.. moves], [.. firsts]);
        var byProduct = Enumerable.Range(0, Moves.Length).GroupBy(move => productOf[Moves[move].From]);
        MovesByProduct = [.. byProduct.Select(product => product.ToArray())];
    }

    public StockValue[] Stocks { get; }

    public Lane[] Lanes { get; }

    /// <summary>Those of one lane are together.</summary>
    public Move[] Moves { get; }

    public int[][] MovesByProduct { get; }

    public (int First, int End) MovesOn(int lane) => (_firstMoves[lane], _firstMoves[lane + 1]);

    /// <summary>
    /// The number of units, from the least to the most in whole packs, that adds most after freight. What a pack adds
    /// only falls, so this is a search for the last one that adds anything.
    /// </summary>
    public static long BestUnits(
        (StockValue Stock, long Change) from, (StockValue Stock, long Change) to, Lane lane, long least, long most)
    {
        var pack = from.Stock.Pack;
        long low = least / pack, high = most / pack, leap = 1;
        while (low < high)
        {
            var probe = Math.Min(low + leap, (low + high + 1) / 2);
            var adds = Gain(
                (from.Stock, from.Change - (probe - 1) * pack), (to.Stock, to.Change + (probe - 1) * pack), lane, pack);
            (low, high, leap) = adds > Allocation.Noise ? (probe, high, 2 * leap) : (low, probe - 1, leap);
        }

        return low * pack;
    }

    /// <summary>What sending some units adds, after freight and before trucks.</summary>
    public static double Gain(
        (StockValue Stock, long Change) from, (StockValue Stock, long Change) to, Lane lane, long units) =>
        from.Stock.Worth(from.Change - units) - from.Stock.Worth(from.Change)
        + to.Stock.Worth(to.Change + units) - to.Stock.Worth(to.Change) - lane.UnitCost * units;

    // Other moves only lower what this one adds, so what does not pay alone never pays.
    private static long MostWorthSending(StockValue from, StockValue to, Lane lane)
    {
        if (to.GainAfter(0) - from.LossAfter(0) <= lane.UnitCost)
            return 0;
        var most = (long)Math.Min(from.Spare, Math.Floor(lane.Capacity / from.Size));
        return most >= from.Least && Gain((from, 0), (to, 0), lane, from.Least) > Allocation.Noise
            ? BestUnits((from, 0), (to, 0), lane, from.Least, most)
            : 0;
    }
}
