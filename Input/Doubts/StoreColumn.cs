namespace ActorMarket.Simulation.Input;

/// <summary>Tells from its cells whether a column names stores or only numbers the rows.</summary>
internal static class StoreColumn
{
    /// <summary>Takes a store's own column in place of an 'id' that is different in every row.</summary>
    /// <param name="key">What the table's reader calls the store.</param>
    public static void Settle(Table table, string key)
    {
        if (table[key] is not { Fit: not Fit.Mapped, Heading: var id } || !id.Is("id"))
            return;
        var rival = KeyColumns.Id.Headings
            .Select(name => table.Unexplained.Find(heading => heading.Is(name)))
            .FirstOrDefault(heading => heading is not null);
        if (rival is null)
            return;

        // A table of retailers has a row for each, so there only its products can make a store repeat.
        var mayRepeat = key == "store" || table.Has("product");
        var (ids, stores) = (table.CountDistinct(id), table.CountDistinct(rival));
        if (mayRepeat && ids > stores && (ids == table.Rows.Count || IsOfProducts(table, id)))
            table.Take(key, rival);
        else if (table.HoldsNumbers(id) && table.HoldsNumbers(rival) && Differ(table, id, rival))
            table.Warn($"stores are named by {id}, and {rival} is ignored. {IgnoredHeadings.Remedy(key, rival)}");
    }

    /// <summary>For a table of several periods, in which a store should come more than once.</summary>
    public static void QuestionIfNeverRepeated(Table table)
    {
        var (_, heading, fit) = table["store"]!;
        if (fit != Fit.Mapped && table.Rows.Count > 2 && table.CountDistinct(heading) == table.Rows.Count)
            table.Warn(
                $"{heading} is read as the store, but is different in every row, as a row's number would be. "
                    + "Name the stores' column with columns: {store: HEADING}.");
    }

    // Such as an id made of a store and a product.
    private static bool IsOfProducts(Table table, Heading id) =>
        table.Has("product")
        && table.Rows.Select(row => (row[id.Index], table.Text(row, "product"))).Distinct().Count()
            == table.CountDistinct(id);

    private static bool Differ(Table table, Heading left, Heading right) =>
        table.Sample.Any(row => row[left.Index] != row[right.Index]);
}
