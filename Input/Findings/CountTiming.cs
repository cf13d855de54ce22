namespace ActorMarket.Input;

/// <summary>When a table's stock was counted.</summary>
internal enum CountedAt
{
    /// <summary>Before its round's sales.</summary>
    Opening,

    /// <summary>After the sales up to its date, which are put back.</summary>
    Closing,
}

/// <summary>
/// Tells whether stock was counted before its period's sales or after them. The user's word counts first, then the
/// heading, then the way that the counts fall by the sales, and then the dates.
/// </summary>
internal static class CountTiming
{
    private const int LinesSampled = 500;

    // A count on Monday afternoon is an opening one, near enough, and one on Saturday a closing one.
    private const decimal SmallShare = 0.2m;

    private const string Rule = "A round's stock must be what was held before its sales";

    /// <summary>The stock as a period ends, where a table of sales has it. It tells today's.</summary>
    public static Column Closing { get; } = new("closing_stock") { IsUnits = true };

    public static bool SaysClosing(Heading heading) => heading.HasWord("closing", "ending", "end", "eop", "remaining");

    /// <summary>An unread column of closing stock.</summary>
    public static Heading? ClosingHeading(Table table) =>
        table.Unexplained.Find(heading =>
            SaysClosing(heading) && table.Profile(heading).IsNumeric
                && MissedFigures.Resembles(heading, Column.Of("stock")));

    /// <summary>For stock in a table of sales. A closing one gets the units sold put back.</summary>
    /// <param name="panel">Null to go by the headings alone.</param>
    public static void Infer(Table table, Panel? panel)
    {
        if (table.Across.Count > 0 || table["demand"] is not { Form: ColumnForm.Plain or ColumnForm.Sum } demand)
            return;
        if (table["stock"] is { Fit: not Fit.Mapped, Heading: var stock } && (SaysClosing(stock) || Closes(stock)))
            table.Take(Closing.Key, stock);
        else if (!table.Has(Closing.Key) && ClosingHeading(table) is { } named)
            table.Take(Closing.Key, named);
        if (table.Has("stock") || table[Closing.Key] is not { Heading: var closing })
            return;

        table.Take(
            ColumnMatch.Of(table.ColumnFor("stock")!, ColumnForm.Sum, [closing, .. demand.Parts], demand.Subtracted));
        table.Report(Verdict.Settled, $"{closing} is counted after each period's sales, so those are put back.");

        bool Closes(Heading heading) =>
            panel is not null && new StockBalance(table, panel) is var balance
            && table.UnreadCounts.Prepend(null)
                .Any(arrivals => balance.Closes(heading, row => table.Roughly(row, "demand"), arrivals));
    }

    /// <summary>For a table of stock beside the sales. The finding is null where there is nothing to say.</summary>
    public static (CountedAt When, Finding? Finding) Of(Panel stock, Panel sales)
    {
        if (stock.Table["stock"] is not { Heading: var heading } || stock.Table["period"] is not { } period)
            return (CountedAt.Opening, null);
        var (votes, share) = (VotesForClosing(stock, sales), ShareSoldBefore(stock, sales));
        var sign = SaysClosing(heading) ? "its heading"
            : votes > 2 ? "how it falls with the sales"
            : share > SmallShare ? $"{period.Heading}"
            : null;
        if (sign is null)
            return (CountedAt.Opening, null);

        var finding = new Finding(heading, $"was counted after its round's sales, going by {sign}", Verdict.Settled);
        var isSure = SaysClosing(heading) || votes > 2 || share >= 1 - SmallShare;

        // One count stands for every round of a market, so it is no nearer the truth with one round's sales put back.
        var standsForAll = stock.Rounds.Count == 1 && sales.Rounds.Count > 1 && !stock.Table.Context.IsForPlan;
        return isSure && !standsForAll
            ? (CountedAt.Closing, finding with { Heading = null, Text = $"{finding.Text}, so it is a closing count." })
            : (CountedAt.Opening, finding with
            {
                Text = $"{finding.Text}. {Rule}",
                Verdict = Verdict.Likely,
                Setting = "counted: closing",
                Confirmation = "counted: opening",
            });
    }

    // Without a delivery, a count is the last one less the sales of its own period, or else of the period before.
    private static int VotesForClosing(Panel stock, Panel sales)
    {
        var votes = 0;
        foreach (var line in stock.Lines.Take(LinesSampled))
        {
            var (counts, sold) = (ByRound(stock, line, "stock"), ByRound(sales, line, "demand"));
            var rounds = sales.Rounds.Select(stamp => stamp.Round);
            foreach (var (before, after) in rounds.Zip(rounds.Skip(1)))
            {
                if (counts.GetValueOrDefault(before) - counts.GetValueOrDefault(after) is not (> 0 and var fall))
                    continue;

                // Either can fit by chance, so one must fit far more often than the other.
                votes += fall == sold.GetValueOrDefault(after) ? 1 : 0;
                votes -= fall == sold.GetValueOrDefault(before) ? 2 : 0;
            }
        }
        return votes;

        static Dictionary<decimal, decimal?> ByRound(Panel panel, Line line, string key) =>
            panel.RowsOf(line).Take(LinesSampled).GroupBy(row => panel.StampOf(row).Round)
                .ToDictionary(rows => rows.Key, rows => rows.Sum(row => panel.Table.Roughly(row, key)));
    }

    // Of the sales in a round that has a count.
    private static decimal ShareSoldBefore(Panel stock, Panel sales)
    {
        if (stock.Rounds is [var only] && only.Day > sales.Stamps.Max(stamp => stamp.Day))
            return 1;
        decimal before = 0, all = 0;
        foreach (var line in stock.Lines.Take(LinesSampled))
        {
            var counts = stock.InOrderOfTime(line).Select(stock.StampOf).DistinctBy(stamp => stamp.Round)
                .ToDictionary(stamp => stamp.Round);
            foreach (var row in sales.RowsOf(line))
            {
                if (!counts.TryGetValue(sales.StampOf(row).Round, out var count))
                    continue;
                var (sale, units) = (sales.StampOf(row), Math.Abs(sales.Table.Roughly(row, "demand") ?? 0));
                var isEarlierThatDay = sale.Day == count.Day && count.HasClockTime && sale.Time < count.Time;
                all += units;
                before += sale.Day < count.Day || isEarlierThatDay ? units : 0;
            }
        }
        return all == 0 ? 0 : before / all;
    }
}
