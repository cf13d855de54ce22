namespace ActorMarket.Input;

/// <summary>Drafts a history's own table, and what its rounds are.</summary>
internal static class SalesDraft
{
    private const int MostCounts = 10;
    private const int DaysInMonth = 28;
    private const int DaysInTwoWeeks = 14;

    /// <summary>A file as a table of sales, as far as its headings and cells allow.</summary>
    /// <param name="others">Files that may list its products.</param>
    public static TableDraft Open(Export export, IEnumerable<Export> others)
    {
        var table = export.As(SalesTable.Columns);
        var draft = new TableDraft(export, table);
        SalesTable.Infer(table, every: null, isJoined: true);
        if (!table.Has("period"))
            draft.Choose("period", CellKinds.Dates(table), CellKinds.Reason);
        if (!table.Has("store"))
            draft.Choose("store", StoreColumn.Likeliest(table), CellKinds.Reason);
        if (!table.Has("product"))
            draft.Choose("product", table.Unexplained.Find(IsListed), "another file has the same names");
        if (!table.Has("period"))
            draft.Choose("period", CellKinds.Periods(table), CellKinds.Reason);
        if (!table.Has("demand") || !table.Has("stock"))
            ChooseByBalance(draft);
        if (!table.Has("demand"))
            draft.Choose("demand", CellKinds.Counts(table, "demand").FirstOrDefault(), CellKinds.Reason);

        // With one row for each store and product, a date is that of an opening or a last sale.
        if (!draft.Knows("period") && table.Has("store") && table.GroupsBy("store", "product").Count == table.Rows)
            table.Drop("period");
        return draft;

        bool IsListed(Heading heading) =>
            !table.Profile(heading).IsNumeric
            && !table.GroupsBy("store").Determines(table.Under(heading).Groups)
            && table.Under(heading).Texts.ToHashSet() is { Count: > 1 } names
            && others.Any(other => !other.Has(table.Headings) && other.Sharing(names).Count > 0);
    }

    /// <summary>Acts on the findings about its rows.</summary>
    public static void InferRows(TableDraft sales) =>
        sales.Infer(() => sales.IsComplete ? TableFindings.OfRows(sales.Table, usualPrice: null) : []);

    /// <summary>Acts on the findings about its figures and the stock's, once the other tables are known.</summary>
    public static void InferFigures(TableDraft sales, TableDraft? stock, Func<string, bool> isSettled)
    {
        if (!sales.IsComplete)
            return;
        var every = Every(sales, stock, out var isLog);
        var panel = sales.Panels.Of(every);
        if (panel is not null)
            SteadyFigures.Infer(panel);
        sales.Infer(() =>
        {
            CountTiming.Infer(sales.Table, sales.Panels.Of(every));
            return
            [
                .. TableFindings.OfRows(sales.Table, usualPrice: null),
                .. TableFindings.OfFigures(sales.Table, sales.Panels.Of(every), isSettled),
            ];
        });
        panel = sales.Panels.Of(every);
        stock?.Infer(() => StockTable.Findings(stock.Table, KnownNames.Of(sales.Table)));

        if (every is { } interval)
            sales.Set(
                $"every: {interval.Name()}",
                DraftText.Assumed($"the sales of one {interval.Name()} make a round; or "
                    + string.Join(", ", Enum.GetValues<Interval>().Except([interval]).Select(Names.Name))));
        if (isLog)
            sales.Set("absent: no-sales", "a log has no row where nothing was sold");
        else if (stock is not null || (panel is not null && HasGaps(panel)))
            sales.Set("absent: no-sales", DraftText.Assumed("a period without a row had no sales; or closed"));
    }

    private static void ChooseByBalance(TableDraft draft)
    {
        var table = draft.Table;
        List<Heading> known = [.. ((string[])["stock", "demand"]).Select(key => table[key]?.Heading).OfType<Heading>()];
        List<Heading> counts = [.. known.Concat(table.UnreadCounts).Take(MostCounts)];
        if (counts.Count < 2
            || new StockBalance(table, draft.Panels.Of(every: null)).Find(counts) is not var (stock, sold)
            || (table["stock"]?.Heading ?? stock) != stock
            || (table["demand"]?.Heading ?? sold) != sold)
            return;
        draft.Choose("stock", stock, $"it falls by {sold} from row to row");
        draft.Choose("demand", sold, $"{stock} falls by it from row to row");
    }

    private static Interval? Every(TableDraft sales, TableDraft? stock, out bool isLog)
    {
        var (panel, hasStock) = (sales.Panels.Of(every: null), sales.Table.Has("stock"));
        isLog = panel is not null && RepeatedRows.LooksLikeLog(panel);
        if (panel is null || panel.Stamps.Any(period => period.Day is null))
            return isLog && hasStock && sales.Table["period"]!.Heading.HasWord("week") ? Interval.Week : null;

        // Counts that are fewer than the sales' dates, or fall between them, set the length of a round.
        if (stock?.Panels.Of(every: null) is { Rounds.Count: > 1 } counts && DraftPanels.Days(counts) > 0)
        {
            var times = counts.Rounds.Select(period => period.Round).ToHashSet();
            if (isLog || 2 * panel.Rounds.Count(period => times.Contains(period.Round)) <= panel.Rounds.Count)
                return IsMonthly(counts) ? Interval.Month : Interval.Week;
        }
        if (!isLog)
            return null;
        if (IsMonthly(panel))
            return Interval.Month;

        // Without any stock, the first round only informs the next.
        var isBrief = DraftPanels.Days(panel) < DaysInTwoWeeks;
        return isBrief && stock is null && !hasStock ? Interval.Day : Interval.Week;
    }

    private static bool HasGaps(Panel panel) =>
        panel.Lines.Any(line => panel.RowsOf(line).DistinctBy(panel.RoundOf).Count() < panel.Rounds.Count);

    private static bool IsMonthly(Panel panel) =>
        panel.Stamps.DistinctBy(period => period.Day).Count() - 1 is > 0 and var steps
        && DraftPanels.Days(panel) >= DaysInMonth * steps;
}
