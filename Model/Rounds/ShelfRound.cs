using ActorMarket.Retailers;

namespace ActorMarket.Model;

/// <summary>A round in which stock carries over, and what it did to each shelf.</summary>
/// <param name="Played">Null where there is no market.</param>
internal sealed record ShelfRound(Draw Draw, PlayedRound? Played, StockFlow[] Flows)
{
    public Money Payments => Played?.Clearing.Payments.Sum(payment => payment) ?? Money.Zero;

    /// <summary>The retailers' and the platform's together, with the stock that was built.</summary>
    public Money Profit => Flows.Sum(flow => flow.ProfitWithStock) + Payments;
}
