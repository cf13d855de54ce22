using static ActorMarket.Model.Phrases;

namespace ActorMarket.Input;

/// <summary>How a table was understood, gathered while it is read.</summary>
internal sealed class TableLog(Table table, int rowsInFile)
{
    // Rounding that changes a product's units by more than this share has changed the market.
    private const decimal HarmlessRounding = 0.1m;

    private readonly OrderedDictionary<Mending, Tally> _mended = [];
    private readonly Dictionary<(string Key, string Product), decimal> _rounded = [];
    private readonly List<(Grid Rows, string What)> _leftOut = [];

    public List<string> Notes { get; } = [];

    /// <summary>Counts a cell that was not taken as written, towards one finding for all of its kind.</summary>
    /// <param name="units">How many more the file has than were taken.</param>
    public void Count(int row, Mending mending, decimal units = 0)
    {
        var before = _mended.GetValueOrDefault(mending, new Tally(row, 0, 0));
        _mended[mending] = new(Math.Min(before.FirstRow, row), before.Rows + 1, before.Units + units);
        if (mending.Fault != Mending.Fraction)
            return;
        var product = (mending.Key, table.Text(row, "product"));
        _rounded[product] = _rounded.GetValueOrDefault(product) + units;
    }

    /// <summary>Records rows that are about to be left out.</summary>
    public void LeaveOut(Grid rows, string what)
    {
        Notes.Add($"Left out: {what}.");
        _leftOut.Add((rows, what));
    }

    /// <summary>Reports what was counted, and records how the table was understood.</summary>
    /// <param name="periods">Their labels in order, where it has any.</param>
    public void Close(IReadOnlyList<string>? periods = null)
    {
        var name = Printable(table.Source.Name);
        var omissions = _leftOut.ConvertAll(left =>
            new Omission($"{left.What} in {name}", Units(left.Rows, "stock"), Units(left.Rows, "demand")));
        foreach (var ((key, fault, reading, verdict), (first, rows, units)) in _mended)
        {
            var what = $"{Quote(table[key]!.Description)} {fault} in {Counted(rows, "row")}";
            var damage = fault == Mending.Fraction ? DamageOfRounding(key) : null;
            table.Question(
                table[key]!,
                damage is null ? verdict : Verdict.Unresolved,
                $"{what}, and {reading} there.{damage}",
                table.At(first));
            omissions.Add(new Omission($"{what} of {name}", key == "stock" ? units : 0, key == "demand" ? units : 0));
        }
        table.Context.LeftOut.AddRange(omissions.Where(omission => omission.Stock != 0 || omission.Demand != 0));
        table.Context.PlanKeys.UnionWith(PlanKeys.OfColumns.Where(table.Has));

        var used = table.Matches.ToDictionary(match => match.Column.Key, match => match.Description);
        if (table.Filters.Count > 0)
            used["where"] = string.Join(", ", table.Filters);
        if (table.Source.MorePaths.Count > 0)
            Notes.Insert(0, $"It is {Counted(table.Source.MorePaths.Count + 1, "file")}, read as one table.");
        var unused = table.Unused.Select(heading => heading.Text).ToList();
        table.Context.Tables.Add(new TableReading(table.Source.Name, rowsInFile, used, unused, Notes)
        {
            Stores = table[table.StoreKey] is { } store ? table.CountDistinct(store.Heading) : null,
            Products = table["product"] is { } product ? table.CountDistinct(product.Heading) : null,
            Periods = periods?.Count,
            FirstPeriod = periods?[0],
            LastPeriod = periods?[^1],
        });
    }

    // Null where it does none to speak of.
    private string? DamageOfRounding(string key)
    {
        var written = Enumerable.Range(0, table.Rows)
            .AggregateBy(row => table.Text(row, "product"), 0m, (sum, row) => sum + (table.Roughly(row, key) ?? 0));
        var changed = written.Select(each => (each.Key, each.Value, Lost: _rounded.GetValueOrDefault((key, each.Key))))
            .FirstOrDefault(each => Math.Abs(each.Lost) > HarmlessRounding * Math.Abs(each.Value));
        return changed.Key is null
            ? null
            : $" That turns {Grouped(changed.Value)} "
                + $"units{(changed.Key.Length > 0 ? $" of {Quote(changed.Key)}" : "")} into "
                + $"{Grouped(changed.Value - changed.Lost)}. Give the figures in a smaller unit, such as grams.";
    }

    // These cells are never read, so they may hold anything. Which columns count is known only once the rest is read.
    private decimal Units(Grid rows, string key)
    {
        if (table[key] is not { Form: not ColumnForm.Running } match)
            return 0;
        var isStillWide = match.Heading.Index >= rows.Columns.Count;
        return (isStillWide ? table.Across : match.Parts).Sum(Total) - match.Subtracted.Sum(Total);

        decimal Total(Heading heading) => Enumerable.Range(0, rows.Rows).Sum(rows.Columns[heading.Index].Roughly) ?? 0;
    }

    private readonly record struct Tally(int FirstRow, int Rows, decimal Units);
}

/// <summary>A kind of cell that is not taken as written.</summary>
/// <param name="Fault">Such as "is negative".</param>
/// <param name="Reading">Such as "counts as none".</param>
internal readonly record struct Mending(string Key, string Fault, string Reading, Verdict Verdict = Verdict.Possible)
{
    public const string Fraction = "has a fraction";
}
