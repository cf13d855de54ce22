using static ActorMarket.Model.Phrases;

namespace ActorMarket.Input;

/// <summary>
/// A table with origins down its side and destinations along its top, as one row of from, to and cost for each lane.
/// </summary>
internal static class Matrix
{
    private static readonly string[] NoLaneMarks = ["", "-", "–", "X", "NA", "N/A", "NAN", "NULL", "INF", "∞"];

    /// <summary>Whether a cell says that there is no lane.</summary>
    public static bool IsNoLane(string cell) => NoLaneMarks.Contains(cell.ToUpperInvariant()) || IsMinusOne(cell);

    public static bool IsMinusOne(string cell) => cell is ['-' or '−', ..] && NumberSpelling.Roughly(cell) == -1;

    /// <param name="stores">In order, to name the rows and columns of a bare square of numbers.</param>
    /// <param name="isDirected">Whether the user says that each direction stands by itself, zeros and all.</param>
    public static List<Mapping> Read(TableSource source, List<string> stores, bool isDirected, ReadingContext context)
    {
        List<string> notes = [];
        source.RequireWholeFile("a matrix");
        var known = stores.ToHashSet();
        var file = TableFile.Open(
            source, cells => cells.Count(cell => known.Contains(cell.Trim()) || IsFigure(cell)), context.Report);
        var rows = file.Rows().ToList();
        if (rows.Count == 0)
            throw TableFile.Empty(source);
        var untitled = rows.SkipWhile(row => row.Filled == 1 && !IsCost(row[0]) && row[0].Length > 0).ToList();
        if (IsBare(untitled, stores))
        {
            rows = Named(untitled, stores);
            notes.Add("It has no names, so its rows and columns are the stores in the scenario's order.");
        }

        var (header, body) = Split(rows.ConvertAll(SpeltAs(stores)), source.Path);
        var columns = Enumerable.Range(1, header.Cells.Length - 1).Where(column => header[column].Length > 0).ToList();
        var ignored = Ignored(source, header, body, columns, [.. stores, .. body.Select(row => row[0])]);
        RequireEvenRows(source.Path, header, body, columns);
        RequireDistinct(source.Path, columns.Select(column => (header.Line, header[column])));
        RequireDistinct(source.Path, body.Select(row => (row.Line, row[0])));
        columns.RemoveAll(ignored.Contains);

        var lanes = body.SelectMany(_ => columns, (row, column) => new Lane(row, column))
            .Where(lane => lane.Row[0] != header[lane.Column] && !IsNoLane(lane.Cost))
            .ToList();
        if (!isDirected)
            InferZeros(lanes, header, source.Path, notes, context);

        var spelling = new NumberSpelling(
            columns.ToDictionary(
                column => column, column => body.Where(row => row.IsSpelt(column)).Select(row => row[column])),
            source.DecimalMark,
            file.PointIsUsual);
        var used = new Dictionary<string, string> { ["from"] = "(down the side)", ["to"] = "(across the top)" };
        context.Tables.Add(new TableReading(source.Name, body.Count, used, ignored.ConvertAll(i => header[i]), notes));
        return lanes.ConvertAll(lane =>
        {
            var at = new Location(source.Path, lane.Row.Line, lane.Column + 1);
            var plain = lane.Row.IsSpelt(lane.Column) ? spelling.For(lane.Column) : null;
            return Mapping.Of(
                at,
                ("from", new Scalar(at, lane.Row[0])),
                ("to", new Scalar(at, header[lane.Column])),
                ("cost", new Scalar(at, lane.Cost, plain)));
        });
    }

    // A name in other capitals is the same store, unless two stores differ only so.
    private static Converter<RawRow, RawRow> SpeltAs(List<string> stores)
    {
        var alike = stores.Where(store => !IsCost(store)).ToLookup(store => store, StringComparer.OrdinalIgnoreCase);
        return row => row with { Cells = Array.ConvertAll(row.Cells, Spelt) };

        string Spelt(string cell) =>
            alike.Contains(cell.Trim()) && alike[cell.Trim()].ToList() is [var store] ? store : cell;
    }

    private static bool IsCost(string cell) => IsNoLane(cell) || NumberSpelling.Roughly(cell) is not null;

    private static bool IsFigure(string cell) => cell.Trim().Length > 0 && IsCost(cell.Trim());

    // Stores may have numbers for names, but those come in the same order down the side as along the top.
    private static bool IsBare(List<RawRow> rows, List<string> stores)
    {
        if (rows.Count != stores.Count || !rows.TrueForAll(row => row.Cells.All(cell => IsCost(cell.Trim()))))
            return false;
        var places = Enumerable.Range(0, rows.Count).ToList();
        var isSquare = rows.TrueForAll(row => row.Cells.Skip(rows.Count).All(string.IsNullOrWhiteSpace));
        var hasDiagonal = places.TrueForAll(i => IsNoLane(rows[i][i]) || NumberSpelling.Roughly(rows[i][i]) == 0);
        var names = stores.ToHashSet();
        var isNamed = rows.Count > 2
            && places.Skip(1).All(i => rows[0][i] == rows[i][0] && names.Contains(rows[0][i]))
            && rows[0].Cells.Distinct().Count() == rows[0].Cells.Length;
        return isSquare && hasDiagonal && !isNamed;
    }

    private static List<RawRow> Named(List<RawRow> rows, List<string> stores) =>
    [
        new RawRow(rows[0].Line, ["", .. stores]),
        .. rows.Zip(stores, (row, store) =>
            new RawRow(row.Line, [store, .. row.Cells], row.IsNumber is null ? null : [false, .. row.IsNumber])),
    ];

    private static (RawRow Header, List<RawRow> Body) Split(List<RawRow> rows, string path)
    {
        // A title has one cell, and a caption over the header has names beneath it, not costs.
        rows = [.. rows.SkipWhile(row => row.Filled < 2)];
        if (rows.Count > 2 && rows[0].Filled < rows[1].Filled && !rows[1].Cells.Any(IsFigure))
            rows.RemoveAt(0);
        if (rows.Count < 2)
            throw new InputException(
                new Location(path, 1), "a matrix needs a row of destinations, then a row for each origin.");

        // A sheet may have empty columns before the matrix. Its corner may be blank or, as R writes it, left out.
        var margin = Enumerable.Range(0, rows[0].Cells.Length).First(i => rows.Exists(row => row[i].Length > 0));
        if (margin > 0)
            rows = rows.ConvertAll(row =>
                new RawRow(row.Line, [.. row.Cells.Skip(margin)], row.IsNumber?.Skip(margin).ToArray()));
        rows = WithOriginsFirst(rows);
        var header = rows[0];
        var body = rows[1..].FindAll(row => !row.Cells.SequenceEqual(header.Cells) && !row.IsUnits);
        var lacksCorner = body.Count > 0
            && body.TrueForAll(row => row.Cells.Length == header.Cells.Length + 1)
            && header[0].Length > 0
            && body[0][0] == header[0];
        return (lacksCorner ? new RawRow(header.Line, ["", .. header.Cells]) : header, body);
    }

    // The origins are the column that repeats the header's names, wherever it stands.
    private static List<RawRow> WithOriginsFirst(List<RawRow> rows)
    {
        var names = rows[0].Cells.Select(cell => cell.Trim()).Where(name => !IsCost(name)).ToHashSet();
        var origins = Enumerable.Range(0, rows[0].Cells.Length)
            .MaxBy(column => rows.Skip(1).Count(row => names.Contains(row[column])));
        if (origins == 0)
            return rows;
        return rows.ConvertAll(row =>
        {
            int[] order = [origins, .. Enumerable.Range(0, row.Cells.Length).Where(column => column != origins)];
            return new RawRow(row.Line, [.. order.Select(i => row[i])], [.. order.Select(i => !row.IsSpelt(i))]);
        });
    }

    // Those that the user lists, and notes: a column that names no place and holds no cost.
    private static List<int> Ignored(
        TableSource source, RawRow header, List<RawRow> body, List<int> columns, HashSet<string> places)
    {
        var headings = columns.ConvertAll(column => new Heading(column, header[column]));
        var listed = source.Ignore.SelectMany(name => HeadingMatcher.Named(name, headings, source.Path));
        var notes = headings.Where(heading => !places.Contains(heading.Text)
            && body.TrueForAll(row => NumberSpelling.Roughly(row[heading.Index]) is null));
        return [.. listed.Union(notes).Select(heading => heading.Index)];
    }

    // A spreadsheet fills the unused half of a symmetric matrix with zeros, which would be free freight.
    private static void InferZeros(
        List<Lane> lanes, RawRow header, string path, List<string> notes, ReadingContext context)
    {
        var zeros = lanes.FindAll(lane => lane.Cost.Contains('0') && NumberSpelling.Roughly(lane.Cost) == 0);
        if (zeros.Count == 0 || zeros.Count == lanes.Count)
            return;
        var at = new Location(path, zeros[0].Row.Line);
        var places = Enumerable.Range(1, header.Cells.Length - 1)
            .DistinctBy(i => header[i])
            .ToDictionary(i => header[i]);
        var isSquare = lanes.TrueForAll(lane => places.ContainsKey(lane.Row[0]));
        var free = zeros.ToHashSet();
        var unused = isSquare
            ? lanes.GroupBy(lane => places[lane.Row[0]] < lane.Column).FirstOrDefault(half => half.All(free.Contains))
            : null;
        if (unused is null)
        {
            context.Report(
                Verdict.Unresolved,
                $"{Counted(zeros.Count, "lane")} with a cost of 0 would carry goods for nothing. Leave a cell "
                    + "blank where there is no lane, or confirm the zeros with directed: true.",
                at);
            return;
        }
        lanes.RemoveAll(unused.ToHashSet().Contains);
        notes.Add(
            "One triangle of the matrix is all zeros, so the other serves both ways. "
                + "If that freight is truly free, add directed: true to the network.");
    }

    private static void RequireEvenRows(string path, RawRow header, List<RawRow> body, List<int> columns)
    {
        foreach (var row in body)
        {
            var at = new Location(path, row.Line);
            if (row.Cells.Skip(columns.LastOrDefault() + 1).Any(cell => !string.IsNullOrWhiteSpace(cell)))
                throw new InputException(
                    at, $"this row has more costs than the header on line {header.Line} has destinations.");
            if (row[0].Length == 0)
                throw new InputException(at, "this row names no origin in its first cell.");
            if (row[0].ToUpperInvariant() is "TOTAL" or "GRAND TOTAL" or "SUM")
                throw new InputException(at, $"{Quote(row[0])} looks like a row of totals. Remove the row.");
        }
    }

    private static void RequireDistinct(string path, IEnumerable<(int Line, string Name)> names)
    {
        HashSet<string> seen = [];
        if (names.FirstOrDefault(entry => !seen.Add(entry.Name)) is (var line, { } twice))
            throw new InputException(new Location(path, line), $"{Quote(twice)} is given twice.");
    }

    private readonly record struct Lane(RawRow Row, int Column)
    {
        public string Cost => Row[Column];
    }
}
