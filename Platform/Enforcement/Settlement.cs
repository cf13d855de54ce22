namespace ActorMarket.Platform;

/// <summary>
/// A contract, judged by what was seen of it and priced. Goods and freight are charged as contracted, whatever
/// happened, so a counterparty never suffers from a breach: units not shipped are bought outside at the seller's
/// expense, and units not accepted are the buyer's loss.
/// </summary>
internal readonly record struct Settlement(ContractTotals Contract, Observation Seen, Money OutsidePrice, Money Fine)
{
    public Units UnitsInBreach => NotShipped + NotAccepted + Unsold + Seen.Hidden;

    /// <summary>The platform's columns of the retailer's account.</summary>
    public Books Books => new()
    {
        [LedgerItem.GoodsSold] = new(Contract.ToShip, Contract.Receivable),
        [LedgerItem.GoodsBought] = new(Contract.ToAccept, -Contract.Payable),
        [LedgerItem.Freight] = new(Contract.ToAccept, -Contract.Freight),
        [LedgerItem.ForcedCover] = new(NotShipped, -(OutsidePrice * NotShipped)),
        [LedgerItem.SidePayment] = new(Units.Zero, -Contract.Payment),
        [LedgerItem.Fine] = new(UnitsInBreach, -Fine),
    };

    private Units NotShipped => Contract.ToShip.Over(Seen.Shipped);

    private Units NotAccepted => Contract.ToAccept.Over(Seen.Accepted);

    private Units Unsold => Seen.Accepted.Over(Seen.Sold);

    /// <summary>
    /// Each unit forfeits c / w of one of the retailer's lanes, the most valuable first: the most it can have earned.
    /// </summary>
    public static Money DeterrentFine(IEnumerable<Shipment> lanes, Weight weight, Units inBreach)
    {
        if (weight.IsZero)
            return Money.Zero;
        var forfeit = WeightedMoney.Zero;
        foreach (var lane in lanes.OrderByDescending(lane => lane.Value.Ticks))
        {
            var units = Units.Min(lane.Units, inBreach);
            forfeit += lane.Value * units;
            inBreach -= units;
        }
        return forfeit.PerRoundedUp(weight);
    }

    public Statement ToStatement(Filing filing) => new(filing, Seen, UnitsInBreach.Any ? Violations() : [], Books);

    private ValueArray<Violation> Violations()
    {
        Violation[] possible =
        [
            new(ViolationKind.RefusedToShip, NotShipped),
            new(ViolationKind.RefusedToAccept, NotAccepted),
            new(ViolationKind.Unsold, Unsold),
            new(ViolationKind.HiddenStock, Seen.Hidden),
        ];
        return [.. possible.Where(violation => violation.Units.Any)];
    }
}
