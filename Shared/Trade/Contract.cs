namespace ActorMarket.Shared;

/// <summary>
/// One lane of a contract, as its holder sees it. Price and freight are for each unit; the buyer pays both.
/// </summary>
public sealed record Delivery(RetailerId Counterparty, Units Units, Money Price, Money Freight);

/// <summary>One retailer's part of a clearing, and nothing of anyone else's.</summary>
/// <param name="Payment">The side payment to the platform. Negative: the platform pays.</param>
public sealed record Contract(ValueArray<Delivery> Outgoing, ValueArray<Delivery> Incoming, Money Payment)
{
    public static Contract Empty { get; } = new([], [], Money.Zero);

    public Units ToShip => Outgoing.Sum(delivery => delivery.Units);

    public Units ToAccept => Incoming.Sum(delivery => delivery.Units);
}
