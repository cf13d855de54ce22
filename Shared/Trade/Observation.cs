namespace ActorMarket.Shared;

/// <summary>All that the platform sees of how a contract was carried out.</summary>
/// <param name="Shipped">Units handed to the carrier, wherever the retailer got them.</param>
/// <param name="Accepted">Units taken from the carrier.</param>
/// <param name="Sold">Accepted units that were then sold to consumers.</param>
/// <param name="OwnStockFound">The retailer's own units left on its premises, where an audit counted them.</param>
public sealed record Observation(Units Shipped, Units Accepted, Units Sold, Units? OwnStockFound)
{
    public static Observation Nothing { get; } = new(Units.Zero, Units.Zero, Units.Zero, null);

    internal bool IsAudited => OwnStockFound is not null;

    /// <summary>Each own unit left idle could have made one of the sales that a delivered unit made.</summary>
    internal Units Hidden => Units.Min(Sold, OwnStockFound ?? Units.Zero);
}
