using ActorMarket.Platform;
using ActorMarket.Retailers;

namespace ActorMarket.Simulation;

/// <summary>Holds a retailer's round to the balance of its units, and its profit to the ledger.</summary>
internal static class StockAudit
{
    /// <returns>What is wrong, or null.</returns>
    public static string? FaultOf(Shelf before, RetailerOutcome round)
    {
        var (id, flow, seen) = (round.Id, round.Result.Stock!, round.Result.Statement.Observation);
        var covered = round.Result.Books[LedgerItem.Cover].Units;
        var came = before.Position + flow.Ordered + seen.Accepted + covered;
        var went = flow.Sold + seen.Shipped + flow.Expired + flow.Shelf.Position;
        if (came != went || flow.Carried != flow.Shelf.OnHand || flow.Sold + flow.Lost != round.Facts.Demand)
            return $"the units of {id} do not add up: it had and got {came}, and {went} are accounted for";

        var entries = round.Result.Postings.Lines.Select(line => Ledger.Post(id, line));
        var balance = Ledger.Balances(entries).GetValueOrDefault(new Account(Party.Retailer, id));
        return balance == flow.Profit ? null : $"the profit of {id} is {flow.Profit}, but its ledger has {balance}";
    }
}
