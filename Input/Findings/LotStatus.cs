using static ActorMarket.Model.Phrases;

namespace ActorMarket.Input;

/// <summary>Finds a column that marks some rows of stock as not for sale.</summary>
internal static class LotStatus
{
    private const int MostStatuses = 20;

    private static readonly string[] Places = ["lot", "store"];

    private static readonly string[] Saleable =
    [
        "available", "ok", "released", "unrestricted", "good", "active", "saleable", "salable", "sellable", "approved",
        "normal", "free", "usable", "frei",
    ];

    private static readonly string[] Unsaleable =
    [
        "quarantine", "quarantined", "blocked", "hold", "held", "damaged", "expired", "recall", "recalled", "rejected",
        "defective", "inspection", "qc", "reserved", "allocated", "unavailable", "scrap", "transit", "gesperrt",
        "restricted", "unsellable", "unsaleable", "unusable",
    ];

    public static IEnumerable<Finding> Of(Table table) => [.. InOwnColumn(table), .. InNameOfPlace(table)];

    // As in a bin, or a location, that is called "Quarantine".
    private static IEnumerable<Finding> InNameOfPlace(Table table) =>
        from key in table.Has("stock") && !table.Has("demand") && table.Context.IsForPlan ? Places : []
        where table[key] is { } match && table.Headings.Contains(match.Heading)
        let heading = table[key]!.Heading
        let held = table.Under(heading).Texts.Where(name => Says(new Heading(0, name)) == false).ToList()
        where held.Count > 0 && held.Count < table.CountDistinct(heading)
        select Holding(table, heading, held).UnlessAccepted(heading);

    private static IEnumerable<Finding> InOwnColumn(Table table) =>
        from heading in table.Has("stock") && (table.HasLots || !table.Has("demand")) ? table.Spare : []
        let kinds = table.Under(heading).Texts.Distinct().Take(MostStatuses + 1).ToList()
        where kinds.Count <= MostStatuses && !heading.Mentions(KeyColumns.Product.Clues) && !heading.HasWord("name")

        // Without lots, "Active" is a product's status, and its opposite may well be for sale.
        let othersAreHeld = table.HasLots && kinds.Exists(kind => IsForSale(heading, kind) == true)
        let held = kinds.FindAll(kind => !IsForSale(heading, kind) ?? (othersAreHeld && kind.Length > 0))
        where held.Count > 0 && held.Count < kinds.Count
        select Holding(table, heading, held);

    private static Finding Holding(Table table, Heading heading, List<string> held) =>
        new(heading, $"marks stock that may not be sold: {Some(held.ConvertAll(Quote))}", Verdict.Likely)
        {
            Filter = RowFilter.Without(table, heading, held),
        };

    // As in "Status: Quarantine", "Status: Not available" or "Blocked: Y". Null where the words do not tell.
    private static bool? IsForSale(Heading heading, string cell) => cell.ToUpperInvariant() switch
    {
        "Y" or "YES" or "TRUE" or "X" => Says(heading),
        "N" or "NO" or "FALSE" => !Says(heading),
        _ => cell.Length < 30 ? Says(new Heading(0, cell)) : null,
    };

    private static bool? Says(Heading words) =>
        words.HasWord(Unsaleable) ? words.HasWord("not", "non", "released", "passed")
        : words.HasWord(Saleable) ? !words.HasWord("not", "non")
        : null;
}
