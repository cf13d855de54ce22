namespace ActorMarket.Input;

/// <summary>Tells from its cells whether a column names stores or only numbers the rows.</summary>
internal static class StoreColumn
{
    /// <summary>Takes a store's own column in place of an 'id' that is different in every row.</summary>
    public static void Infer(Table table)
    {
        if (Id(table) is not { } id || Rival(table) is not { } rival)
            return;
        var (ids, stores) = (table.CountDistinct(id), table.CountDistinct(rival));
        if (MayRepeat(table) && ids > stores && (ids == table.Rows || IsOfProducts(table, id)))
            table.Take(table.StoreKey, rival);
    }

    public static IEnumerable<Finding> Of(Table table)
    {
        if (table[table.StoreKey] is not { Fit: not Fit.Mapped } store)
            yield break;

        // With several products or periods, a store should come more than once.
        var shouldRepeat = table.Under("period")?.Varies == true || table.Under("product")?.Varies == true;
        if (!shouldRepeat || table.Rows <= 2 || table.CountDistinct(store.Heading) < table.Rows)
        {
            if (Id(table) is { } id && table.Profile(id).IsNumeric && OtherNumbering(table, id) is { } rival)
                yield return new Finding(rival, $"may name the stores, in place of {id}")
                    .Reading(table, table.StoreKey);
            yield break;
        }
        var doubt = Finding.About(
            store, "is read as the store, but is different in every row, as a row's number would be");
        yield return Likeliest(table) is { } better
            ? doubt with
            {
                Verdict = Verdict.Likely,
                Column = ColumnMatch.Of(store.Column, ColumnForm.Plain, [better]),
            }
            : doubt with { Verdict = Verdict.Unresolved };
    }

    /// <summary>The unread column that is most like one of stores: its values come back with each product.</summary>
    public static Heading? Likeliest(Table table)
    {
        var (products, periods) = (table.GroupsBy("product"), table.GroupsBy("year", "month", "period"));
        var others = products.And(periods);
        var candidates = table.Unexplained.FindAll(heading =>
            table.CountDistinct(heading) is var stores and > 1
            && (stores < table.Rows || others.Count == 1)
            && table.Under(heading).FirstRow(name => name.Length == 0) is null
            && !table.Profile(heading).HasCents
            && !products.Determines(table.Under(heading).Groups)
            && (heading.Mentions(KeyColumns.Store.Clues) || !periods.Determines(table.Under(heading).Groups)));
        return candidates
            .OrderByDescending(heading => heading.Mentions(KeyColumns.Store.Clues))
            .ThenBy(heading => heading.Mentions(KeyColumns.Product.Clues) || table.Profile(heading).IsNumeric)
            .ThenByDescending(heading => others.And(table.Under(heading).Groups).Count == table.Rows)
            .ThenBy(table.CountDistinct)
            .FirstOrDefault();
    }

    // A store's name beside its id is no rival, but another number is, and so is a larger site.
    private static Heading? OtherNumbering(Table table, Heading id) =>
        Rival(table) is { } rival && table.Profile(rival).IsNumeric
            && table.Sample.Any(row => table.Under(id)[row] != table.Under(rival)[row])
            ? rival
            : table.Unexplained.Find(heading => heading.Is("depot", "plant", "facility", "dc"));

    private static Heading? Id(Table table) =>
        table[table.StoreKey] is { Fit: not Fit.Mapped, Heading: var id } && id.Is("id") ? id : null;

    private static Heading? Rival(Table table) =>
        table.Unexplained is [_, ..] unread
            ? KeyColumns.Id.Headings.SelectMany(name => unread.Where(heading => heading.Is(name))).FirstOrDefault()
            : null;

    // A table of retailers has a row for each, so there only its products can make a store repeat.
    private static bool MayRepeat(Table table) => table.StoreKey == "store" || table.Has("product");

    // Such as an id made of a store and a product.
    private static bool IsOfProducts(Table table, Heading id) =>
        table.Under("product") is { } products && table.Under(id).Groups.Determines(products.Groups);
}
