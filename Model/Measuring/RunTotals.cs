namespace ActorMarket.Model;

/// <summary>Rounds added up as a whole and by group, in memory that does not grow with the rounds.</summary>
internal sealed class RunTotals(Grouping grouping)
{
    public Measures All { get; } = new();

    /// <summary>In the order of the grouping's names.</summary>
    public ValueArray<Measures> Groups { get; } = grouping.Names.Select(_ => new Measures()).ToValueArray();

    public void Add(RoundOutcome round)
    {
        All.Add(round);
        for (var retailer = 0; retailer < round.Retailers.Count; retailer++)
            Groups[grouping.GroupOf[retailer]].Add(round.Retailers[retailer]);
    }
}

/// <summary>A market's retailers in groups: each alone, by store, or by product.</summary>
/// <param name="GroupOf">For each retailer, the position of its group among the names.</param>
internal sealed record Grouping(ValueArray<string> Names, ValueArray<int> GroupOf)
{
    public static Grouping By(ValueArray<RetailerSpec> retailers, Func<RetailerSpec, string> nameOf)
    {
        var names = retailers.Select(nameOf).Distinct().ToValueArray();
        var positions = names.Index().ToDictionary(name => name.Item, name => name.Index);
        return new Grouping(names, retailers.Select(spec => positions[nameOf(spec)]).ToValueArray());
    }
}
