using static ActorMarket.Model.Phrases;

namespace ActorMarket.Input;

/// <summary>Tells a log of single sales from a table of periods in which some rows come twice by mistake.</summary>
internal static class RepeatedRows
{
    private static readonly string[] Receipts =
    [
        "invoice",
        "receipt",
        .. Heading.Joined(["invoice", "receipt", "transaction", "sale", "order", "ticket"], ["id", "no", "number"]),
    ];

    /// <summary>Whether the table is a log. If rows are added up though it is not, the user is told.</summary>
    /// <param name="hint">What may tell such rows apart.</param>
    public static bool AreSingleSales(Panel panel, bool isAddedUp, Finding? hint)
    {
        var (table, repeats) = (panel.Table, panel.Repeats);
        var isMarked = HasReceipts(table) || (isAddedUp && panel.HasClockTimes);
        FileOverlap.Refuse(panel, mayShareTimes: isMarked);
        if (table.HasLots)
            return isMarked;
        if (table.Has("stock") && repeats.Count > 0 && !isAddedUp)
            throw new InputException(
                table.At(repeats[0][1]),
                $"{Clash()} {hint?.ToString() ?? (table.Has("product") ? "Remove any copy." : "Give each a product.")} "
                    + "If they are single sales, add them up with every: day, week, month or quarter; or, if they are "
                    + "lots, with columns: {lot: HEADING}.");
        if (isMarked || repeats.Count == 0)
            return isMarked;

        // A log has many repeats, unevenly spread. A few, or copies, or as many in every cell, are something else.
        var extra = repeats.Sum(same => same.Count - 1);
        var cells = table.Rows - extra;
        var isFew = 10 * repeats.Count < cells;
        var areCopies = repeats.TrueForAll(same => same.All(row => table.AreAlike(row, same[0])));
        var isEven = repeats.Count == cells && cells > 2 && repeats.TrueForAll(same => same.Count == repeats[0].Count);
        if (!isFew && !areCopies && !isEven)
            return true;
        if (!isAddedUp || areCopies)
            table.Question(
                table["demand"]!,
                Verdict.Unresolved,
                $"{Clash()} In all, {Counted(extra, "such row")} added to the first, as if they were single sales.",
                table.At(repeats[0][1]));
        return false;

        string Clash() => $"this store and period already have a row, on line {table.At(repeats[0][0]).Line}.";
    }

    /// <summary>For a draft. A few repeats are more likely a mistake, which adding rows up would hide.</summary>
    public static bool LooksLikeLog(Panel panel)
    {
        var cells = panel.Table.Rows - panel.Repeats.Sum(same => same.Count - 1);
        var hasManyRepeats = !panel.Table.HasLots && 10 * panel.Repeats.Count >= cells;
        return hasManyRepeats || panel.HasClockTimes || HasReceipts(panel.Table);
    }

    public static bool HasReceipts(Table table) => table.Headings.Any(heading => heading.Is(Receipts));
}
