using System.Text.RegularExpressions;

namespace ActorMarket.Simulation.Input;

/// <summary>Asks about what a heading says in brackets, which matching leaves out.</summary>
internal static partial class HeadingUnits
{
    public const string OnClosingStock =
        "A round's stock must be what was held before its sales: the closing stock plus the units sold.";

    private static readonly string[][] Measures =
    [
        ["unit", "each", "piece", "pc", "item"], ["case"], ["box", "boxes"], ["carton"], ["pack"], ["pallet"],
        ["dozen"], ["kg"], ["lb"], ["tonne", "ton"], ["litre", "liter"],
    ];

    public static void Question(Table table)
    {
        var read = table.Columns.Where(column => !column.IsText && table[column.Key] is not null)
            .Select(column => (column.Key, Match: table[column.Key]!))
            .ToList();
        foreach (var (key, match) in read.Where(column => column.Match.Fit != Fit.Mapped))
        {
            var (heading, measure) = (match.Heading, MeasureOf(match.Heading));
            var confirm = $"If that is right, add columns: {{{key}: {heading.AsYaml()}}}.";
            if (Scale().IsMatch(heading.Text))
                table.Warn($"{heading} names a scale, but its figures are read as they stand. {confirm}");
            if (key == "stock" && IsClosingStock(table, heading))
                table.Warn($"{OnClosingStock} {heading} is read as it stands. {confirm}");
            if (key != "demand" && table["demand"] is { } demand && MeasureOf(demand.Heading) is { } other
                && measure is not null && measure != other)
                table.Warn($"{heading} and {demand.Heading} name different units, but are read as the same. {confirm}");
        }
    }

    /// <summary>In a snapshot, the last count is just what a round starts with.</summary>
    public static bool IsClosingStock(Table table, Heading heading) =>
        table.Has("period") && heading.HasWord("closing", "ending", "end", "eop", "remaining");

    private static string? MeasureOf(Heading heading)
    {
        var bracketed = new Heading(heading.Index, Brackets().Match(heading.Text).Value);
        return Array.Find(Measures, words => bracketed.HasWord(words))?[0];
    }

    [GeneratedRegex(@"[(\[].*")]
    private static partial Regex Brackets();

    [GeneratedRegex(@"[(\[].*(000|thousand|million|cents|pence|%|\b[km]\b)", RegexOptions.IgnoreCase)]
    private static partial Regex Scale();
}
