namespace ActorMarket.Retailers;

/// <summary>What only the retailer knows: the paper's (Q, s, b). No message carries one.</summary>
public sealed record RetailerType(Units Stock, Money Salvage, Money PurchaseCost)
{
    public Report Truth => new(Stock, Salvage, PurchaseCost);

    internal bool IsToldBy(Report? report) =>
        report is not null && (report.Stock, report.Salvage, report.PurchaseCost) == (Stock, Salvage, PurchaseCost);
}
