namespace ActorMarket.Simulation.Input;

/// <summary>A header and the rows beneath it, as text.</summary>
/// <param name="PointIsUsual">Whether 1.234 is a fraction there, when nothing else tells.</param>
internal sealed record Grid(RawRow Header, List<RawRow> Body, bool PointIsUsual = true)
{
    private const int MostTitleRows = 30;
    private const int MostAttributes = 200;

    public IEnumerable<Heading> Headings =>
        Enumerable.Range(0, Header.Cells.Length)
            .Where(index => Header[index].Length > 0)
            .Select(index => new Heading(index, Header[index]));

    /// <summary>Reads a file, whose header is the row with the most headings of these columns.</summary>
    public static Grid Read(TableSource source, IReadOnlyList<Column> columns, Action<string> warn)
    {
        var known = columns
            .SelectMany(column => source.Columns?[column.Key] is { } own ? [own.Text()] : column.Headings)
            .Select(Heading.Fold)
            .ToHashSet();
        var (rows, pointIsUsual) = source.Rows(HeadingsFound, warn);

        // Title rows may come before the header, and a printed export repeats it on every page.
        var top = rows.Take(MostTitleRows).ToList();
        var header = top.MaxBy(row => (HeadingsFound(row.Cells), row.Filled > 1))!;
        var body = rows[(top.IndexOf(header) + 1)..];
        body.RemoveAll(row => row.Cells.Length > 1 && row.Cells.AsSpan().SequenceEqual(header.Cells));
        if (body.Count > 0 && body[0].IsUnits)
            body.RemoveAt(0);
        RequireEvenRows(source.Path, header, body);
        return new Grid(header, body, pointIsUsual);

        int HeadingsFound(string[] cells) => cells.Count(cell => known.Contains(Heading.Fold(cell)));
    }

    /// <summary>
    /// Rows from things that each have their own named attributes. Where a name comes twice, the first counts.
    /// </summary>
    public static Grid FromAttributes(
        IEnumerable<string> firstHeadings, List<(int Line, List<(string Name, string Value)> Attributes)> things)
    {
        var headings = firstHeadings
            .Union(things.SelectMany(thing => thing.Attributes).Select(attribute => attribute.Name))
            .Take(MostAttributes)
            .ToArray();
        var body = things.ConvertAll(thing => new RawRow(
            thing.Line,
            Array.ConvertAll(headings, name => thing.Attributes.Find(given => given.Name == name).Value ?? "")));
        return new Grid(new RawRow(1, headings), body);
    }

    // A stray delimiter shifts the cells after it into the wrong columns, where they may well read as numbers.
    private static void RequireEvenRows(string path, RawRow header, List<RawRow> body)
    {
        var width = Array.FindLastIndex(header.Cells, cell => !string.IsNullOrWhiteSpace(cell)) + 1;
        var usual = body.CountBy(row => row.Cells.Length)
            .DefaultIfEmpty()
            .MaxBy(count => (count.Value, -count.Key)).Key;
        foreach (var row in body.Where(row => row.Cells.Length != header.Cells.Length))
        {
            var spills = row.Cells.Skip(header.Cells.Length).Any(cell => !string.IsNullOrWhiteSpace(cell));
            if (spills
                || row.Cells.Length < width
                || (row.Cells.Length > usual && usual >= width && row.Cells.Length > header.Cells.Length))
            {
                throw new InputException(
                    new Location(path, row.Line),
                    $"this row has {Phrases.Counted(row.Cells.Length, "cell")}, "
                    + $"but the header on line {header.Line} has {width}. "
                    + (row.Cells.Length < width
                        ? "Remove the row if it is a note or a total."
                        : "Put quotes round a value that holds the delimiter."));
            }
        }
    }
}
