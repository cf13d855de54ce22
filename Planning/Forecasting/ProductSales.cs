namespace ActorMarket.Planning;

/// <summary>Why some of a line's sales were not taken for its demand.</summary>
[Flags]
internal enum Distortions
{
    None = 0,
    RowsStop = 1,
    FreakOrder = 2,
    AlwaysSoldOut = 4,
    NoRows = 8,
}

/// <summary>
/// One product's past demand in each store, as far as its sales show it. NaN stands for a period that shows nothing:
/// one before the launch, with an empty shelf, without a believable row, or with a freak order.
/// </summary>
internal sealed class ProductSales
{
    /// <summary>What happened this many periods ago, or fewer, is worth a caution.</summary>
    private const int Lately = 8;

    // A run of periods without a sale is not believed if chance would give it less often than this.
    private const double LeastChanceOfLull = 1e-3;

    // A freak order is this many times a store's high sales, and at least so many units more.
    private const double FreakFactor = 5;
    private const double FreakMargin = 10;

    private readonly int _periods;

    /// <param name="lines">The product's places among the chain's retailers.</param>
    /// <param name="periods">How many of the history's periods are known.</param>
    /// <param name="trustsRows">
    /// Whether every row counts, however odd, as it does in a rule that the user chose.
    /// </param>
    public ProductSales(Chain chain, int[] lines, int periods, bool trustsRows)
    {
        (Lines, _periods, Distortions) = (lines, periods, new Distortions[lines.Length]);
        var pasts = Array.ConvertAll(lines, line => chain.History.Lines[line]);
        var launch = pasts.Min(past => Array.FindIndex(past.Sold, sold => sold > 0) is >= 0 and var t ? t : periods);
        Demand = Array.ConvertAll(pasts, past => Recorded(chain.History, past, launch, chain.IsCutOffByStock));

        if (!trustsRows)
            DropFreakOrders();
        var lumps = Lumps();
        foreach (var (i, past) in pasts.Index())
        {
            var hasStock = chain.Counts[lines[i]]?.OnHand.Any == true;
            if (hasStock && Array.TrueForAll(past.Sold, double.IsNaN) && Mean(Demand[i]) == 0)
                Distortions[i] |= Planning.Distortions.NoRows;
            DropLulls(i, past, lumps, hasStock, trustsRows);
            if (chain.IsCutOffByStock)
                AddLostDemand(i, past, new Spread(lumps, 0));
        }
    }

    public int[] Lines { get; }

    /// <summary>By line, and then by period.</summary>
    public double[][] Demand { get; }

    public Distortions[] Distortions { get; }

    /// <summary>NaN if no period shows anything.</summary>
    public static double Mean(ReadOnlySpan<double> demand)
    {
        double total = 0, periods = 0;
        foreach (var units in demand)
        {
            if (!double.IsNaN(units))
                (total, periods) = (total + units, periods + 1);
        }

        return total / periods;
    }

    private double[] Recorded(History history, LineHistory past, int launch, bool isCutOffByStock)
    {
        var demand = past.Sold[.._periods];
        for (var t = 0; t < _periods; t++)
        {
            if (double.IsNaN(demand[t]) && history.Absent == AbsentRow.NoSales)
                demand[t] = 0;
            var wasNotOnSale = demand[t] == 0
                && (past.Stock[t] == 0 ? isCutOffByStock : t < launch && double.IsNaN(past.Stock[t]));
            if (wasNotOnSale || history.Timeline.Past[t].IsPartial)
                demand[t] = double.NaN;
        }

        return demand;
    }

    // A promotion lifts the other stores too, and a new level lasts, so neither is a freak.
    private void DropFreakOrders()
    {
        var means = Array.ConvertAll(Demand, demand => Mean(demand));
        foreach (var (i, demand) in Demand.Index())
        {
            if (!Array.Exists(demand, units => units > FreakMargin))
                continue;
            var sorted = Array.FindAll(demand, units => units >= 0);
            if (sorted.Length < 4)
                continue;
            Array.Sort(sorted);
            var limit = FreakFactor * sorted[(int)(0.9 * (sorted.Length - 2) + 0.5)] + FreakMargin;
            for (var t = 0; t < _periods; t++)
            {
                if (!(demand[t] > limit && demand[t] > limit * Lift(i, t)) || IsLaunch(demand, t) || Lasts(demand, t))
                    continue;
                demand[t] = double.NaN;
                if (t >= _periods - Lately)
                    Distortions[i] |= Planning.Distortions.FreakOrder;
            }
        }

        double Lift(int line, int t)
        {
            var others = Enumerable.Range(0, Demand.Length).Where(i => i != line && Demand[i][t] >= 0).ToList();
            return (others.Sum(i => Demand[i][t]) + 1) / (others.Sum(i => means[i]) + 1);
        }

        static bool Lasts(double[] demand, int t) =>
            demand.ElementAtOrDefault(t - 1) > demand[t] / 2 || demand.ElementAtOrDefault(t + 1) > demand[t] / 2;

        // A store's first sales, if they have not stopped again, are all that is known of it.
        static bool IsLaunch(double[] demand, int t) =>
            Array.FindIndex(demand, units => units > 0) is var first
            && first <= t && Array.TrueForAll(demand[first..], units => !(units < demand[t] / FreakFactor));
    }

    // The variance over the mean, between each store's first sale and its last.
    private double Lumps()
    {
        double squares = 0, expected = 0;
        foreach (var demand in Demand)
        {
            var (first, last) = (Array.FindIndex(demand, y => y > 0), Array.FindLastIndex(demand, y => y > 0));
            for (var t = first + 1; t <= last; t++)
            {
                if (demand[t] - demand[t - 1] is var rise && double.IsNaN(rise))
                    continue;
                (squares, expected) = (squares + rise * rise, expected + demand[t] + demand[t - 1]);
            }
        }

        return Math.Max(1, (squares + 4) / (expected + 2));
    }

    // Were sales steady, n orders would all miss k given periods of T with a chance of (1 − k/T)ⁿ. For 56 orders in
    // the first four of eight weeks that is 10⁻¹⁷, so something else happened in the last four.
    private void DropLulls(int line, LineHistory past, double lumps, bool hasStock, bool trustsRows)
    {
        var demand = Demand[line];
        double known = demand.Count(units => units >= 0), sold = demand.Where(units => units > 0).Sum();
        var orders = sold * (lumps > 1.001 ? Math.Log(lumps) / (lumps - 1) : 1);
        for (int start = 0, end; start < _periods; start = end + 1)
        {
            var quiet = 0;
            for (end = start; end < _periods && !(demand[end] > 0); end++)
                quiet += MayBeUnstocked(end) ? 1 : 0;
            if (quiet == 0 || Math.Pow(1 - quiet / known, orders) >= LeastChanceOfLull)
                continue;

            // A store that has stock, and says that it sold none, has stopped selling.
            var hasRows = Array.Exists(past.Sold[start..end], units => units == 0);
            if (hasRows && (trustsRows || (end == _periods && hasStock)))
                continue;
            if (end == _periods && !hasRows)
                Distortions[line] |= Planning.Distortions.RowsStop;
            for (var t = start; t < end; t++)
            {
                if (MayBeUnstocked(t))
                    demand[t] = double.NaN;
            }
        }

        bool MayBeUnstocked(int t) => demand[t] == 0 && (double.IsNaN(past.Stock[t]) || double.IsNaN(past.Sold[t]));
    }

    // Each period that sold out gets E[D | D ≥ sold], at the level of the periods around it. That raises the level,
    // so it is done a few times over, as in the EM algorithm.
    private void AddLostDemand(int line, LineHistory past, Spread spread)
    {
        var demand = Demand[line];
        var soldOut = Enumerable.Range(0, _periods).Where(t => demand[t] > 0 && past.Sold[t] == past.Stock[t]).ToList();
        if (soldOut.Count > 0 && soldOut.Count == demand.Count(units => units >= 0))
            Distortions[line] |= Planning.Distortions.AlwaysSoldOut;
        for (var pass = 0; pass < 3; pass++)
        {
            foreach (var t in soldOut)
            {
                var level = Mean(demand.AsSpan(Math.Max(0, t - Lately)..Math.Min(_periods, t + Lately + 1)));
                demand[t] = Laws.Counts(level, spread).SoldGiven(Units.MaxPerRetailer.Count, (long)past.Sold[t]);
            }
        }
    }
}
