using static ActorMarket.Model.Phrases;

namespace ActorMarket.Input;

/// <summary>
/// The rows of a Parquet file, or of a folder of parts as Spark and pandas write one. The column names are line 1, as
/// they would be in a CSV file.
/// </summary>
internal static class ParquetTable
{
    public static IEnumerable<RawRow> OfFile(byte[] bytes, TableSource source, Action<Finding> report) =>
        Rows([new Part(source.Path, () => bytes, Partitions: [])], source, report);

    public static IEnumerable<RawRow> OfFolder(TableSource source, Action<Finding> report)
    {
        // Such a table keeps the files of its earlier versions, and only its log says which still count.
        if (Path.Exists(Path.Combine(source.Path, "_delta_log")) || Path.Exists(Path.Combine(source.Path, ".hoodie")))
            throw new InputException(
                new Location(source.Path), "this is a Delta or Hudi table. Export its rows as plain Parquet or CSV.");
        var parts = Files(source.Path, depth: 0)
            .Select(path => new Part(path, () => UserFile.Bytes(path), [.. Partitions.Between(source.Path, path)]))
            .ToList();
        return parts.Count > 0
            ? Rows(parts, source, report)
            : throw new InputException(new Location(source.Path), "this folder holds no Parquet file.");
    }

    // Names like _SUCCESS and .crc are no data.
    private static IEnumerable<string> Files(string folder, int depth) =>
        Entries(folder, depth)
            .Where(path => Path.GetFileName(path) is not ['_' or '.', ..])
            .SelectMany(path => Directory.Exists(path) ? Files(path, depth + 1) : [path]);

    private static List<string> Entries(string folder, int depth)
    {
        if (depth > Limits.Nesting)
            throw new InputException(new Location(folder), $"folders are nested more than {Limits.Nesting} deep.");
        try
        {
            return [.. Directory.GetFileSystemEntries(folder).Order(StringComparer.Ordinal)];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(new Location(folder), $"cannot be read: {error.Message}");
        }
    }

    private static IEnumerable<RawRow> Rows(List<Part> parts, TableSource source, Action<Finding> report)
    {
        var zones = new TimeZones(source, report);
        string[]? header = null;
        var line = 1;
        foreach (var part in parts)
        {
            var file = part.Open(zones);
            var (own, added) = (file.Headings, part.Partitions.ExceptBy(file.Headings, each => each.Heading).ToList());
            string[] headings = [.. own, .. added.Select(partition => partition.Heading)];
            if (header is null)
            {
                WarnOfUnreadable(file, source, report);
                yield return new RawRow(line, header = headings);
            }
            if ((line - 1 + file.RowCount) * header.Length > Limits.Cells)
                throw new InputException(
                    new Location(source.Path), $"the table has more than the limit of {Grouped(Limits.Cells)} cells.");

            var order = Order(header, headings)
                ?? throw new InputException(
                    new Location(part.Path),
                    $"this part has the columns {Some(headings, 30)}, but {Printable(parts[0].Path)} has "
                        + $"{Some(header, 30)}.");
            var isNumber = Array.ConvertAll(order, column => column < own.Length && file.HoldsNumbers(column));
            foreach (var group in file.Groups())
            {
                for (var row = 0; row < group[0].Length; row++)
                {
                    var cells = new string[order.Length];
                    for (var i = 0; i < cells.Length; i++)
                        cells[i] = order[i] < own.Length ? group[order[i]][row] : added[order[i] - own.Length].Value;
                    yield return new RawRow(++line, cells, isNumber);
                }
            }
        }
    }

    private static void WarnOfUnreadable(ParquetFile file, TableSource source, Action<Finding> report)
    {
        if (file.UnreadableHeadings.Except(source.Ignore.Select(name => name.Text())).ToList() is [_, ..] unread)
            report(new Finding(
                Verdict.Possible,
                $"lists, records and run-length booleans cannot be read: {Some(unread)}. If they matter, "
                    + "save the table as CSV; otherwise list them under 'ignore'.",
                new Location(source.Path)));
    }

    // Where each of the table's columns is in a part. Null if they are not the same columns.
    private static int[]? Order(string[] header, string[] headings) =>
        header.Order(StringComparer.Ordinal).SequenceEqual(headings.Order(StringComparer.Ordinal))
            ? Array.ConvertAll(header, heading => Array.IndexOf(headings, heading))
            : null;

    private sealed record Part(string Path, Func<byte[]> Bytes, (string Heading, string Value)[] Partitions)
    {
        public ParquetFile Open(TimeZones zones) => Bytes() is var bytes && ParquetFile.Is(bytes)
            ? new ParquetFile(bytes, Path, zones)
            : throw new InputException(
                new Location(Path),
                "this is no Parquet file, and a folder is read only as Parquet parts. Name the files to read, "
                    + "or a pattern such as FOLDER/*.csv.");
    }
}
