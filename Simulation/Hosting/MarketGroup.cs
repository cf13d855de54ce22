namespace ActorMarket.Simulation;

/// <summary>
/// Markets that share a platform actor and its stream in the journal, with their retailers in cohorts whose messages
/// are batched together. The layout depends on the scenario alone, so a run can resume on any number of nodes. It is
/// part of the stored format.
/// </summary>
/// <param name="Cohorts">Their numbers, which count on from one group to the next.</param>
internal sealed record MarketGroup(int Number, ProductMarket Market, ValueArray<int> Cohorts)
{
    // Enough to spread a run evenly over a few nodes, and few enough retailers in each to keep batches brisk.
    private const int FewestGroups = 24;
    private const int FewestCohorts = 12;
    private const int MostMembers = 500;

    /// <param name="inStep">Whether all markets must be in the same phase at once, as in a room.</param>
    public static ValueArray<MarketGroup> Of(World world, bool inStep)
    {
        var size = inStep ? int.MaxValue : Math.Min(MostMembers, world.Roster.Count / FewestGroups);
        List<List<int>> packed = [];
        foreach (var market in world.Whole.PositionsByPart)
        {
            if (packed is [.., var last] && last.Count + market.Count <= size)
                last.AddRange(market);
            else
                packed.Add([.. market]);
        }

        List<MarketGroup> groups = [];
        foreach (var members in packed)
        {
            var first = groups is [.., var before] ? before.Cohorts[^1] + 1 : 0;
            var cohorts = Math.Max(
                Math.Min(members.Count, FewestCohorts / packed.Count), (members.Count + MostMembers - 1) / MostMembers);
            var market = world.Whole.Only([.. members.Order()]);
            groups.Add(new MarketGroup(groups.Count, market, [.. Enumerable.Range(first, cohorts)]));
        }
        return [.. groups];
    }

    public ValueArray<RetailerSpec> Members(int cohort) =>
    [
        .. Enumerable.Sequence(cohort - Cohorts[0], Market.Roster.Count - 1, Cohorts.Count)
            .Select(member => Market.Scenario.Retailers[member]),
    ];

    public IEnumerable<(int Cohort, RetailerMessages Batch)> Split(RetailerMessages batch) => Cohorts is [var only]
        ? [(only, batch)]
        : batch.Messages.GroupBy(message => Cohorts[message.To % Cohorts.Count])
            .OrderBy(part => part.Key)
            .Select(part => (part.Key, new RetailerMessages(part.ToValueArray())));
}
