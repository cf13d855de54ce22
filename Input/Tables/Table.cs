using static ActorMarket.Simulation.Phrases;

namespace ActorMarket.Simulation.Input;

/// <summary>
/// The one reader of tables: finds the header, matches its columns, and gives each row as a <see cref="Mapping"/>.
/// </summary>
internal static class Table
{
    private const int MostTitleRows = 30;
    private const int MostAttributes = 200;

    public static List<Mapping> Read(TableSource source, IReadOnlyList<Column> columns, Action<string> warn)
    {
        var known = columns.SelectMany(column => Headings(column, source)).ToHashSet();
        var (rows, pointIsUsual) = source.Rows(HeadingsFound, warn);

        // Title rows may come before the header, and a printed export repeats it on every page.
        var header = rows.Take(MostTitleRows).MaxBy(row => HeadingsFound(row.Cells))!;
        var body = rows[(rows.IndexOf(header) + 1)..];
        body.RemoveAll(row => row.Cells.Length > 1 && row.Cells.SequenceEqual(header.Cells));
        RequireEvenRows(source.Path, header, body);
        return Read(source, [header, .. body], columns, warn, pointIsUsual);

        int HeadingsFound(string[] cells) => cells.Count(cell => known.Contains(Column.Fold(cell)));
    }

    /// <summary>
    /// Rows from things that each have their own named attributes. Where a name comes twice, the first counts.
    /// </summary>
    public static List<RawRow> FromAttributes(
        IEnumerable<string> firstHeadings, List<(int Line, List<(string Name, string Value)> Attributes)> things)
    {
        var headings = firstHeadings
            .Union(things.SelectMany(thing => thing.Attributes).Select(attribute => attribute.Name))
            .Take(MostAttributes)
            .ToArray();
        return
        [
            new RawRow(1, headings),
            .. things.Select(thing =>
                new RawRow(
                    thing.Line,
                    Array.ConvertAll(
                        headings, name => thing.Attributes.Find(attribute => attribute.Name == name).Value ?? ""))),
        ];
    }

    /// <param name="rows">The header first.</param>
    public static List<Mapping> Read(
        TableSource source,
        List<RawRow> rows,
        IReadOnlyList<Column> columns,
        Action<string> warn,
        bool pointIsUsual = true)
    {
        source.Columns?.Allowing([.. columns.Select(column => column.Key)]);
        var (header, body) = (rows[0], rows[1..]);
        var matched = Match(columns, header, source, warn);
        foreach (var (column, index) in matched.Where(match => match.Column.IsUnits))
            RequireNoMoney(source.Path, rows, column, index);
        var spelling = new NumberSpelling(
            matched.Where(match => !match.Column.IsText).ToDictionary(match => match.Index, match =>
                body.Where(row => row.IsSpelt(match.Index)).Select(row => row[match.Index])),
            source.DecimalMark,
            pointIsUsual);
        var readers = matched
            .Select(match => (
                Key: new Scalar(new Location(source.Path, header.Line), match.Column.Key),
                match.Index,
                Plain: spelling.For(match.Index)))
            .ToList();
        return body.ConvertAll(row =>
        {
            var at = new Location(source.Path, row.Line);
            return new Mapping(
                at,
                [
                    .. readers.Where(r => row[r.Index].Length > 0)
                        .Select(r =>
                            (r.Key, (Node)new Scalar(at, row[r.Index], row.IsSpelt(r.Index) ? r.Plain : null))),
                ]);
        });
    }

    private static IEnumerable<string> Headings(Column column, TableSource source) =>
        (source.Columns?[column.Key] is { } own ? [own.Text()] : column.Aliases.Prepend(column.Key))
            .Select(Column.Fold);

    private static void RequireNoMoney(string path, List<RawRow> rows, Column column, int index)
    {
        if (rows.Find(row => NumberSpelling.ShowsCurrency(row[index])) is { } priced)
            throw new InputException(
                new Location(path, priced.Line),
                $"{Quote(priced[index])} is money, but '{column.Key}' counts units. "
                    + $"Choose another column with {{file: …, columns: {{{column.Key}: HEADING}}}}.");
    }

    // A stray delimiter shifts the cells after it into the wrong columns, where they may well read as numbers.
    private static void RequireEvenRows(string path, RawRow header, List<RawRow> body)
    {
        var width = Array.FindLastIndex(header.Cells, cell => !string.IsNullOrWhiteSpace(cell)) + 1;
        var usual = body.CountBy(row => row.Cells.Length)
            .DefaultIfEmpty()
            .MaxBy(count => (count.Value, -count.Key)).Key;
        foreach (var row in body)
        {
            var spills = row.Cells.Skip(header.Cells.Length).Any(cell => !string.IsNullOrWhiteSpace(cell));
            if (spills
                || row.Cells.Length < width
                || (row.Cells.Length > usual && usual >= width && row.Cells.Length > header.Cells.Length))
            {
                throw new InputException(
                    new Location(path, row.Line),
                    $"this row has {row.Cells.Length} {(row.Cells.Length == 1 ? "cell" : "cells")}, "
                    + $"but the header on line {header.Line} has {width}. "
                    + (row.Cells.Length < width
                        ? "Remove the row if it is a note or a total."
                        : "Put quotes round a value that holds the delimiter."));
            }
        }
    }

    private static List<(Column Column, int Index)> Match(
        IReadOnlyList<Column> columns, RawRow header, TableSource source, Action<string> warn)
    {
        var at = new Location(source.Path, header.Line);
        var free = header.Cells.Index().Where(cell => !string.IsNullOrWhiteSpace(cell.Item)).ToList();
        var all = free.ConvertAll(cell => cell.Item);
        List<(Column, int)> matched = [];
        foreach (var column in columns.OrderBy(column => source.Columns?[column.Key] is null))
        {
            var own = source.Columns?[column.Key];
            var found = Candidates(column, own);
            if (found.Count > 1)
                throw new InputException(
                    at,
                    $"{string.Join(" and ", found.Select(cell => Quote(cell.Item)))} could each be '{column.Key}'. "
                        + $"Rename one, or choose with {{file: …, columns: {{{column.Key}: HEADING}}}}.");
            if (found.Count == 1)
            {
                matched.Add((column, found[0].Index));
                free.Remove(found[0]);
            }
            else if (own is not null)
                throw own.Node.Error(Unknown($"column of {source.Path}:", own.Text(), all));
            else if (column.IsRequired)
                throw new InputException(
                    at,
                    $"the column '{column.Key}' is missing. The header has: {Some(all, 30)}. Rename one, "
                        + $"or map it with {{file: …, columns: {{{column.Key}: HEADING}}}}.");
        }

        var unmatched = columns.Except(matched.Select(match => match.Item1)).Select(column => column.Key).ToList();
        foreach (var (_, heading) in free)
        {
            if (Nearest(heading, unmatched.Where(key => key.Length > 4)) is { } meant)
                warn($"{at}: the column {Quote(heading)} is ignored. Did you mean '{meant}'?");
        }
        return matched;

        // A column's own name wins over its aliases.
        List<(int Index, string Item)> Candidates(Column column, Field? own)
        {
            var exact = own is null ? [] : free.FindAll(cell => cell.Item.Trim() == own.Text());
            var named = exact.Count > 0
                ? exact
                : free.FindAll(cell => Column.Fold(cell.Item) == Column.Fold(own?.Text() ?? column.Key));
            return named.Count > 0
                ? named
                : free.FindAll(cell => Headings(column, source).Contains(Column.Fold(cell.Item)));
        }
    }
}
