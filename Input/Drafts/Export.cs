namespace ActorMarket.Input;

/// <summary>A user's file, or several with the same columns, read but not yet given a part in a scenario.</summary>
/// <param name="Sources">One for each file.</param>
internal sealed record Export(IReadOnlyList<TableSource> Sources, Grid Grid)
{
    public TableSource Source => Sources[0];

    /// <summary>A bare "Quantity" is sold or held, and the file's name may tell which.</summary>
    public bool IsNamedStock => Name.Mentions(Column.Of("stock").Clues) && !Name.HasWord("sale", "sold");

    /// <summary>Whether it has a row for each lane.</summary>
    public bool IsOfLanes =>
        EdgeTable.Columns()[..2].All(end => Grid.Headings.Any(heading => heading.Is(end.Headings)))
        && !Grid.Headings.Any(heading => heading.Is(KeyColumns.Product.Headings));

    /// <summary>Whether the same names come down the side as along the top.</summary>
    public bool IsMatrix
    {
        get
        {
            var side = Grid.Columns[0].Texts.ToHashSet();
            var top = Grid.Headings.Where(heading => heading.Index > 0).ToList();
            return top.Count > 1 && 2 * top.Count(heading => side.Contains(heading.Text)) > top.Count;
        }
    }

    /// <summary>The headings that some of its files lack, and so cannot be read.</summary>
    public List<Heading> Uneven => [.. Grid.Headings.Where(heading => Grid.Lacking.ContainsKey(heading.Index))];

    private Heading Name => new(0, Source.Sheet?.Text() ?? Path.GetFileName(Source.Path));

    public static Export Read(TableSource source)
    {
        var grid = GridReader.Read(source, [.. SalesTable.Columns, .. EdgeTable.Columns()], _ => { });

        // Its first row would be lost, and its cells pass for headings.
        var first = grid.Headings.ToList();
        if (first.Exists(heading => NumberSpelling.Roughly(heading.Text) is not null)
            && first.Exists(heading => NumberSpelling.Roughly(heading.Text) is null && IsRepeatedBelow(heading)))
            throw new InputException(
                new Location(source.Path, grid.Header.Line), "this looks like data. Put a row of headings above it.");
        return new Export([source], grid);

        bool IsRepeatedBelow(Heading heading) => grid.Columns[heading.Index].Texts.Contains(heading.Text);
    }

    public static Export Together(IReadOnlyList<Export> files) => files is [var only]
        ? only
        : new Export(
            [.. files.Select(file => file.Source)],
            Grid.Stacked(
                [.. files.Select(file => file.Grid)],
                [.. files.Select(file => new Location(file.Source.Place, file.Grid.Header.Line))]));

    /// <summary>Its headings matched afresh to one kind of table's columns.</summary>
    public Table As(IReadOnlyList<Column> columns)
    {
        var ignored = Uneven.Select(heading => new Field("ignore", new Scalar(Source.NamedAt, heading.Text)));

        // A draft serves a plan too, which reads more of a table than a market does.
        var silent = new ReadingContext("", new LoadOptions()) { Horizon = 1 };
        return new Table(Source with { Ignore = [.. ignored] }, Grid, columns, silent);
    }

    /// <summary>Whether it has all of these headings.</summary>
    public bool Has(IEnumerable<Heading> headings) =>
        Grid.Headings.Select(heading => heading.InAnyFile).ToHashSet().IsSupersetOf(headings.Select(h => h.InAnyFile));

    /// <summary>The headings whose cells are mostly these names, or have most of them. The closest is first.</summary>
    public List<Heading> Sharing(IReadOnlySet<string> names) =>
    [
        .. Grid.Headings.Except(Uneven)
            .Select(each => (Heading: each, Own: Grid.Columns[each.Index].Values.Count, Shared: Shared(each, names)))
            .Where(column => column.Shared > 0 && 2 * column.Shared >= Math.Min(names.Count, column.Own))
            .OrderByDescending(column => (double)column.Shared / (column.Own + names.Count - column.Shared))
            .Select(column => column.Heading),
    ];

    /// <summary>Whether most of its rows are also another file's.</summary>
    public bool MostlyRepeats(Export other)
    {
        var theirs = other.Grid.RawRows().Select(Text).ToHashSet();
        return 2 * Grid.RawRows().Select(Text).Count(theirs.Contains) > Grid.Rows;

        static string Text(RawRow row) => string.Join('\n', row.Cells);
    }

    private int Shared(Heading heading, IReadOnlySet<string> names)
    {
        var inAnyCase = names.ToHashSet(StringComparer.OrdinalIgnoreCase);
        return Grid.Columns[heading.Index].Texts.Count(text => text.Length > 0 && inAnyCase.Contains(text.Normalize()));
    }
}
