namespace ActorMarket.Platform;

/// <summary>Judges a contract by what was seen of it, and prices the result.</summary>
internal static class Settlement
{
    /// <summary>
    /// Goods and freight are charged as contracted, whatever happened, so a counterparty never suffers from a breach:
    /// units not shipped are bought outside at the seller's expense, and units not accepted are the buyer's loss.
    /// </summary>
    public static Statement Settle(Obligation obligation, Filing filing, Observation seen, Enforcement enforcement)
    {
        var contract = obligation.Contract;
        var violations = Violations(contract, seen);
        var inBreach = violations.Sum(violation => violation.Units);
        var unshipped = contract.ToShip - seen.Shipped;
        var lines = StatementLine.Itemise(
            (LedgerItem.GoodsSold, contract.ToShip, contract.Outgoing.Sum(lane => lane.Price * lane.Units)),
            (LedgerItem.GoodsBought, contract.ToAccept, -contract.Incoming.Sum(lane => lane.Price * lane.Units)),
            (LedgerItem.Freight, contract.ToAccept, -contract.Incoming.Sum(lane => lane.Freight * lane.Units)),
            (LedgerItem.ForcedCover, unshipped, -enforcement.OutsidePrice * unshipped),
            (LedgerItem.SidePayment, Units.Zero, -contract.Payment),
            (LedgerItem.Fine, inBreach, -(enforcement.Fine * inBreach ?? DeterrentFine(obligation, inBreach))));
        return new Statement(filing, seen, violations, lines);
    }

    private static ValueArray<Violation> Violations(Contract contract, Observation seen)
    {
        List<Violation> found = [];
        Note(ViolationKind.RefusedToShip, contract.ToShip - seen.Shipped);
        Note(ViolationKind.RefusedToAccept, contract.ToAccept - seen.Accepted);
        Note(ViolationKind.Unsold, seen.Accepted - seen.Sold);
        // Each own unit left idle could have made one of the sales that a delivered unit made.
        Note(ViolationKind.HiddenStock, Units.Min(seen.Sold, seen.OwnStockFound ?? Units.Zero));
        return found.ToValueArray();

        void Note(ViolationKind kind, Units units)
        {
            if (units.Any)
                found.Add(new Violation(kind, units));
        }
    }

    // Each unit forfeits c / w of one of the retailer's lanes, the most valuable first: the most it can have earned.
    private static Money DeterrentFine(Obligation obligation, Units inBreach)
    {
        if (!inBreach.Any || obligation.Facts.Weight.IsZero)
            return Money.Zero;
        var forfeit = WeightedMoney.Zero;
        foreach (var lane in obligation.Lanes.OrderByDescending(lane => lane.Value.Ticks))
        {
            var units = Units.Min(lane.Units, inBreach);
            forfeit += lane.Value * units;
            inBreach -= units;
        }
        return forfeit.PerRoundedUp(obligation.Facts.Weight);
    }
}
