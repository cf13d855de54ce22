using System.Runtime.CompilerServices;

namespace ActorMarket.Input;

/// <summary>Finds a file's header, and puts the rows beneath it into columns.</summary>
internal sealed class GridReader
{
    private const int MostTitleRows = 30;
    private const int MostAttributes = 200;

    private readonly string _path;
    private readonly RawRow _header;
    private readonly CellsBuilder[] _columns;
    private readonly List<int> _lines;

    // The rows that are not as wide as the header, by their width and whether they have cells beyond it.
    private readonly OrderedDictionary<(int Width, bool Spills), (int Line, int Rows)> _uneven = [];

    private GridReader(string path, RawRow header, int expectedRows)
    {
        (_path, _header, _lines) = (path, header, new List<int>(expectedRows));
        _columns = Array.ConvertAll(header.Cells, _ => new CellsBuilder(expectedRows));
    }

    /// <summary>Reads a table's files. The header of each is its row with the most headings of these columns.</summary>
    public static Grid Read(TableSource source, IReadOnlyList<Column> columns, Action<Finding> report)
    {
        var known = columns
            .SelectMany(column =>
                source.Columns?[column.Key] is { } own ? ColumnChoice.Read(own, column).Names : column.Headings)
            .Select(Heading.Fold)
            .ToHashSet();
        var parts = source.Parts.ToList();
        var grids = parts.ConvertAll(part => Read(part, HeadingsFound, report));
        if (parts.Count > 1 || FileNames.IsPattern(source.Name))
            grids = [.. grids.Zip(parts, (grid, part) => Partitions.AddedTo(grid, part, columns))];
        return grids is [var only]
            ? only
            : Grid.Stacked(grids, [.. parts.Zip(grids, (part, grid) => new Location(part.Place, grid.Header.Line))]);

        int HeadingsFound(string[] cells) => cells.Count(cell => known.Contains(Heading.Fold(cell)));
    }

    public static Grid Of(string path, string[] headings, IEnumerable<RawRow> rows)
    {
        var (reader, file) = (new GridReader(path, new RawRow(1, headings), expectedRows: 0), RowReader.Of(rows));
        while (file.Read())
            reader.Add(file);
        return reader.Build();
    }

    /// <summary>
    /// Rows from things that each have their own named attributes. Where a name comes twice, the first counts.
    /// </summary>
    public static Grid FromAttributes(
        string path,
        IEnumerable<string> firstHeadings,
        List<(int Line, List<(string Name, string Value)> Attributes)> things)
    {
        var headings = firstHeadings
            .Union(things.SelectMany(thing => thing.Attributes).Select(attribute => attribute.Name))
            .Take(MostAttributes)
            .ToArray();
        var rows = things.Select(thing => new RawRow(
            thing.Line,
            Array.ConvertAll(headings, name => thing.Attributes.Find(given => given.Name == name).Value ?? "")));
        return Of(path, headings, rows);
    }

    private static Grid Read(TableSource source, Func<string[], int> headingsFound, Action<Finding> report)
    {
        var file = TableFile.Open(source, headingsFound, report);

        // Title rows may come before the header, and a row of units after it.
        var top = file.Rows().Take(MostTitleRows + 1).ToList();
        var header = top.Take(MostTitleRows).MaxBy(row => (headingsFound(row.Cells), row.Filled > 1))
            ?? throw TableFile.Empty(source);
        var first = top[(top.IndexOf(header) + 1)..];
        if (first is [{ IsUnits: true }, ..])
            first.RemoveAt(0);

        var reader = new GridReader(source.Path, header, first.Count + file.RowsLeft(header.Cells.Length));
        reader.AddAll(RowReader.Of(first));
        reader.AddAll(file);
        reader.RequireEvenRows();
        return reader.Build() with { PointIsUsual = file.PointIsUsual };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddAll(RowReader file)
    {
        var first = _header[0];
        while (file.Read())
        {
            if (!file.IsBlank && !(file[0].TrimEnd().EndsWith(first) && RepeatsHeader(file)))
                Add(file);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(RowReader row)
    {
        var width = row.Width;
        for (var i = 0; i < _columns.Length; i++)
            _columns[i].Add(i < width ? row[i] : "", i < width && row.IsNumber(i));
        _lines.Add(row.Line);
        if (width != _columns.Length)
            CountUneven(row);
    }

    private void CountUneven(RowReader row)
    {
        var kind = (row.Width, !row.IsBlankFrom(_columns.Length));
        var (line, rows) = _uneven.GetValueOrDefault(kind, (row.Line, 0));
        _uneven[kind] = (line, rows + 1);

        // Such a row is sure to be refused, and filling out a great many of them could exhaust the memory.
        if (rows == 0 && row.Width < FilledWidth())
            RequireEvenRows();
        if ((long)rows * (_columns.Length - row.Width) > Limits.FileBytes)
            throw new InputException(
                new Location(_path, _header.Line), "the header is far wider than the rows. Remove its empty cells.");
    }

    // A printed export has it on every page.
    private bool RepeatsHeader(RowReader row)
    {
        if (row.Width != _columns.Length || row.Width == 1)
            return false;
        for (var i = 0; i < _columns.Length; i++)
        {
            if (!row[i].Trim().SequenceEqual(_header.Cells[i].AsSpan().Trim()))
                return false;
        }
        return true;
    }

    private Grid Build() => new(
        _header,
        Array.ConvertAll(_columns, column => column.Build()),
        Cells.Of(Groups.One(_lines.Count), _ => _path),
        _lines);

    private int FilledWidth() => Array.FindLastIndex(_header.Cells, cell => !string.IsNullOrWhiteSpace(cell)) + 1;

    // A stray delimiter shifts the cells after it into the wrong columns, where they may well read as numbers.
    private void RequireEvenRows()
    {
        var width = FilledWidth();
        var usual = _uneven.Select(kind => (kind.Key.Width, kind.Value.Rows))
            .Append((Width: _columns.Length, Rows: _lines.Count - _uneven.Values.Sum(kind => kind.Rows)))
            .MaxBy(kind => (kind.Rows, -kind.Width)).Width;
        foreach (var ((cells, spills), (line, _)) in _uneven)
        {
            if (spills || cells < width || (cells > usual && usual >= width && cells > _columns.Length))
                throw new InputException(
                    new Location(_path, line),
                    $"this row has {Phrases.Counted(cells, "cell")}, but the header on line {_header.Line} has "
                        + (cells < width
                            ? $"{width}. Remove the row if it is a note or a total."
                            : $"{width}. Put quotes round a value that holds the delimiter."));
        }
    }
}
