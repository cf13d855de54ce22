using ActorMarket.Shared.Messages;

namespace ActorMarket.Simulation.Hosting;

/// <summary>
/// Which retailers share a mailbag. It depends on the market alone, so a run can resume on any number of nodes.
/// </summary>
internal sealed class Cohorts(ValueArray<RetailerId> roster)
{
    // Enough cohorts to spread a small market over a few nodes, and few enough retailers in each to keep batches brisk.
    private const int Fewest = 12;
    private const int MostMembers = 500;

    private readonly Dictionary<RetailerId, int> _index =
        roster.Index().ToDictionary(retailer => retailer.Item, retailer => retailer.Index);

    public int Count { get; } =
        Math.Max(Math.Min(roster.Count, Fewest), (roster.Count + MostMembers - 1) / MostMembers);

    /// <summary>Positions in the market.</summary>
    public IEnumerable<int> Members(int cohort) => Enumerable.Sequence(cohort, roster.Count - 1, Count);

    public IEnumerable<(int Cohort, RetailerMail Mail)> Sort(RetailerMail mail) =>
        mail.Letters.Where(letter => _index.ContainsKey(letter.To))
            .GroupBy(letter => _index[letter.To] % Count)
            .Select(bag => (bag.Key, new RetailerMail(bag.ToValueArray())));
}
