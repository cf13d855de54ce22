namespace ActorMarket.Mechanisms;

/// <summary>
/// A rule that turns reports into a plan and payments. The same input must always give the same clearing.
/// </summary>
public interface IMechanism
{
    /// <summary>
    /// Whether one product's plan and payments owe nothing to another's. If so, it may be given any of a scenario's
    /// products without the rest, and they can be played side by side. If not, it is always given them all.
    /// </summary>
    bool ClearsProductsApart => false;

    /// <param name="reports">
    /// One for each retailer, in the market's order; null for one that sits the round out.
    /// </param>
    Clearing Clear(Market market, ValueArray<Report?> reports, TransportSolver solver);
}
