namespace ActorMarket.Input;

/// <summary>
/// Lays a sheet's cells out in rows. It reads the sheet twice: once for its size and its merged ranges, which are
/// stored last, keeping no cell; and once for the rows.
/// </summary>
internal sealed class SheetRows
{
    private readonly Sheet _sheet;
    private readonly List<MergedRange> _merged = [];
    private readonly HashSet<int> _filledColumns = [];
    private int _width;

    private SheetRows(Sheet sheet) => _sheet = sheet;

    public static SheetRows Survey(Sheet sheet, Location at)
    {
        var survey = new SheetRows(sheet);
        var (rows, lastRow) = (0L, -1);
        foreach (var cell in sheet.Cells(survey._merged))
        {
            rows += cell.Row == lastRow ? 0 : 1;
            lastRow = cell.Row;
            survey._filledColumns.Add(cell.Column);
            survey._width = Math.Max(survey._width, cell.Column + 1);
            if (rows * survey._width > Limits.Cells)
                throw new InputException(
                    at,
                    $"the sheet {Phrases.Quote(sheet.Name)} has more than the limit of "
                        + $"{Phrases.Grouped(Limits.Cells)} cells.");
        }
        return survey;
    }

    /// <summary>Those that hold something of their own: a record merged down over two rows is still one.</summary>
    public IEnumerable<RawRow> Rows()
    {
        var waiting = new Queue<MergedRange>(_merged.OrderBy(range => range.Top));
        List<(MergedRange Range, string Text, bool IsNumber)> open = [];
        foreach (var row in StoredRows())
        {
            var (index, isBanner) = (row.Line - 1, row.Filled == 1);
            open.RemoveAll(merge => merge.Range.Bottom < index);
            while (waiting.TryPeek(out var range) && range.Top <= index)
            {
                waiting.Dequeue();
                if (range.Top < index || range.Left >= _width)
                    continue;

                // A title across the page is no row of equal cells.
                var filled = isBanner && range.Bottom == index ? range with { Right = range.Left } : range;
                open.Add((filled, row.Cells[range.Left], row.IsNumber![range.Left]));
            }
            foreach (var (range, text, isNumber) in open)
                Fill(row, range, text, isNumber);
            yield return row;
        }
    }

    // Reports merge across columns that hold nothing, only to make a cell wider.
    private void Fill(RawRow row, MergedRange range, string text, bool isNumber)
    {
        for (var column = range.Left; column <= range.Right && column < _width; column++)
        {
            if (_filledColumns.Contains(column))
                (row.Cells[column], row.IsNumber![column]) = (text, isNumber);
        }
    }

    private IEnumerable<RawRow> StoredRows()
    {
        RawRow? row = null;
        foreach (var cell in _sheet.Cells([]))
        {
            if (row?.Line != cell.Row + 1)
            {
                if (row is not null)
                    yield return row;
                row = new RawRow(cell.Row + 1, [.. Enumerable.Repeat("", _width)], new bool[_width]);
            }
            (row.Cells[cell.Column], row.IsNumber![cell.Column]) = (cell.Text, cell.IsNumber);
        }
        if (row is not null)
            yield return row;
    }
}
