namespace ActorMarket.Input;

/// <summary>What a cell holds.</summary>
/// <param name="IsNumber">Whether the file stores it as a number, so that its spelling is not in doubt.</param>
internal readonly record struct CellValue(string Text, bool IsNumber = false);

/// <summary>
/// A column's cells. A long table repeats a few values, so each is kept once, and a row has only its number.
/// </summary>
/// <param name="values">One for each group.</param>
internal sealed class Cells(Groups groups, List<CellValue> values)
{
    private Dictionary<int, decimal?>? _numbers;

    /// <summary>The rows that have the same value.</summary>
    public Groups Groups => groups;

    public IReadOnlyList<CellValue> Values => values;

    /// <summary>The different texts, as they first appear.</summary>
    public IEnumerable<string> Texts => values.Select(value => value.Text);

    public bool Varies => values.Count > 1;

    public string this[int row] => values[groups[row]].Text;

    /// <summary>A column whose value is the same throughout each group.</summary>
    public static Cells Of(Groups groups, Func<int, string> textOfRow) =>
        new(groups, [.. groups.FirstRows.Select(row => new CellValue(textOfRow(row)))]);

    /// <summary>A column made of the cells of others.</summary>
    /// <param name="origin">Which of those, and which row of it, each row comes from.</param>
    public static Cells Gathered(IReadOnlyList<Cells> parts, int rows, Func<int, (int Part, int Row)> origin)
    {
        OrderedDictionary<CellValue, int> all = [];
        var numbers = parts
            .Select(part => part.Values.Select(v => all.TryAdd(v, all.Count) ? all.Count - 1 : all[v]).ToArray())
            .ToArray();
        var gathered = Groups.By(rows, all.Count, row => Number(row));
        return new Cells(gathered, [.. gathered.FirstRows.Select(row => all.GetAt(Number(row)).Key)]);

        int Number(int row)
        {
            var (part, from) = origin(row);
            return numbers[part][parts[part].Groups[from]];
        }
    }

    public Cells Pick(int[] rows)
    {
        var picked = Groups.By(rows.Length, values.Count, row => groups[rows[row]]);
        return new Cells(picked, [.. picked.FirstRows.Select(row => ValueIn(rows[row]))]);
    }

    public CellValue ValueIn(int row) => values[groups[row]];

    /// <summary>A cell's number by either decimal mark, or null. It is for judging a column, not reading it.</summary>
    public decimal? Roughly(int row)
    {
        _numbers ??= [];
        if (!_numbers.TryGetValue(groups[row], out var number))
            _numbers[groups[row]] = number = NumberSpelling.Roughly(this[row]);
        return number;
    }

    /// <summary>The first row whose text passes a test.</summary>
    public int? FirstRow(Func<string, bool> test) =>
        values.FindIndex(value => test(value.Text)) is >= 0 and var group ? groups.FirstRows[group] : null;

    /// <summary>Whether a row's text passes a test, which is made once for each value.</summary>
    public Func<int, bool> Test(Func<string, bool> test)
    {
        var passes = Texts.Select(test).ToArray();
        return row => passes[groups[row]];
    }
}
