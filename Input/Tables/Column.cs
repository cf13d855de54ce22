using ActorMarket.Retailers;

namespace ActorMarket.Simulation.Input;

/// <summary>A column that a reader wants, and the other headings that people give it.</summary>
internal sealed record Column(string Key, params string[] Aliases)
{
    public bool IsRequired { get; init; }

    /// <summary>Whether its cells are names, and so no evidence of how numbers are spelt.</summary>
    public bool IsText { get; init; }

    /// <summary>Whether it counts goods. "Sales" and "inventory" are as often given in money.</summary>
    public bool IsUnits { get; init; }

    public static Column Of(RetailerField field) => new(field.Key, [.. field.Headings])
    {
        IsRequired = field.IsRequired,
        IsText = field.ValueType == typeof(StrategyChoice),
        IsUnits = field.ValueType == typeof(Quantity) || field.ValueType == typeof(Units),
    };

    public static Column Of(string retailerField) => Of(RetailerFields.Named(retailerField));

    /// <summary>
    /// A heading without its case, spacing, punctuation or bracketed unit: "Unit Price ($)" is UNITPRICE.
    /// </summary>
    public static string Fold(string heading) =>
        string
            .Concat(heading.TakeWhile((letter, i) => i == 0 || letter is not ('(' or '[')).Where(char.IsLetterOrDigit))
            .ToUpperInvariant();
}
