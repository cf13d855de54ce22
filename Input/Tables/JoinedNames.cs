namespace ActorMarket.Input;

/// <summary>A store's or a product's name in several columns, joined as in "shirt/L".</summary>
internal static class JoinedNames
{
    public static Cells Of(Table table, ColumnMatch match)
    {
        var parts = match.Parts.Select(table.Under).ToList();
        var groups = parts.Select(part => part.Groups).Aggregate((all, next) => all.And(next));
        var names = Cells.Of(groups, row => string.Join('/', parts.Select(part => part[row])).TrimEnd('/'));

        Dictionary<string, int> firstRows = [];
        foreach (var row in groups.FirstRows.Where(row => !firstRows.TryAdd(names[row], row)))
        {
            var first = firstRows[names[row]];
            if (parts.Exists(part => part[row] != part[first]))
                throw new InputException(
                    table.At(row),
                    $"this {match.Column.Key} differs from that at {table.At(first)}, but both make the name "
                        + $"{Phrases.Quote(names[row])}. Take the slash out of one.");
        }
        return names;
    }
}
