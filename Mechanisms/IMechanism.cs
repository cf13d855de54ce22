using ActorMarket.Mechanisms.Solvers;

namespace ActorMarket.Mechanisms;

/// <summary>
/// A rule that turns reports into a plan and payments. The same input must always give the same clearing.
/// </summary>
public interface IMechanism
{
    /// <param name="reports">
    /// One for each retailer, in the market's order; null for one that sits the round out.
    /// </param>
    Clearing Clear(Market market, ValueArray<Report?> reports, TransportSolver solver);
}
