namespace ActorMarket.Input;

/// <summary>How a column is made from a file's own.</summary>
internal enum ColumnForm
{
    /// <summary>It is one of them, as it stands.</summary>
    Plain,

    /// <summary>A name in several parts.</summary>
    Joined,

    /// <summary>Some counts added, and perhaps others subtracted.</summary>
    Sum,

    /// <summary>A count that runs on from period to period.</summary>
    Running,

    /// <summary>The takings, which are divided by the units.</summary>
    Total,

    /// <summary>A count of packs, which is multiplied by the units in each.</summary>
    Packs,
}

/// <summary>What a scenario says of one column under 'columns'.</summary>
internal sealed record ColumnChoice(ColumnForm Form, List<Field> Parts, List<Field> Subtracted)
{
    public IEnumerable<string> Names => Parts.Concat(Subtracted).Select(part => part.Text());

    public static ColumnChoice Read(Field field, Column column)
    {
        var choice = field.Node switch
        {
            Mapping given => Read(given, field, column),
            Sequence { Items.Count: not 1 } => new ColumnChoice(ColumnForm.Joined, [.. field.Items()], []),
            _ => new ColumnChoice(ColumnForm.Plain, [.. field.OneOrMore()], []),
        };
        if (!choice.Names.Any() || (choice.Form != ColumnForm.Plain && !column.Forms.Contains(choice.Form)))
            throw Misshapen(field, column);
        return choice;
    }

    private static ColumnChoice Read(Mapping given, Field field, Column column)
    {
        if (given["add"] is not null || given["subtract"] is not null)
        {
            given.Allowing("add", "subtract");
            return new(ColumnForm.Sum, [.. given["add"]?.OneOrMore() ?? []], [.. given["subtract"]?.OneOrMore() ?? []]);
        }
        ColumnForm[] forms = [ColumnForm.Running, ColumnForm.Total, ColumnForm.Packs];
        var form = Array.Find(forms, each => given[each.Name()] is not null);
        return form != ColumnForm.Plain && given.Entries.Count == 1
            ? new ColumnChoice(form, [given.Require(form.Name())], [])
            : throw Misshapen(field, column);
    }

    private static InputException Misshapen(Field field, Column column)
    {
        var others = column.Forms.Select(form => form switch
        {
            ColumnForm.Joined => ", or a list of them",
            ColumnForm.Sum => ", or {add: [HEADING, …], subtract: [HEADING, …]}",
            _ => $", or {{{form.Name()}: HEADING}}",
        });
        return field.Error($"must be a heading{string.Concat(others)}.");
    }
}
