namespace ActorMarket.Shared;

/// <summary>A retailer's name. Case counts.</summary>
public readonly record struct RetailerId(string Name)
{
    /// <summary>The order that breaks ties, the same in every culture.</summary>
    public static IComparer<RetailerId> Order { get; } =
        Comparer<RetailerId>.Create((left, right) => string.CompareOrdinal(left.Name, right.Name));

    public override string ToString() => Name;
}
