namespace ActorMarket.Input;

/// <summary>
/// The columns that Spark, pandas and DuckDB keep in the names of folders. The files in store=Leeds lack that column.
/// </summary>
internal static class Partitions
{
    private const string NoValue = "__HIVE_DEFAULT_PARTITION__";

    /// <summary>One of a table's files, with the folders' columns that it has under no heading of its own.</summary>
    public static Grid AddedTo(Grid file, TableSource part, IReadOnlyList<Column> columns)
    {
        var namedIn = Path.GetFullPath(Path.Combine(part.NamedAt.File, ".."));
        return Between(namedIn, part.Path)
            .Where(partition => !file.Headings.Any(own => own.Is(Synonyms(new Heading(0, partition.Heading)))))
            .Aggregate(file, (grid, partition) => grid.With(partition.Heading, partition.Value));

        // The parts of a date are all headings of a period, but each adds to the others.
        IEnumerable<string> Synonyms(Heading heading) => columns
            .Where(column => heading.Is(column.Headings) && !heading.Is("year", "month", "day"))
            .SelectMany(column => column.Headings)
            .Append(heading.Text);
    }

    /// <summary>Those named on the way from a folder to a path.</summary>
    public static IEnumerable<(string Heading, string Value)> Between(string folder, string path) =>
        from step in Path.GetRelativePath(folder, path).Split(Path.DirectorySeparatorChar)
            .SkipLast(Directory.Exists(path) ? 0 : 1)
        let named = step.Split('=', 2)
        where named.Length == 2
        select (Unescaped(named[0]), Unescaped(named[1]));

    private static string Unescaped(string text) => text == NoValue ? "" : Uri.UnescapeDataString(text);
}
