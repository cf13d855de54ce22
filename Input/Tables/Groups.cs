using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ActorMarket.Input;

/// <summary>A table's rows divided into groups, which are numbered as they first appear.</summary>
/// <param name="ofRow">Each row's group. It may have spare room after the last row.</param>
internal sealed class Groups(int[] ofRow, int rows, List<int> firstRows)
{
    public int Rows => rows;

    public int Count => firstRows.Count;

    /// <summary>The first row of each group.</summary>
    public IReadOnlyList<int> FirstRows => firstRows;

    public int this[int row] => ofRow[row];

    private int[] OfRow => ofRow;

    public static Groups One(int rows) => new(new int[rows], rows, rows == 0 ? [] : [0]);

    /// <param name="keys">Every key is below this, and none is negative.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Groups By(int rows, long keys, Func<int, long> keyOf)
    {
        var (groups, firsts) = (new int[rows], new List<int>());

        // Both hold a group's number plus one, so that zero is a key not yet seen.
        var dense = keys <= 2L * rows + 1000 ? new int[keys] : null;
        Dictionary<long, int> sparse = [];
        for (var row = 0; row < rows; row++)
        {
            var key = keyOf(row);
            ref var group = ref dense is null
                ? ref CollectionsMarshal.GetValueRefOrAddDefault(sparse, key, out _)
                : ref dense[key];
            if (group == 0)
            {
                firsts.Add(row);
                group = firsts.Count;
            }
            groups[row] = group - 1;
        }
        return new Groups(groups, rows, firsts);
    }

    /// <summary>Rows stay together only where they are together in both.</summary>
    public Groups And(Groups other)
    {
        if (Count <= 1 || other.Count <= 1)
            return Count <= 1 ? other : this;
        var (theirs, width) = (other.OfRow, (long)other.Count);
        return By(rows, Count * width, KeyOf);

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        long KeyOf(int row) => ofRow[row] * width + theirs[row];
    }

    /// <summary>Groups whose first rows have the same key become one.</summary>
    public Groups Merged<TKey>(Func<int, TKey> keyOfRow) where TKey : notnull
    {
        Dictionary<TKey, int> numbers = [];
        var merged = firstRows.Select(keyOfRow)
            .Select(key => numbers.TryAdd(key, numbers.Count) ? numbers.Count - 1 : numbers[key])
            .ToArray();
        return numbers.Count == Count ? this : By(rows, numbers.Count, row => merged[ofRow[row]]);
    }

    /// <summary>Whether rows that are together here are always together in the other.</summary>
    public bool Determines(Groups other)
    {
        for (var row = 0; row < rows; row++)
        {
            if (other[row] != other[firstRows[ofRow[row]]])
                return false;
        }
        return true;
    }

    /// <summary>How many rows each group has.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int[] Sizes()
    {
        var sizes = new int[Count];
        for (var row = 0; row < rows; row++)
            sizes[ofRow[row]]++;
        return sizes;
    }

    /// <summary>The rows of each group, in the table's order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ArraySegment<int>[] Members()
    {
        var (sizes, sorted, next) = (Sizes(), new int[rows], new int[Count]);
        var members = new ArraySegment<int>[Count];
        for (int group = 0, start = 0; group < members.Length; start += sizes[group++])
            (members[group], next[group]) = (new ArraySegment<int>(sorted, start, sizes[group]), start);
        for (var row = 0; row < rows; row++)
            sorted[next[ofRow[row]]++] = row;
        return members;
    }
}
