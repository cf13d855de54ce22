using System.Runtime.CompilerServices;

namespace ActorMarket.Input;

/// <summary>A column's cells as values. A long table repeats a few spellings, so each is parsed once.</summary>
/// <param name="parse">Is given a row. It is asked only for those that are wanted, as it may refuse one.</param>
internal sealed class ParsedColumn<T>(Cells cells, Func<int, T> parse)
{
    private readonly Groups _groups = cells.Groups;
    private readonly T[] _values = new T[cells.Groups.Count];
    private readonly bool[] _isParsed = new bool[cells.Groups.Count];

    public T this[int row]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _groups[row] is var group && _isParsed[group] ? _values[group] : Parse(row, group);
    }

    private T Parse(int row, int group)
    {
        (_values[group], _isParsed[group]) = (parse(row), true);
        return _values[group];
    }
}
