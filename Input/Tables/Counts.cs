using System.Runtime.CompilerServices;

namespace ActorMarket.Input;

/// <summary>A table's stock, demand or deliveries: one column of it, or a sum of several.</summary>
internal sealed class Counts
{
    private static readonly Bounds Signed = Bounds.MeanUnits with { Min = -Bounds.Units.Max };

    private static readonly HashSet<string> NoFigure =
        new(["", "-", "–", "NA", "N/A", "NAN", "NULL", "NONE"], StringComparer.OrdinalIgnoreCase);

    // What a shop system writes where a store does not carry a product.
    private static readonly HashSet<string> NotCarried =
        new(["NOT STOCKED", "NOT CARRIED", "NOT RANGED", "NOT LISTED"], StringComparer.OrdinalIgnoreCase);

    private readonly Table _table;
    private readonly string _key;
    private readonly ParsedColumn<decimal?>[] _terms;
    private readonly ParsedColumn<Units?>? _plain;
    private readonly ParsedColumn<decimal?>? _pack;

    public Counts(Table table, string key)
    {
        (_table, _key) = (table, key);
        var match = table[key];
        _terms = match is null
            ? []
            : [.. match.Parts.Select(part => Term(part, 1)), .. match.Subtracted.Select(part => Term(part, -1))];

        if (match?.Form == ColumnForm.Packs)
            _pack = new(table.Under("pack")!, row => table.Require(row, "pack").Count((int)Bounds.Units.Max));

        // Most cells are whole and in range, and need no arithmetic.
        if (_terms is [var only] && _pack is null)
            _plain = new(table.Under(match!.Heading), row =>
                only[row] is { } count && Bounds.Units.Fault(count) is null ? new Units((long)count) : null);
    }

    /// <summary>As written, so perhaps negative or with a fraction. Null where the row has none.</summary>
    public decimal? this[int row]
    {
        get
        {
            decimal? sum = null;
            foreach (var term in _terms)
            {
                if (term[row] is { } count)
                    sum = (sum ?? 0) + count;
            }
            return sum is null || _pack is null ? sum : sum * _pack[row];
        }
    }

    /// <summary>A row's count as a retailer can have it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Units? Whole(int row) => _plain?[row] ?? Mended(row);

    /// <summary>
    /// As <see cref="Whole(decimal, int)"/>, but a plan's forecast has use for the fraction of a sale.
    /// </summary>
    public double Amount(decimal count, int row) =>
        _table.Context.IsForPlan && count > 0 && count <= Bounds.Units.Max ? (double)count : Whole(count, row).Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double? Amount(int row) =>
        _plain?[row]?.Count ?? (this[row] is { } count ? Amount(count, row) : (double?)null);

    /// <summary>The sum of some rows; null where none has a count.</summary>
    public decimal? Sum(IEnumerable<int> rows) =>
        rows.Aggregate((decimal?)null, (sum, row) => this[row] is { } count ? (sum ?? 0) + count : sum);

    /// <summary>The nearest count that a retailer can have. The user is told of any difference.</summary>
    public Units Whole(decimal count, int row)
    {
        if (count > Bounds.Units.Max)
            throw new InputException(_table.At(row), $"'{_key}' {Bounds.Units.Fault(count)}");

        // Part of a unit cannot be picked.
        var whole = Units.Nearest(_table.Context.IsForPlan ? decimal.Floor(count) : count);
        if (count < 0)
            _table.Log.Count(row, new(_key, "is negative", "counts as none"), count);
        else if (count != whole.Count)
            _table.Log.Count(row, new(_key, Mending.Fraction, "is rounded to whole units"), count - whole.Count);
        return whole;
    }

    private Units? Mended(int row) => this[row] is { } count ? Whole(count, row) : null;

    private ParsedColumn<decimal?> Term(Heading heading, int sign)
    {
        // An unknown stock is not to be taken for none, but a delivery or a sale that is not there is.
        var mayBeMarked = _key is not ("stock" or "closing_stock") || heading != _table[_key]!.Heading;
        var cells = _table.Under(heading);
        return new(cells, row => (mayBeMarked && NoFigure.Contains(cells[row])) || NotCarried.Contains(cells[row])
            ? null
            : sign * _table.Cell(row, _key, heading)?.Number(Signed));
    }
}
