using System.Text.RegularExpressions;

namespace ActorMarket.Input;

/// <summary>Gives a table with periods or stores across the top a row for each of them.</summary>
internal static partial class WideTable
{
    /// <summary>Settles which columns are the store and the period, whichever way the table lies.</summary>
    /// <param name="figure">The key of what a wide table's cells hold.</param>
    /// <param name="stores">Those that are known from another table.</param>
    public static void Infer(Table table, string figure, Interval? every, IReadOnlySet<string>? stores = null)
    {
        if (table.Rows == 0)
            throw new InputException(new Location(table.Source.Path, 1), "the file has no rows.");
        if (stores is not null && table[figure]?.Fit != Fit.Mapped && !NamesAny(table, stores)
            && StoresAcross(table.Unexplained, stores) is { Count: > 0 } named)
        {
            // A depot has no sales, so no other table names it.
            foreach (var depot in table.Unexplained.Where(each => IsDepot(each) && table.Profile(each).IsNumeric))
                named.TryAdd(depot, StockWords().Replace(depot.Text.Normalize(), ""));
            table.Lengthen([.. named.Keys], "store", figure, heading => named[heading]);
        }
        InferKeys();
        var lacksPeriod = !table.Has("period") && table.ColumnFor("period")!.IsRequired;
        if ((table[figure] is { } match && (match.Fit == Fit.Mapped || !lacksPeriod))
            || PeriodsAcross(table, figure) is not { } periods)
            return;
        table.Lengthen(periods, "period", figure, heading => heading.Text);
        if (table.Profile(table[figure]!.Heading).HasCents)
            table.Question(
                table[figure]!,
                Verdict.Unresolved,
                $"{table[figure]!.Heading} is read as units, but has decimals, as money does.");
        InferKeys();

        void InferKeys()
        {
            StoreColumn.Infer(table);
            PeriodColumns.Infer(table, isAddedUp: every is not null);
        }
    }

    public static bool HasStoresAcross(Table table) => table.Across.Count > 0 && table["store"] is { } store
        && !table.Headings.Contains(store.Parts[0]);

    /// <summary>The headings that name one of these stores, alone or as in "Stock Leeds", with that store.</summary>
    public static OrderedDictionary<Heading, string> StoresAcross(
        IEnumerable<Heading> headings, IReadOnlySet<string> stores)
    {
        OrderedDictionary<Heading, string> named = [];
        foreach (var heading in headings)
        {
            var text = heading.Text.Normalize();
            if ((stores.Contains(text) ? text : StockWords().Replace(text, "")) is var name && stores.Contains(name))
                named[heading] = name;
        }
        return named;
    }

    private static bool NamesAny(Table table, IReadOnlySet<string> stores) =>
        table["store"]?.Fit == Fit.Mapped || table.Names("store").Overlaps(stores);

    // Null where its headings are not periods.
    private static List<Heading>? PeriodsAcross(Table table, string figure)
    {
        var families = table.Unexplained
            .Where(heading => Periods.CanRead([heading.Text], table.Source.Dates) && !Movements.NamesIncoming(heading))
            .Where(
                heading => table.Profile(heading).IsNumeric || table.Under(heading).Texts.All(text => text.Length == 0))
            .GroupBy(heading => Shape(heading.Text), (_, family) => family.ToList())
            .Where(family => family.Count > 1)
            .ToList();
        if (families.Count == 0)
            return null;
        var clues = Column.Of(figure).Clues;
        if (families.Exists(family => family[0].Mentions(clues)))
            families.RemoveAll(family => !family[0].Mentions(clues));
        if (families.Exists(family => !IsMoney(family[0])))
            families.RemoveAll(family => IsMoney(family[0]));
        if (families.Count > 1)
            throw new InputException(
                table.HeaderAt,
                $"{families[0][0]} and {families[1][0]} each start a run of periods across the top. Keep one run in "
                    + "each file, or list the others under 'ignore'.");
        var periods = families[0];
        if (IsMoney(periods[0]) || periods[0].HasWord(figure == "stock" ? ["sales", "sold"] : ["stock", "inventory"]))
            throw new InputException(
                table.HeaderAt, $"{periods[0]} and the periods after it do not hold units of {figure}, as they must.");
        return periods;
    }

    private static bool IsDepot(Heading heading) =>
        KeyColumns.IsDepot(heading.Text) && !IsMoney(heading) && !heading.HasWord("id", "no", "code", "total");

    private static bool IsMoney(Heading heading) =>
        heading.HasWord("revenue", "turnover", "amount", "value", "price", "cost")
        || NumberSpelling.ShowsCurrency(heading.Text);

    // What is left of a heading without its numbers and months, so that "Sales W1" and "Stock W1" differ.
    private static string Shape(string heading) => Changing().Replace(heading, "").ToUpperInvariant();

    [GeneratedRegex(
        @"^(stock|inventory|on[ _]hand|soh|qty)[\s_:-]+|[\s_:-]+(stock|inventory|on[ _]hand|soh|qty)$",
        RegexOptions.IgnoreCase)]
    private static partial Regex StockWords();

    [GeneratedRegex(
        @"[0-9]+(st|nd|rd|th)?|\P{L}|(?<!\p{L})"
            + @"(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec|mon|tue|wed|thu|fri|sat|sun)\p{L}*",
        RegexOptions.IgnoreCase)]
    private static partial Regex Changing();
}
