namespace ActorMarket.Input;

/// <summary>Finds an unread heading that may hold a figure which is otherwise taken from elsewhere.</summary>
internal static class MissedFigures
{
    // "Stock code", "fuel price" and "total cost" are not a stock, a price or a unit's cost.
    private static readonly string[] OtherThings =
    [
        "id", "code", "no", "nbr", "date", "day", "flag", "type", "tier", "band", "zone", "rank", "index", "pct",
        "percent", "tax", "vat", "fuel", "oil", "competitor", "safety", "reorder", "min", "max", "out", "week",
    ];

    private static readonly string[] Sums = ["total", "extended", "amount", "revenue"];

    /// <param name="isSettled">Whether a key that this table lacks is known from other data, or is not needed.</param>
    public static IEnumerable<Finding> Of(Table table, Func<string, bool> isSettled)
    {
        var open = table.Columns.Where(column => table.Has(column.Key) || !isSettled(column.Key)).ToList();
        foreach (var heading in table.Unexplained)
        {
            var isNumeric = table.Profile(heading).IsNumeric;
            if (open.Find(column => MayBe(heading, isNumeric, column, table[column.Key])) is not { Key: var key })
                continue;
            var taken = table[key] is { } match ? $", which was read from {match.Heading}" : "";
            var isLikely = !table.Has(key) && key is "stock" or "price" && !Movements.IsNamed(heading);
            var verdict = isLikely ? Verdict.Likely : Verdict.Possible;
            var doubt = $"may hold '{key}'{taken}";
            yield return key == "stock" && table.Across.Count > 0
                ? new Finding(heading, $"{doubt}. If it starts a run, name this file as 'stock' too")
                : new Finding(heading, doubt, verdict).Reading(table, key);
        }
    }

    public static bool IsOtherThing(Heading heading) => heading.HasWord(OtherThings);

    public static bool Resembles(Heading heading, Column column)
    {
        var isOfOtherKind = column.IsUnits
            ? NumberSpelling.ShowsCurrency(heading.Text) || heading.HasWord("price", "cost", "value", "revenue")
            : column.Key != "cost" && heading.HasWord(Sums);
        var hasClue = heading.Mentions(column.Clues) && !IsOtherThing(heading);
        return (hasClue || heading.Is(column.Headings)) && !isOfOtherKind;
    }

    private static bool MayBe(Heading heading, bool isNumeric, Column column, ColumnMatch? match)
    {
        if (column.IsText)
            return match is null && IsSlipFor(heading, column);
        if (!isNumeric)
            return false;
        return match?.Fit switch
        {
            null => IsSlipFor(heading, column) || Resembles(heading, column),
            Fit.Weak => Resembles(heading, column),
            Fit.Likely => heading.Is(column.Likely),
            _ => false,
        };
    }

    private static bool IsSlipFor(Heading heading, Column column) =>
        column.Key.Length > 4
        && Phrases.Nearest(heading.Text, [column.Key]) is not null
        && !heading.Is([.. KeyColumns.Id.Headings, "month"]);
}
