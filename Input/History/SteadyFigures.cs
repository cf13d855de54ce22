using System.Globalization;

namespace ActorMarket.Simulation.Input;

/// <summary>A history's columns for the figures that are the same in every round, such as salvage.</summary>
internal static class SteadyFigures
{
    public static IReadOnlyList<Column> Columns { get; } =
    [
        .. RetailerFields.All
            .Where(field => field.Key is not ("stock" or "demand" or "price"))
            .Select(field => Column.Of(field) with { IsRequired = false }),
    ];

    /// <summary>Gives up the headings that, beside sales, turn out to mean something else.</summary>
    public static void Settle(Panel panel)
    {
        var table = panel.Table;

        // A "Cost" that changes from row to row is that of all the units sold. "Weight" is usually in kilograms.
        foreach (var match in Columns.Select(column => table[column.Key]).OfType<ColumnMatch>().ToList())
        {
            var isVague = match.Heading.Is("cost", "commission", "strategy", "lat", "long", "latitude", "longitude");
            var changes = isVague && panel.Lines.Values.Any(rows => Spellings(rows, match).Skip(1).Any());
            if (match.Fit != Fit.Mapped && (changes || match.Heading.Is("weight")))
                table.Drop(match.Column.Key);
        }
        if (table.Has("latitude") != table.Has("longitude"))
        {
            table.Drop("latitude");
            table.Drop("longitude");
        }
    }

    /// <summary>A line's figures. One that changes from row to row is taken at its mean.</summary>
    public static Mapping Of(Table table, List<DatedRow> rows, Location at)
    {
        List<(string, Node)> figures = [];
        foreach (var match in Columns.Select(column => table[column.Key]).OfType<ColumnMatch>())
        {
            var key = match.Column.Key;
            var different = Spellings(rows, match).Take(2).ToList();
            if (different.Count == 1)
                figures.Add((key, table.Require(different[0], key).Node));
            if (different.Count < 2)
                continue;
            if (match.Column.IsText)
                throw table.Require(different[1], key).Error(
                    $"differs from line {different[0].Line}, but a retailer keeps one for the whole run.");

            var bounds = RetailerFields.Named(key).Bounds;
            var values = rows.Select(row => table.Cell(row.Row, key)?.Number(bounds)).OfType<decimal>().ToList();
            var mean = values.Average();
            figures.Add((key, new Scalar(table.At(different[0]), mean.ToString(CultureInfo.InvariantCulture))));
            if (values.Exists(value => value != mean))
                foreach (var (row, _) in rows)
                    table.Mend(row, key, "changes over time", "each retailer's mean is used");
        }
        return Mapping.Of(at, figures);
    }

    private static IEnumerable<RawRow> Spellings(List<DatedRow> rows, ColumnMatch match) =>
        rows.Select(dated => dated.Row)
            .Where(row => row[match.Heading.Index].Length > 0)
            .DistinctBy(row => row[match.Heading.Index]);
}
