namespace ActorMarket.Retailers;

/// <summary>How a round went for one retailer, by its true type.</summary>
/// <param name="Lines">Its whole account: the platform's statement, then its own books.</param>
/// <param name="Gain">Utility, less what staying out would have given.</param>
public sealed record RoundResult(Statement Statement, ValueArray<StatementLine> Lines, Money Gain)
{
    /// <summary>Equation 1: everything but the side payment and the fine.</summary>
    public Money Valuation => Utility + Payment + Fine;

    /// <summary>The side payment to the platform. Negative: the platform pays.</summary>
    public Money Payment => -Amount(LedgerItem.SidePayment);

    public Money Fine => -Amount(LedgerItem.Fine);

    public Money Utility => Lines.Sum(line => line.Amount);

    /// <summary>Units bought outside to fill its contract, by the retailer or at its expense.</summary>
    public Units Covered =>
        Lines.Where(line => line.Item is LedgerItem.Cover or LedgerItem.ForcedCover).Sum(line => line.Units);

    /// <summary>Delivered units that the platform saw go unsold.</summary>
    public Units Unsold => Statement.Observation.Accepted - Statement.Observation.Sold;

    /// <summary>Adds to the platform's statement what only the retailer can know.</summary>
    internal static RoundResult Of(Situation situation, Statement statement)
    {
        var (excess, need, salvage, facts) =
            (situation.Excess, situation.Need, situation.Type.Salvage, situation.Facts);
        var (shipped, accepted) = (statement.Observation.Shipped, statement.Observation.Accepted);
        var covered = shipped.Over(excess);
        var extraSales = Units.Min(accepted, need);
        var leftOver = excess.Over(shipped) + accepted.Over(need);
        var unmet = need.Over(accepted);

        ValueArray<StatementLine> lines =
        [
            .. statement.Lines,
            .. StatementLine.Itemise(
                (LedgerItem.Cover, covered, -situation.Enforcement.OutsidePrice * covered),
                (LedgerItem.Sales, extraSales, facts.Price * extraSales),
                (LedgerItem.Salvage, leftOver, salvage * leftOver),
                (LedgerItem.ShortagePenalty, unmet, -facts.Penalty * unmet)),
        ];
        return new RoundResult(
            statement, lines, lines.Sum(line => line.Amount) - facts.StayingOut(situation.Type.Stock, salvage));
    }

    private Money Amount(LedgerItem item) => Lines.Sum(line => line.Item == item ? line.Amount : Money.Zero);
}
