namespace ActorMarket.Mechanisms;

/// <summary>Who is served first where several plans are equally good.</summary>
public enum Ties
{
    IdOrder,

    /// <summary>An order drawn afresh for each round. No report has a say in it.</summary>
    Lottery,
}

/// <summary>The public side of one round: who trades, and over which network.</summary>
public sealed record Market(ValueArray<PublicFacts> Retailers, Network Network)
{
    /// <summary>The network's regions, each with its members in the order that breaks ties.</summary>
    internal ValueArray<ValueArray<int>> Regions => Drawn ?? Network.Regions;

    /// <summary>
    /// The only retailers whose payments will be read; null for all. A mechanism may leave the others' unfound, and
    /// they are most of its work.
    /// </summary>
    internal ValueArray<int>? Payers { get; init; }

    private ValueArray<ValueArray<int>>? Drawn { get; init; }

    internal bool WantsPaymentOf(int retailer) => Payers is not { } payers || payers.AsSpan().Contains(retailer);

    internal ValueArray<int> RegionOf(int retailer) => Regions.First(members => members.Contains(retailer));

    /// <param name="rotation">Gives each retailer the ticket of the one so many places on.</param>
    internal Market RankedByLottery(Seed seed, RoundNumber round, int rotation = 0)
    {
        return this with { Drawn = Network.Regions.Select(Shuffled).ToValueArray() };

        ValueArray<int> Shuffled(ValueArray<int> members) => members.OrderBy(Ticket).ToValueArray();

        double Ticket(int member) =>
            seed.Stream("ties", round, Retailers[(member + rotation) % Retailers.Count].Id).NextDouble();
    }
}
