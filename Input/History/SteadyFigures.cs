namespace ActorMarket.Input;

/// <summary>A history's columns for the figures that are the same in every round, such as salvage.</summary>
internal sealed class SteadyFigures(Panel panel)
{
    // A figure that strays from its mean by less than this share is as good as steady.
    private const decimal HarmlessChange = 0.02m;

    private readonly Dictionary<RetailerField, Figure> _figures = panel.Table.Context.Fields
        .Where(field => IsSteady(field) && field.Key != "incoming" && panel.Table.Has(field.Key))
        .ToDictionary(field => field, field => new Figure(panel, field));

    private readonly Lazy<Dictionary<string, Line>> _firstOfProduct =
        new(() => panel.Lines.DistinctBy(line => line.Product).ToDictionary(line => line.Product ?? ""));

    public static IReadOnlyList<Column> Columns { get; } =
        [.. RetailerReader.Fields.Where(IsSteady).Select(field => Column.Of(field) with { IsRequired = false })];

    public bool IsEmpty => _figures.Count == 0;

    public static bool IsSteady(RetailerField field) => field.Key is not ("stock" or "demand" or "price");

    /// <summary>Gives up the headings that, beside sales, turn out to mean something else.</summary>
    public static void Infer(Panel panel)
    {
        var table = panel.Table;

        // A "Cost" that changes from row to row is that of all the units sold. "Weight" is usually in kilograms.
        foreach (var match in Columns.Select(column => table[column.Key]).OfType<ColumnMatch>().ToList())
        {
            var isVague = match.Heading.Is("cost", "commission", "strategy", "lat", "long", "latitude", "longitude");
            var cells = table.Under(match.Heading);
            if (match.Fit != Fit.Mapped
                && (match.Heading.Is("weight")
                    || (isVague && panel.Lines.Any(line => TwoSpellings(cells, panel.RowsOf(line)).Other is not null))))
                table.Drop(match.Column.Key);
        }
        if (table.Has("latitude") != table.Has("longitude"))
            table.Drop("latitude", "longitude");
    }

    /// <summary>
    /// A line's value of a field, or null. Of one that changes, a market takes the mean and a plan the latest. A line
    /// without sales, such as a depot's, has its product's costs.
    /// </summary>
    public object? Of(RetailerField field, Line line)
    {
        if (!_figures.TryGetValue(field, out var figure))
            return null;
        var isOfProduct =
            !panel.Has(line) && field.Key is "penalty" or "salvage" or "purchase_cost" or "pack" or "unit_size";
        return figure.In(isOfProduct ? _firstOfProduct.Value.GetValueOrDefault(line.Product ?? "", line) : line);
    }

    // The first row that is filled in, and the first that differs from it.
    private static (int? First, int? Other) TwoSpellings(Cells cells, ArraySegment<int> rows)
    {
        int? first = null;
        foreach (var row in rows)
        {
            if (cells[row].Length > 0 && cells[row] != cells[first ??= row])
                return (first, row);
        }
        return (first, null);
    }

    private sealed class Figure(Panel panel, RetailerField field)
    {
        private readonly ParsedColumn<object> _values = new(
            panel.Table.Under(field.Key)!,
            row => ValueReader.Read(field, panel.Table.Require(row, field.Key), panel.Table.Context));

        private readonly ParsedColumn<decimal?> _numbers =
            new(panel.Table.Under(field.Key)!, row => panel.Table.Cell(row, field.Key)?.Number(field.Bounds));

        public object? In(Line line)
        {
            var (table, rows) = (panel.Table, panel.RowsOf(line));
            var (first, other) = TwoSpellings(table.Under(field.Key)!, rows);
            if (other is null)
                return first is { } only ? _values[only] : null;
            if (table[field.Key]!.Column.IsText)
                throw table.Require(other.Value, field.Key).Error(
                    $"differs from line {table.At(first!.Value).Line}, but a retailer keeps one for the whole run.");
            if (table.Context.IsForPlan)
                return _values[panel.InOrderOfTime(line).Last(row => _numbers[row] is not null)];

            // What a unit cost moves no trade, unless stock is reordered.
            var mean = rows.Average(row => _numbers[row])!.Value;
            var change = rows.Max(row => _numbers[row] is { } number ? Math.Abs(number - mean) : 0);
            var matters =
                change > HarmlessChange * Math.Abs(mean) && (field.Key != "purchase_cost" || table.Context.CarriesOver);
            var mending = new Mending(
                field.Key, "changes over time", "each retailer's mean is used", matters
                    ? Verdict.Likely
                    : Verdict.Possible);
            foreach (var row in rows.Where(_ => change > 0))
                table.Log.Count(row, mending);
            return ValueReader.Of(field, mean);
        }
    }
}
