namespace ActorMarket.Input;

/// <summary>A header and the columns beneath it. A row is only a number, which counts from 0.</summary>
/// <param name="Columns">One for each cell of the header.</param>
/// <param name="Files">The path of each row's file.</param>
/// <param name="Lines">The line on which each row starts.</param>
internal sealed record Grid(RawRow Header, IReadOnlyList<Cells> Columns, Cells Files, IReadOnlyList<int> Lines)
{
    /// <summary>Whether 1.234 is a fraction here, when nothing else tells.</summary>
    public bool PointIsUsual { get; init; } = true;

    /// <summary>In a table of several files, one that lacks each column which not all of them have.</summary>
    public IReadOnlyDictionary<int, Location> Lacking { get; init; } = new Dictionary<int, Location>();

    public int Rows => Lines.Count;

    /// <summary>A column with no heading goes by its place, unless it is empty or only numbers the rows.</summary>
    public IEnumerable<Heading> Headings =>
        Enumerable.Range(0, Header.Cells.Length)
            .Where(index => Header[index].Length > 0 || (Columns[index].Varies && !NumbersRows(index)))
            .Select(index => new Heading(index, Header[index].Length > 0 ? Header[index] : $"(column {index + 1})"));

    public Location At(int row) => new(Files[row], Lines[row]);

    public IEnumerable<RawRow> RawRows() =>
        Enumerable.Range(0, Rows).Select(row => new RawRow(Lines[row], [.. Columns.Select(cells => cells[row])]));

    /// <summary>With a column that is the same in every row.</summary>
    public Grid With(string heading, string value) => this with
    {
        Header = new RawRow(Header.Line, [.. Header.Cells, heading]),
        Columns = [.. Columns, Cells.Of(Groups.One(Rows), _ => value)],
    };

    /// <summary>These rows, in this order.</summary>
    /// <param name="dropped">Columns that are no longer needed, and are left blank.</param>
    public Grid Pick(int[] rows, IReadOnlySet<int>? dropped = null)
    {
        var blank = new Lazy<Cells>(() => Cells.Of(Groups.One(rows.Length), _ => ""));
        return this with
        {
            Columns = [.. Columns.Select((cells, i) => dropped?.Contains(i) == true ? blank.Value : cells.Pick(rows))],
            Files = Files.Pick(rows),
            Lines = Array.ConvertAll(rows, row => Lines[row]),
        };
    }

    /// <summary>The rows of several files in turn, with their columns matched by heading.</summary>
    /// <param name="places">Where each file's header is.</param>
    public static Grid Stacked(IReadOnlyList<Grid> parts, IReadOnlyList<Location> places)
    {
        var byName = parts.Select(ColumnsByName).ToList();
        var headings = byName.SelectMany(columns => columns).DistinctBy(column => column.Key).ToList();
        var partOf = parts.SelectMany((part, i) => Enumerable.Repeat(i, part.Rows)).ToArray();
        var starts = new int[parts.Count];
        for (var i = 1; i < parts.Count; i++)
            starts[i] = starts[i - 1] + parts[i - 1].Rows;

        Dictionary<int, Location> lacking = [];
        var stacked = headings.Select((heading, index) => Stack(parts.Select((part, i) =>
        {
            if (byName[i].TryGetValue(heading.Key, out var own))
                return part.Columns[own.Index];
            if (part.Rows > 0)
                lacking.TryAdd(index, places[i]);
            return Cells.Of(Groups.One(part.Rows), _ => "");
        })));
        return new Grid(
            new RawRow(parts[0].Header.Line, [.. headings.Select(heading => heading.Value.Text)]),
            [.. stacked],
            Stack(parts.Select((part, i) => Cells.Of(Groups.One(part.Rows), _ => places[i].File))),
            [.. parts.SelectMany(part => part.Lines)])
        {
            PointIsUsual = parts.All(part => part.PointIsUsual),
            Lacking = lacking,
        };

        Cells Stack(IEnumerable<Cells> columns) =>
            Cells.Gathered([.. columns], partOf.Length, row => (partOf[row], row - starts[partOf[row]]));
    }

    private static OrderedDictionary<(string, int), Heading> ColumnsByName(Grid grid) => new(
        grid.Headings
            .GroupBy(heading => heading.InAnyFile)
            .SelectMany(same => same.Select((heading, i) => KeyValuePair.Create((same.Key, i), heading)))
            .OrderBy(column => column.Value.Index));

    // As pandas and R write it.
    private bool NumbersRows(int index) => index == 0 && Columns[0].Values.Count == Rows;
}
