namespace ActorMarket.Input;

/// <summary>
/// Tests columns against the identity that each stock is the last one, plus what arrived, less what was sold. It holds
/// in any language, and shows which column is which and when the stock was counted.
/// </summary>
internal sealed class StockBalance(Table table, Panel? panel)
{
    private const int LinesSampled = 100;
    private const int RowsOfALine = 10;

    // Real stock is also lost, found and adjusted.
    private const double ShareThatTells = 0.7;

    // Each row of a line, with the next.
    private readonly List<(int First, int Second)> _steps =
    [
        .. (panel?.Lines ?? []).Take(LinesSampled)
            .Select(line => panel!.InOrderOfTime(line).Take(RowsOfALine).ToList())
            .SelectMany(rows => rows.Zip(rows.Skip(1))),
    ];

    /// <summary>Whether the stock was counted before its row's deliveries and sales.</summary>
    public bool Opens(Heading stock, Func<int, decimal?> sold, Heading? arrivals) =>
        Holds(stock, step => sold(step.First), step => Arrived(arrivals, step.First));

    /// <summary>Whether it was counted after its row's deliveries, and before its sales.</summary>
    public bool FollowsArrivals(Heading stock, Func<int, decimal?> sold, Heading arrivals) =>
        Holds(stock, step => sold(step.First), step => Arrived(arrivals, step.Second));

    /// <summary>Whether it was counted after both. Without a column for deliveries, a rise is taken for one.</summary>
    public bool Closes(Heading stock, Func<int, decimal?> sold, Heading? arrivals) =>
        !Opens(stock, sold, arrivals)
        && Holds(stock, step => sold(step.Second), step => Arrived(arrivals, step.Second), mayRise: arrivals is null);

    /// <summary>Among some counts, a stock and the sales that balance it.</summary>
    public (Heading Stock, Heading Sold)? Find(List<Heading> counts)
    {
        var trials =
            from stock in counts
            from sold in counts
            from arrivals in counts.Prepend(null)
            where stock != sold && arrivals != stock && arrivals != sold
            select (Stock: stock, Sold: sold, Arrivals: arrivals);
        var found = trials.Where(trial => Opens(trial.Stock, table.Under(trial.Sold).Roughly, trial.Arrivals))
            .Concat(trials.Where(trial => Closes(trial.Stock, table.Under(trial.Sold).Roughly, trial.Arrivals)));
        return found.Select(trial => ((Heading, Heading)?)(trial.Stock, trial.Sold)).FirstOrDefault();
    }

    private decimal? Arrived(Heading? arrivals, int row) => arrivals is null ? 0 : table.Under(arrivals).Roughly(row);

    private bool Holds(
        Heading stock,
        Func<(int First, int Second), decimal?> soldIn,
        Func<(int First, int Second), decimal?> arrivedIn,
        bool mayRise = false)
    {
        var (telling, balanced, withSales) = (0, 0, 0);
        foreach (var step in _steps)
        {
            var (sold, arrived) = (soldIn(step) ?? 0, arrivedIn(step) ?? 0);
            var (before, after) = (table.Under(stock).Roughly(step.First), table.Under(stock).Roughly(step.Second));
            if (after is null || (mayRise && after > before) || (before == after && (after == 0 || sold == 0)))
                continue;
            var holds = before + arrived - sold == after;
            telling++;
            balanced += holds ? 1 : 0;
            withSales += holds && sold > 0 ? 1 : 0;
        }
        return withSales >= 2 && balanced >= ShareThatTells * telling;
    }
}
