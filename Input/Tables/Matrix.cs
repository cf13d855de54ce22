namespace ActorMarket.Simulation.Input;

/// <summary>
/// A table with origins down its side and destinations along its top, as one row of from, to and cost for each lane.
/// </summary>
internal static class Matrix
{
    private static readonly string[] NoLane = ["", "-", "–", "X", "NA", "N/A", "NAN", "INF", "∞"];

    public static List<Mapping> Read(TableSource source, Action<string> warn)
    {
        var (rows, pointIsUsual) = source.Rows(cells => cells.Count(cell => cell.Length > 0), warn);

        // Title rows have one cell. The corner may be blank, or, as R writes it, left out.
        rows = [.. rows.SkipWhile(row => row.Cells.Count(cell => !string.IsNullOrWhiteSpace(cell)) < 2)];
        if (rows.Count < 2)
            throw new InputException(
                new Location(source.Path, 1), "a matrix needs a row of destinations, then a row for each origin.");
        var (header, body) = (rows[0], rows[1..]);
        var shift = body.All(row => row.Cells.Length == header.Cells.Length + 1)
            && header[0].Length > 0
            && body[0][0] == header[0] ? 1 : 0;
        var columns = Enumerable.Range(1, header.Cells.Length + shift - 1)
            .Where(column => header[column - shift].Length > 0)
            .ToList();
        var spelling = new NumberSpelling(
            columns.ToDictionary(
                column => column, column => body.Where(row => row.IsSpelt(column)).Select(row => row[column])),
            source.DecimalMark,
            pointIsUsual);

        RequireDistinct(source.Path, columns.Select(column => (header.Line, header[column - shift])));
        RequireDistinct(source.Path, body.Select(row => (row.Line, row[0])));
        if (body.Find(row =>
            row.Cells.Skip(columns.LastOrDefault() + 1).Any(cell => !string.IsNullOrWhiteSpace(cell))) is { } wide)
            throw new InputException(
                new Location(source.Path, wide.Line),
                $"this row has more costs than the header on line {header.Line} has destinations.");
        return
        [
            .. body.SelectMany(row =>
                columns
                    .Where(column =>
                        row[0] != header[column - shift] && !NoLane.Contains(row[column].ToUpperInvariant()))
                    .Select(column =>
                    {
                        var at = new Location(source.Path, row.Line, column + 1);
                        return Mapping.Of(
                            at,
                            ("from", new Scalar(at, row[0])),
                            ("to", new Scalar(at, header[column - shift])),
                            ("cost", new Scalar(at, row[column], row.IsSpelt(column) ? spelling.For(column) : null)));
                    })),
        ];
    }

    private static void RequireDistinct(string path, IEnumerable<(int Line, string Name)> names)
    {
        HashSet<string> seen = [];
        if (names.FirstOrDefault(entry => !seen.Add(entry.Name)) is (var line, { } twice))
            throw new InputException(new Location(path, line), $"{Phrases.Quote(twice)} is given twice.");
    }
}
