using System.Text.RegularExpressions;

namespace ActorMarket.Simulation.Input;

/// <summary>Asks about a heading that was ignored, though it may hold a figure that was taken from elsewhere.</summary>
internal static partial class IgnoredHeadings
{
    // "Stock code", "fuel price" and "total cost" are not a stock, a price or a unit's cost.
    private static readonly string[] OtherThings =
    [
        "id", "code", "no", "nbr", "date", "day", "flag", "type", "tier", "band", "zone", "rank", "index", "pct",
        "percent", "tax", "fuel", "oil", "competitor", "safety", "reorder",
    ];

    private static readonly string[] Sums = ["total", "extended", "amount", "revenue"];

    /// <param name="isSettled">Whether a key that this table lacks is known from other data, or is not needed.</param>
    public static void Question(Table table, Func<string, bool> isSettled)
    {
        foreach (var heading in table.Unexplained)
        {
            var isNumeric = table.HoldsNumbers(heading);
            var open = table.Columns.Where(column => table.Has(column.Key) || !isSettled(column.Key));
            if (open.FirstOrDefault(column => MayBe(heading, isNumeric, column, table[column.Key])) is not { } meant)
                continue;
            var taken = table[meant.Key] is { } match ? $", which was read from {match.Heading}" : "";
            table.Warn(
                $"the column {heading} is ignored, but may hold '{meant.Key}'{taken}. {Remedy(meant.Key, heading)}");
        }

        foreach (var column in table.Columns.Where(column => !column.IsText))
        {
            if (table[column.Key] is { Fit: not Fit.Mapped } match && Scale().IsMatch(match.Heading.Text))
                table.Warn(
                    $"{match.Heading} names a scale, but its figures are read as they stand. "
                        + $"If that is right, add columns: {{{column.Key}: {match.Heading.AsYaml()}}}.");
        }
    }

    /// <summary>The two lines that settle a doubt about a heading, one way or the other.</summary>
    public static string Remedy(string key, Heading heading) =>
        $"Beside the file's name, add columns: {{{key}: {heading.AsYaml()}}} or ignore: [{heading.AsYaml()}].";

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
        && !heading.Is([.. KeyColumns.Id.Headings, "month"])
        && Phrases.Nearest(heading.Text, [column.Key]) is not null;

    private static bool Resembles(Heading heading, Column column)
    {
        if (heading.Is(column.Headings))
            return true;
        var isOfOtherKind = column.IsUnits
            ? NumberSpelling.ShowsCurrency(heading.Text) || heading.HasWord("price", "cost", "value", "revenue")
            : column.Key != "cost" && heading.HasWord(Sums);
        return heading.Mentions(column.Clues) && !heading.HasWord(OtherThings) && !isOfOtherKind;
    }

    [GeneratedRegex(@"[(\[].*(000|thousand|million|cents|pence|%|\b[km]\b)", RegexOptions.IgnoreCase)]
    private static partial Regex Scale();
}
