namespace ActorMarket.Input;

/// <summary>
/// Finds an unread column that divides the rows as a product or a store would. Left unread, it would let one product
/// meet the demand for another.
/// </summary>
internal sealed class SplitRows(Table table)
{
    private const int MostKindsOfRow = 8;

    // These differ from sale to sale, or from place to place, whatever is sold.
    private static readonly string[] Circumstances =
    [
        "invoice", "receipt", "order", "transaction", "txn", "ticket", "basket", "customer", "client", "member",
        "gender", "cashier", "clerk", "employee", "staff", "manager", "till", "register", "payment", "tender",
        "channel", "note", "comment", "remark", "time", "hour", "day", "weekday", "date", "promo", "promotion", "deal",
        "discount", "holiday", "event", "weather", "season", "seasonality", "currency", "region", "city", "town",
        "state", "country", "address", "store", "shop", "outlet", "expiry", "bin", "shelf", "aisle", "serial",
    ];

    private static readonly string[] Variants = ["size", "colour", "color", "variant", "flavour", "flavor", "fit"];
    private static readonly string[] Answers = ["", "Y", "N", "YES", "NO", "TRUE", "FALSE"];

    // A cell is a store, a product and a period. It is shared where it has several rows.
    private readonly Groups _cells =
        table.GroupsBy(table.StoreKey, "product", "lot", "expiry", "year", "month", "period");

    /// <param name="earlier">Guesses that already account for some headings.</param>
    public static IEnumerable<Finding> Of(Table table, List<Finding> earlier)
    {
        var explained = earlier.Where(finding => finding.Verdict != Verdict.Possible)
            .SelectMany(finding => finding.Column?.Sources ?? [finding.Heading!]);
        var suspects = table.Unexplained.Except(explained)
            .Where(heading => table.Under(heading).Varies)
            .Where(heading => !heading.HasWord(Circumstances) || NamesGoods(heading) || NamesStores(heading))
            .ToList();
        return suspects.Count == 0 || table.ColumnFor("product") is null ? [] : new SplitRows(table).Among(suspects);
    }

    private static bool NamesGoods(Heading heading) =>
        heading.Mentions(KeyColumns.Product.Clues) && !heading.HasWord("store", "shop", "outlet", "customer");

    private static bool NamesStores(Heading heading) => heading.Is(KeyColumns.Store.Headings) && !heading.Is("id");

    private IEnumerable<Finding> Among(List<Heading> suspects)
    {
        if (table["period"] is { } period
            && suspects.Find(heading => heading.Is("month", "year", "yr") && Splits(heading)) is { } time)
            yield return new Finding(
                time,
                $"is ignored, and {period.Heading} starts again with each {time}, so it does not tell the period. "
                    + "Give a column of dates, or of weeks of the year",
                Verdict.Unresolved);
        if (table[table.StoreKey] is { } store
            && suspects.Find(heading => NamesStores(heading) && Splits(heading)) is { } finer)
            yield return new Finding(
                finer,
                $"may name the stores, as one name under {store.Heading} covers several under {finer}",
                Verdict.Likely)
            { Column = Finer(store.Column, finer) };

        suspects = [.. suspects.Where(heading => !NamesStores(heading)).OrderByDescending(NamesGoods)];
        var sizes = _cells.Sizes();
        var isMostlyShared = 2 * sizes.Count(size => size > 1) > _cells.Count;
        var most = sizes.Max();
        if (isMostlyShared && suspects.Find(heading => Parts(heading, most)) is { } certain)
            yield return AsProduct(certain, suspects, isSure: true);
        else if (suspects.Find(MayBeProduct) is { } likely)
            yield return AsProduct(likely, suspects, isSure: false);
    }

    // Each row of a cell has its own value, and the values come back in cell after cell, as amounts seldom do.
    private bool Parts(Heading heading, int mostInCell)
    {
        if (!TellsApart(heading))
            return false;
        var values = table.CountDistinct(heading);
        if (NamesGoods(heading) || (IsText(heading) && values < table.Rows))
            return true;
        return 2 * values <= table.Rows && values <= 2 * mostInCell;
    }

    private bool MayBeProduct(Heading heading)
    {
        // A finer name for the product, such as the code of each size.
        if (table.Has("product"))
            return IsVariant(heading)
                || (Splits(heading)
                    && (heading.Is(KeyColumns.Product.Headings)
                        || (table.Has("stock") && IsText(heading) && TellsApart(heading))));

        // In a plain list of stores, a category or a description is the store's.
        if (!table.Has("period") && _cells.Count == table.Rows && !heading.HasWord(KeyColumns.Goods))
            return false;
        if (NamesGoods(heading))
            return heading.Is(KeyColumns.Product.Clues) || heading.HasWord(KeyColumns.Codes) || IsText(heading);
        var values = table.Under(heading).Groups;
        return IsText(heading)
            && (Splits(heading)
                || (2 * values.Count <= table.Rows
                    && !table.GroupsBy(table.StoreKey).Determines(values)
                    && !table.GroupsBy("year", "month", "period").Determines(values)));
    }

    private Finding AsProduct(Heading heading, List<Heading> suspects, bool isSure)
    {
        // A table of stock has a row for each lot, so there only the heading can tell a product.
        var isOfStock = table.ColumnFor("demand") is null;
        var isNamed = NamesGoods(heading) || (IsVariant(heading) && VariesInStore(heading));
        var isLikely =
            isNamed || (!isOfStock && ((isSure && !table.Has("product")) || (table.Has("stock") && Splits(heading))));
        var verdict = isLikely ? Verdict.Likely : Verdict.Possible;
        var cells = table.Under(heading);
        var examples = string.Join(", ", cells.Texts.Take(3).Select(Phrases.Quote));
        var others = suspects.Where(other => other != heading && IsVariant(other) && VariesInStore(other));
        var mayBeKind = !isNamed && !table.Has("stock") && IsText(heading) && cells.Values.Count <= MostKindsOfRow;
        return new Finding(heading, $"splits the rows as a product would ({examples})", verdict)
        {
            Column = Finer(table.ColumnFor("product")!, heading, others),
            Otherwise = mayBeKind
                ? $"If it tells sales from other rows, add where: {{{KindsOfRow.Commonest(table, heading)}}} instead."
                : null,
        };
    }

    // A name or a code serves alone, where it tells all that the present one does.
    private ColumnMatch Finer(Column column, Heading heading, params IEnumerable<Heading> variants)
    {
        var coarse = table[column.Key];
        var isWhole = coarse is null
            || (heading.Is(column.Headings) && table.Under(heading).Groups.Determines(table.GroupsBy(column.Key)));
        List<Heading> parts = [.. isWhole ? [] : coarse!.Parts, heading, .. variants];
        return ColumnMatch.Of(column, parts.Count > 1 ? ColumnForm.Joined : ColumnForm.Plain, parts);
    }

    private bool IsVariant(Heading heading) =>
        heading.HasWord(Variants) && !table.GroupsBy("product").Determines(table.Under(heading).Groups);

    // A "Size" that goes with the store may be the store's own.
    private bool VariesInStore(Heading heading) =>
        !table.GroupsBy(table.StoreKey).Determines(table.Under(heading).Groups);

    private bool Splits(Heading heading) =>
        _cells.Count < table.Rows && !_cells.Determines(table.Under(heading).Groups);

    private bool TellsApart(Heading heading) => _cells.And(table.Under(heading).Groups).Count == table.Rows;

    private bool IsText(Heading heading) =>
        !table.Profile(heading).IsNumeric
        && !table.Sample.All(row => Answers.Contains(table.Under(heading)[row].ToUpperInvariant()));
}
