using System.Runtime.CompilerServices;

namespace ActorMarket.Input;

/// <summary>A file's rows, one at a time. Only the current row's cells can be had.</summary>
internal abstract class RowReader
{
    private bool[]? _isNumber;

    /// <summary>The line on which the row starts.</summary>
    public int Line { get; protected set; }

    /// <summary>How many cells it has.</summary>
    public int Width { get; protected set; }

    /// <summary>Whether 1.234 is a fraction in this file, when nothing else tells.</summary>
    public bool PointIsUsual { get; init; } = true;

    public bool IsBlank => IsBlankFrom(0);

    /// <summary>The row's text, which is overwritten by the next.</summary>
    protected char[] Letters { get; private set; } = new char[256];

    /// <summary>Where each cell is in it.</summary>
    protected (int Start, int Length)[] Places { get; private set; } = new (int, int)[16];

    public ReadOnlySpan<char> this[int index] => Letters.AsSpan(Places[index].Start, Places[index].Length);

    public static RowReader Of(IEnumerable<RawRow> rows, bool pointIsUsual = true) =>
        new Listed(rows.GetEnumerator()) { PointIsUsual = pointIsUsual };

    /// <summary>Moves to the next row, if there is one.</summary>
    public abstract bool Read();

    /// <summary>Whether the file stores a cell as a number.</summary>
    public bool IsNumber(int index) => index < _isNumber?.Length && _isNumber[index];

    /// <summary>About how many rows of this width are left, so that room is made for them once.</summary>
    public virtual int RowsLeft(int width) => 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsBlankFrom(int index)
    {
        for (; index < Width; index++)
        {
            if (this[index] is [> ' ' and < '\u0080', ..] || !this[index].IsWhiteSpace())
                return false;
        }
        return true;
    }

    /// <summary>The rows from here on that are not blank, as objects: for headers and small tables.</summary>
    public IEnumerable<RawRow> Rows()
    {
        while (Read())
        {
            if (IsBlank)
                continue;
            var places = Enumerable.Range(0, Width);
            yield return new RawRow(Line, [.. places.Select(i => this[i].ToString())], [.. places.Select(IsNumber)]);
        }
    }

    /// <summary>Makes the next of some rows the current one, if there is one.</summary>
    protected bool Read(IEnumerator<RawRow> rows)
    {
        if (!rows.MoveNext())
            return false;
        var cells = rows.Current.Cells;
        (Line, Width, _isNumber) = (rows.Current.Line, cells.Length, rows.Current.IsNumber);
        MakeRoom(cells.Sum(cell => cell.Length));
        for (int i = 0, start = 0; i < Width; start += cells[i++].Length)
        {
            cells[i].CopyTo(Letters.AsSpan(start));
            Places[i] = (start, cells[i].Length);
        }
        return true;
    }

    /// <summary>For a row of so many letters, and of <see cref="Width"/> cells.</summary>
    protected void MakeRoom(int letters)
    {
        if (letters > Letters.Length)
            Letters = new char[2 * letters];
        if (Width > Places.Length)
            Places = new (int, int)[2 * Width];
    }

    private sealed class Listed(IEnumerator<RawRow> rows) : RowReader
    {
        public override bool Read() => Read(rows);
    }
}
