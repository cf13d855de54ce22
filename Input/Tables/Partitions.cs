namespace ActorMarket.Input;

/// <summary>
/// The columns that Spark, pandas and DuckDB keep in the names of folders. The files in store=Leeds lack that column.
/// </summary>
internal static class Partitions
{
    private const string NoValue = "__HIVE_DEFAULT_PARTITION__";

    /// <summary>Those named on the way from a folder to a path.</summary>
    public static IEnumerable<(string Heading, string Value)> Between(string folder, string path) =>
        from step in Path.GetRelativePath(folder, path).Split(Path.DirectorySeparatorChar)
            .SkipLast(Directory.Exists(path) ? 0 : 1)
        let named = step.Split('=', 2)
        where named.Length == 2
        select (Unescaped(named[0]), Unescaped(named[1]));

    private static string Unescaped(string text) => text == NoValue ? "" : Uri.UnescapeDataString(text);
}
