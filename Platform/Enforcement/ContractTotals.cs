namespace ActorMarket.Platform;

/// <summary>A contract added up over its lanes.</summary>
/// <param name="Receivable">For the goods that the retailer ships.</param>
/// <param name="Payable">For the goods that it accepts.</param>
/// <param name="Payment">The side payment to the platform.</param>
internal record struct ContractTotals(
    Units ToShip, Money Receivable, Units ToAccept, Money Payable, Money Freight, Money Payment);
