using ActorMarket.Retailers;

namespace ActorMarket.Input;

/// <summary>A column that a reader wants, and the other headings that people give it, surest first.</summary>
/// <param name="Aliases">These mean just the same, so a table with two of them is refused.</param>
internal sealed record Column(string Key, params string[] Aliases)
{
    /// <summary>Headings that are taken where there is no alias. The earlier wins.</summary>
    public IReadOnlyList<string> Likely { get; init; } = [];

    /// <summary>Headings that as often mean something else, and so are the last resort. The earlier wins.</summary>
    public IReadOnlyList<string> Weak { get; init; } = [];

    /// <summary>Words that make an unknown heading worth asking about. They never make a match.</summary>
    public IReadOnlyList<string> Clues { get; init; } = [];

    public bool IsRequired { get; init; }

    /// <summary>Without stock that carries over, a heading of its name is just another column.</summary>
    public bool NeedsCarryOver { get; init; }

    /// <summary>Whether its cells are names, and so no evidence of how numbers are spelt.</summary>
    public bool IsText { get; init; }

    /// <summary>Whether it counts goods. "Sales" and "inventory" are as often given in money.</summary>
    public bool IsUnits { get; init; }

    /// <summary>The ways in which a scenario may give it, besides naming one heading.</summary>
    public IReadOnlyList<ColumnForm> Forms { get; init; } = [];

    public IEnumerable<string> Headings => [Key, .. Aliases, .. Likely, .. Weak];

    public static Column Of(RetailerField field) => new(field.Key, [.. field.Headings])
    {
        Likely = field.LikelyHeadings,
        Weak = field.WeakHeadings,
        Clues = field.Clues,
        IsRequired = field.IsRequired,
        NeedsCarryOver = field.NeedsCarryOver,
        IsText = field.ValueType == typeof(StrategyChoice) || field.ValueType == typeof(Replenishment)
            || field.ValueType == typeof(IssueOrder),
        IsUnits = field.ValueType == typeof(Quantity) || field.ValueType == typeof(Units),
        Forms = field.Key switch
        {
            "stock" => [ColumnForm.Sum, ColumnForm.Packs],
            "demand" or "incoming" => [ColumnForm.Sum],
            "price" => [ColumnForm.Total],
            _ => [],
        },
    };

    public static Column Of(string retailerField) =>
        Of(RetailerReader.Fields.Single(each => each.Key == retailerField));
}
