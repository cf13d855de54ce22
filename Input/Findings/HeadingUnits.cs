using System.Text.RegularExpressions;

namespace ActorMarket.Input;

/// <summary>Asks about what a heading says in brackets, which matching leaves out.</summary>
internal static partial class HeadingUnits
{
    private static readonly string[][] Measures =
    [
        ["unit", "each", "ea", "piece", "pc", "item"], ["case", "cs"], ["box", "boxes"], ["carton"], ["pack"],
        ["pallet"], ["dozen"], ["kg"], ["lb"], ["tonne", "ton"], ["litre", "liter"],
    ];

    public static IEnumerable<Finding> Of(Table table)
    {
        var demand = table["demand"]?.Heading;
        var (packs, other) = (OfPacks(table, demand).ToList(), demand is null ? null : MeasureOf(demand));
        foreach (var finding in packs)
            yield return finding;
        var figures =
            table.Matches.Where(match => !match.Column.IsText && match.Column.Key is not ("pack" or "unit_size"));
        foreach (var match in figures.Where(match => match.Fit != Fit.Mapped))
        {
            var (key, heading, measure) = (match.Column.Key, match.Heading, MeasureOf(match.Heading));
            if (Scale().IsMatch(heading.Text))
                yield return Finding.About(
                    match, "names a scale, but its figures are read as they stand", Verdict.Unresolved);
            if (key == "demand" || demand is null || other == measure || (key == "stock" && packs.Count > 0))
                continue;
            if (measure is not null && other is not null)
                yield return Finding.About(
                    match, $"and {demand} name different units, but count alike", Verdict.Unresolved);
            else if (match.Column.IsUnits && (measure ?? other) != "unit" && MeasureIn(heading.Text) != other)
                yield return Finding.About(
                    match, $"and {demand} count alike, but only one names its unit", Verdict.Possible);
        }
    }

    /// <summary>Finds a stock that is counted in packs, where sales are not.</summary>
    public static IEnumerable<Finding> OfPacks(Table table, Heading? sales)
    {
        if (table["stock"] is not { Fit: not Fit.Mapped } stock || MeasureIn(stock.Heading.Text) is not { } measure
            || measure is not ("case" or "box" or "carton" or "pack" or "pallet" or "dozen")
            || sales is null || MeasureIn(sales.Text) == measure)
            yield break;
        var doubt = $"counts by the {measure}, but {sales} does not";
        yield return table.Has("pack")
            ? Finding.About(stock, doubt, Verdict.Likely).Reading(table, "stock", ColumnForm.Packs)
            : Finding.About(stock, $"{doubt}. Give it in units, or add a column 'pack'", Verdict.Unresolved);
    }

    /// <summary>The unit that a text names, by its usual word; or null.</summary>
    public static string? MeasureIn(string text) =>
        Array.Find(Measures, words => new Heading(0, text).HasWord(words))?[0];

    private static string? MeasureOf(Heading heading) => MeasureIn(Brackets().Match(heading.Text).Value);

    [GeneratedRegex(@"[(\[].*")]
    private static partial Regex Brackets();

    [GeneratedRegex(@"[(\[].*(000|thousand|million|cents|pence|%|\b[km]\b)", RegexOptions.IgnoreCase)]
    private static partial Regex Scale();
}
