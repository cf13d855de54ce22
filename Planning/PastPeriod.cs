namespace ActorMarket.Planning;

/// <summary>A past period as a backtest plans it, and the demand that then came.</summary>
internal sealed class PastPeriod(Chain chain, int start)
{
    private readonly Dictionary<RetailerId, LineHistory> _pasts =
        chain.Scenario.Retailers.Zip(chain.History.Lines).ToDictionary(line => line.First.Id, line => line.Second);

    /// <summary>A line is left out unless its stock and the demand that followed are both on record.</summary>
    public (RetailerSpec Spec, Units? OnHand) StockOf(int line)
    {
        var (spec, past) = (chain.Scenario.Retailers[line], chain.History.Lines[line]);
        var isKnown = past.Stock[start] >= 0 && Sold(past, 0, chain.Horizon) >= 0;
        var then = spec with
        {
            Price = past.Prices.Take(start).LastOrDefault(price => price is not null) ?? spec.Price,
            Transfer = spec.Transfer with { Incoming = Units.Zero },
        };
        return (then, isKnown ? Units.Nearest((decimal)past.Stock[start]) : null);
    }

    /// <summary>What the recorded sales add to a plan's claim, and what unrecorded demand may add to that.</summary>
    public (double Surprise, double Unrecorded) Score(SolvedChain solved)
    {
        double surprise = 0, unrecorded = 0;
        foreach (var (stock, change) in solved.Changes.Where(line => line.Change != 0))
        {
            var (past, transit, held) = (_pasts[stock.Spec.Id], chain.Haulage.Transit, stock.OnHand.Count);
            var (early, later) = (Sold(past, 0, transit), Sold(past, transit, chain.Horizon));
            var wanted = change < 0 ? early + later : Math.Min(early, held) + later;
            var extraSales = Math.Min(held + change, wanted) - Math.Min(held, wanted);
            surprise += stock.Spec.Salvage.AsDouble() * change + stock.Margin * extraSales - stock.Worth(change);

            var soldOut = Enumerable.Range(start, chain.Horizon).Any(t => past.Sold[t] == past.Stock[t]);
            if (change < 0 || !chain.IsCutOffByStock || !soldOut)
                continue;
            var law = stock.Demand.Early.UpTo(held).Plus(stock.Demand.Later);
            var seen = (long)Math.Round(wanted);
            unrecorded += stock.Margin * (law.SoldGiven(held + change, seen) - law.SoldGiven(held, seen) - extraSales);
        }

        return (surprise, unrecorded);
    }

    // NaN if any period's is unknown.
    private double Sold(LineHistory past, int from, int to) =>
        past.Sold[(start + from)..(start + to)]
            .Sum(sold => double.IsNaN(sold) && chain.History.Absent == AbsentRow.NoSales ? 0 : sold);
}
