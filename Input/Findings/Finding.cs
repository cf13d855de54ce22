namespace ActorMarket.Input;

/// <summary>What becomes of a finding.</summary>
internal enum Verdict
{
    /// <summary>The file or the user has settled it. 'check' shows it.</summary>
    Settled,

    /// <summary>It is worth a warning, but would hardly move a result.</summary>
    Possible,

    /// <summary>It would move the result, so loading stops. A draft takes the likelier reading, and marks it.</summary>
    Likely,

    /// <summary>Loading stops, and only the user can put it right.</summary>
    Unresolved,
}

/// <summary>
/// Something that a file's headings or cells show, with the lines of a scenario that would settle it.
/// </summary>
internal sealed record Finding(Verdict Verdict, string Text, Location? At = null)
{
    /// <param name="doubt">The rest of a sentence that starts with the heading.</param>
    public Finding(Heading heading, string doubt, Verdict verdict = Verdict.Possible)
        : this(verdict, $"{heading} {doubt}") => Heading = heading;

    public Heading? Heading { get; init; }

    public ColumnMatch? Column { get; init; }

    public RowFilter? Filter { get; init; }

    /// <summary>Any other key beside the file's name, with its value.</summary>
    public string? Setting { get; init; }

    /// <summary>The line which says that the file is right as it is read.</summary>
    public string? Confirmation { get; init; }

    /// <summary>A sentence on what else it could mean.</summary>
    public string? Otherwise { get; init; }

    /// <summary>The table that reported it.</summary>
    public Table? Table { get; init; }

    /// <summary>The line that changes the reading.</summary>
    public string? Line =>
        Column is not null ? $"columns: {{{Column.AsYaml()}}}" : Filter is not null ? $"where: {{{Filter}}}" : Setting;

    public bool Refuses => Verdict >= Verdict.Likely;

    /// <summary>Whether it is about a column that is not read, which 'ignore' would settle.</summary>
    public bool IsOfUnread => Heading is not null && Confirmation is null;

    /// <summary>A doubt about a column that is read, which naming it settles.</summary>
    public static Finding About(ColumnMatch read, string doubt, Verdict verdict = Verdict.Possible) =>
        new(read.Heading, doubt, verdict) { Confirmation = $"columns: {{{read.AsYaml()}}}" };

    /// <summary>A doubt about the cells of a column that is read. Naming the column says nothing of those.</summary>
    public static Finding AboutCells(Heading read, string doubt, Verdict verdict) =>
        new Finding(read, doubt, verdict).UnlessAccepted(read);

    public Finding UnlessAccepted(Heading read) =>
        this with { Heading = read, Confirmation = $"accept: [{read.AsYaml()}]" };

    /// <summary>That the heading is one of a table's columns.</summary>
    public Finding Reading(Table table, string key, ColumnForm form = ColumnForm.Plain) =>
        this with { Column = ColumnMatch.Of(table.ColumnFor(key)!, form, [Heading!]) };

    public override string ToString()
    {
        var text = Text.TrimEnd('.');
        var remedy = (Line, Confirmation) switch
        {
            (null, null) => ".",
            (_, null) => $": add {Line}.",
            (null, _) => $". If it is right as it is, add {Confirmation}.",
            _ => $". Add {Line}; or, if it is right as it is, {Confirmation}.",
        };
        return $"{text}{remedy} {Otherwise}".TrimEnd();
    }
}
