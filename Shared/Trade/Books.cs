using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace ActorMarket.Shared;

/// <summary>
/// A retailer's account for one round, with a column for each <see cref="LedgerItem"/>. The platform fills in its
/// columns, and the retailer the rest. A positive amount comes to the retailer.
/// </summary>
internal struct Books : IEquatable<Books>
{
    public const int Items = (int)LedgerItem.Disposal + 1;

    private Columns _columns;

    public static IEnumerable<LedgerItem> AllItems => Enum.GetValues<LedgerItem>().Take(Items);

    public readonly Money Total => TotalThrough(LedgerItem.Disposal);

    /// <summary>The columns in which goods or money moved.</summary>
    public readonly ValueArray<StatementLine> Lines
    {
        get
        {
            var (lines, next) = (new StatementLine[Count], 0);
            foreach (var line in this)
                lines[next++] = line;
            return new ValueArray<StatementLine>(lines);
        }
    }

    /// <summary>Of its lines.</summary>
    public readonly int Count
    {
        get
        {
            var count = 0;
            foreach (var column in _columns)
                count += column.IsEmpty ? 0 : 1;
            return count;
        }
    }

    public Column this[LedgerItem item]
    {
        readonly get => _columns[(int)item];
        set => _columns[(int)item] = value;
    }

    public readonly Money TotalThrough(LedgerItem last)
    {
        var total = Money.Zero;
        foreach (var column in _columns[..((int)last + 1)])
            total += column.Amount;
        return total;
    }

    /// <summary>Goes through its lines without making a list of them.</summary>
    [UnscopedRef]
    public readonly Enumerator GetEnumerator() => new(_columns);

    public readonly bool Equals(Books other) => _columns[..].SequenceEqual(other._columns);

    public override readonly bool Equals(object? obj) => obj is Books other && Equals(other);

    public override readonly int GetHashCode() => Total.GetHashCode();

    public readonly record struct Column(Units Units, Money Amount)
    {
        public bool IsEmpty => !Units.Any && Amount.Ticks == 0;
    }

    public ref struct Enumerator(ReadOnlySpan<Column> columns)
    {
        private readonly ReadOnlySpan<Column> _columns = columns;
        private int _item = -1;

        public readonly StatementLine Current => new((LedgerItem)_item, _columns[_item].Units, _columns[_item].Amount);

        public bool MoveNext()
        {
            while (++_item < _columns.Length && _columns[_item].IsEmpty)
                continue;
            return _item < _columns.Length;
        }
    }

    [InlineArray(Items)]
    private struct Columns
    {
        private Column _first;
    }
}
