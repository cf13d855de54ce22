using System.Runtime.CompilerServices;

namespace ActorMarket.Input;

/// <summary>A table's price for a unit: as it is given, or from the takings.</summary>
internal sealed class Prices
{
    private static readonly Bounds Takings = new(-1e15m, 1e15m);

    private readonly Table _table;
    private readonly ParsedColumn<Money?>? _each;
    private readonly ParsedColumn<decimal?>? _takings;

    public Prices(Table table)
    {
        _table = table;
        if (table["price"] is { Form: ColumnForm.Total } total)
            _takings = new(table.Under(total.Heading), row => table.Cell(row, "price")?.Number(Takings));
        else if (table["price"] is { } each)
            _each = new(table.Under(each.Heading), row => table.Cell(row, "price")?.Money());
    }

    public bool AreFromTakings => _takings is not null;

    /// <summary>Null where the row has none, as takings have none where nothing was sold.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Money? Listed(int row) => _each?[row];

    /// <summary>What was paid for a row's units; null where that is not known, or they were not sold.</summary>
    public decimal? Paid(int row, decimal units)
    {
        var paid = _takings is null ? Listed(row)?.Amount * units : _takings[row];
        if (units > 0 && paid < 0)
            _table.Log.Count(row, new("price", "is negative though units were sold", "gives no price"));
        return units > 0 && paid >= 0 ? paid : null;
    }

    public Money Mean(decimal paid, decimal units, int row) => paid <= units * Bounds.Amount.Max
        ? Money.Of(paid / units)
        : throw new InputException(
            _table.At(row), $"'price' is over the limit of {Phrases.Grouped(Bounds.Amount.Max)} for a unit.");
}
