using System.Runtime.CompilerServices;

namespace ActorMarket.Input;

/// <summary>Collects a column's cells as a file is read, making a string only of a value that is new.</summary>
internal sealed class CellsBuilder(int expectedRows)
{
    private readonly List<CellValue> _values = [];
    private readonly List<int> _firstRows = [];

    // A workbook's number and its text may look alike and differ, as 1.234 does where the mark is a comma.
    private readonly Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> _texts = NewLookup();
    private readonly Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> _numbers = NewLookup();

    // The value last seen with each hash. Most cells are found here, at a fraction of a dictionary's cost.
    private readonly (CellValue Value, int Group)[] _recent = new (CellValue, int)[expectedRows > 10_000 ? 1024 : 1];

    private int[] _groups = new int[Math.Max(1, expectedRows)];
    private int _rows;

    // Like the other loops over every row, it is over before the compiler's second tier would reach it.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.AggressiveInlining)]
    public void Add(ReadOnlySpan<char> text, bool isNumber)
    {
        var hash = 0;
        foreach (var letter in text)
            hash = unchecked(37 * hash + letter);
        ref var recent = ref _recent[hash & (_recent.Length - 1)];
        if (recent.Value.Text is not { } known || recent.Value.IsNumber != isNumber || !text.SequenceEqual(known))
            recent = Find(text, isNumber);
        if (_rows == _groups.Length)
            Array.Resize(ref _groups, 2 * _rows);
        _groups[_rows++] = recent.Group;
    }

    public Cells Build() => new(new Groups(_groups, _rows, _firstRows), _values);

    private static Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> NewLookup() =>
        new Dictionary<string, int>().GetAlternateLookup<ReadOnlySpan<char>>();

    private (CellValue, int) Find(ReadOnlySpan<char> text, bool isNumber)
    {
        if (!(isNumber ? _numbers : _texts).TryGetValue(text, out var group))
            group = Learn(text, isNumber);
        return (_values[group], group);
    }

    private int Learn(ReadOnlySpan<char> spelling, bool isNumber)
    {
        var known = (isNumber ? _numbers : _texts).Dictionary;
        var written = spelling.ToString();
        var text = RawRow.Trimmed(written);
        if (known.TryAdd(text, _values.Count))
        {
            _values.Add(new CellValue(text, isNumber));
            _firstRows.Add(_rows);
        }
        return text.Length == written.Length ? _values.Count - 1 : known[written] = known[text];
    }
}
