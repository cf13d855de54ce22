namespace ActorMarket.Input;

/// <summary>How sure it is that a heading is a column, surest first.</summary>
internal enum Fit
{
    /// <summary>The user said so.</summary>
    Mapped,
    Named,
    Likely,
    Weak,
}

/// <summary>Where in a table one of a reader's columns is.</summary>
/// <param name="Heading">For a sum, its first term. A name in several parts has a heading made for it.</param>
internal sealed record ColumnMatch(Column Column, Heading Heading, Fit Fit)
{
    public ColumnForm Form { get; private init; }

    /// <summary>The file's headings that it is made of, but for those that are subtracted.</summary>
    public IReadOnlyList<Heading> Parts { get; private init; } = [Heading];

    public IReadOnlyList<Heading> Subtracted { get; private init; } = [];

    /// <summary>Headings that fit just as well, so that only the user can choose.</summary>
    public IReadOnlyList<Heading> Rivals { get; init; } = [];

    public IEnumerable<Heading> Sources => Parts.Concat(Subtracted);

    /// <summary>For a reader, such as "Opening + Received".</summary>
    public string Description => Form switch
    {
        ColumnForm.Joined => string.Join(" / ", Parts.Select(part => part.Text)),
        ColumnForm.Sum => (string.Join(" + ", Parts.Select(part => part.Text))
            + string.Concat(Subtracted.Select(part => $" - {part.Text}"))).Trim(),
        ColumnForm.Running => $"the rise in {Heading.Text}",
        ColumnForm.Total => $"{Heading.Text} / units",
        ColumnForm.Packs => $"{Heading.Text} × pack",
        _ => Heading.Text,
    };

    /// <summary>As a scenario could state it.</summary>
    public static ColumnMatch Of(
        Column column, ColumnForm form, IReadOnlyList<Heading> parts, params IReadOnlyList<Heading> subtracted) =>
        new(column, parts.Concat(subtracted).First(), Fit.Mapped)
        {
            Form = form,
            Parts = parts,
            Subtracted = subtracted,
        };

    /// <summary>As it is typed under 'columns'.</summary>
    public string AsYaml() => $"{Column.Key}: " + Form switch
    {
        ColumnForm.Plain => Heading.AsYaml(),
        ColumnForm.Joined => Heading.AsYaml(Parts),
        ColumnForm.Sum when Subtracted.Count == 0 => $"{{add: {Heading.AsYaml(Parts)}}}",
        ColumnForm.Sum when Parts.Count == 0 => $"{{subtract: {Heading.AsYaml(Subtracted)}}}",
        ColumnForm.Sum => $"{{add: {Heading.AsYaml(Parts)}, subtract: {Heading.AsYaml(Subtracted)}}}",
        _ => $"{{{Form.Name()}: {Heading.AsYaml()}}}",
    };
}
