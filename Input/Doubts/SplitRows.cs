namespace ActorMarket.Simulation.Input;

/// <summary>
/// Finds an ignored column that divides the rows as a product would. Left ignored, it would let one product meet the
/// demand for another.
/// </summary>
internal static class SplitRows
{
    // These differ from sale to sale, or from place to place, whatever is sold.
    private static readonly string[] Circumstances =
    [
        "invoice", "receipt", "order", "transaction", "txn", "ticket", "basket", "customer", "client", "member",
        "gender", "cashier", "clerk", "employee", "staff", "manager", "till", "register", "payment", "tender",
        "channel", "note", "comment", "remark", "time", "hour", "day", "weekday", "date", "promo", "promotion", "deal",
        "discount", "holiday", "event", "weather", "season", "seasonality", "currency", "region", "city", "town",
        "state", "country", "address", "store", "shop", "outlet",
    ];

    private static readonly string[] Answers = ["", "Y", "N", "YES", "NO", "TRUE", "FALSE"];

    public static void Question(Table table)
    {
        var suspects = table.Unexplained.FindAll(heading => !heading.HasWord(Circumstances) || NamesGoods(heading));
        if (suspects.Count == 0)
            return;
        var cells = table.Rows.GroupBy(row => (Store(row), table.Text(row, "product"), Period(row))).ToList();
        var shared = cells.FindAll(cell => cell.Skip(1).Any());
        if (table.Has("product"))
        {
            // A finer name for the product, such as the code of each size.
            if (suspects.Find(heading => heading.Is(KeyColumns.Product.Headings) && Varies(shared, heading)) is { } finer)
            {
                Object(table, finer, isCertain: false);
                return;
            }
            if (2 * shared.Count <= cells.Count)
                return;
        }

        foreach (var heading in suspects.OrderByDescending(NamesGoods))
        {
            var values = table.CountDistinct(heading);
            if (values < 2)
                continue;
            var isText = !table.HoldsNumbers(heading) && !IsYesOrNo(table, heading);
            var recurs = 2 * values <= table.Rows.Count;

            // A list of products comes back in cell after cell. Amounts differ within a cell too, but seldom recur so.
            var isList = isText ? values < table.Rows.Count : recurs && values <= 2 * cells.Max(cell => cell.Count());
            var partsAll = 2 * shared.Count > cells.Count
                && shared.TrueForAll(cell => cell.DistinctBy(row => row[heading.Index]).Count() == cell.Count());
            if (partsAll && (isList || NamesGoods(heading)))
            {
                Object(table, heading, isCertain: true);
                return;
            }
            if (table.Has("product"))
                continue;

            var crosses = Varies(shared, heading)
                || (recurs && Varies(table.Rows.GroupBy(Store), heading) && Varies(table.Rows.GroupBy(Period), heading));
            var isCode = heading.Is(KeyColumns.Product.Clues) || heading.HasWord("id", "code", "no", "nbr", "number");
            if (NamesGoods(heading) ? isText || isCode : isText && crosses)
            {
                Object(table, heading, isCertain: false);
                return;
            }
        }

        string Store(RawRow row) => table.Text(row, table.Has("store") ? "store" : "id");

        (string, string, string) Period(RawRow row) =>
            (table.Text(row, "year"), table.Text(row, "month"), table.Text(row, "period"));
    }

    private static void Object(Table table, Heading heading, bool isCertain)
    {
        var examples = table.Rows.Select(row => row[heading.Index]).Distinct().Take(3).Select(Phrases.Quote);
        var cause = $"the column {heading} splits the rows as a product would ({string.Join(", ", examples)}), "
            + $"but is ignored, so they count as one product. {IgnoredHeadings.Remedy("product", heading)}";
        if (isCertain && !table.Has("product"))
            throw new InputException(table.HeaderAt, cause);
        table.Warn(cause);
    }

    private static bool NamesGoods(Heading heading) =>
        heading.Mentions(KeyColumns.Product.Clues) && !heading.HasWord("store", "shop", "outlet", "customer");

    private static bool IsYesOrNo(Table table, Heading heading) =>
        table.Sample.All(row => Answers.Contains(row[heading.Index].ToUpperInvariant()));

    private static bool Varies(IEnumerable<IEnumerable<RawRow>> groups, Heading heading) =>
        groups.Any(rows => rows.DistinctBy(row => row[heading.Index]).Skip(1).Any());
}
