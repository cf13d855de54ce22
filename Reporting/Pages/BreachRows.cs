using ActorMarket.Retailers;
using ActorMarket.Simulation;

namespace ActorMarket.Reporting;

/// <summary>
/// Who lied and who was fined, for a run's page. A row is one product in one store, as each has its own strategy.
/// </summary>
/// <param name="players">Who played a retailer in a live market, where it was not left to its strategy.</param>
internal sealed class BreachRows(Scenario scenario, Grouping stores, Dictionary<RetailerId, string> players)
{
    /// <summary>Roughly the most that a retailer's two rows take as JSON.</summary>
    public const int BytesOfARetailer = 220;

    private readonly Grouping _strategies = Grouping.By(
        scenario.Retailers,
        spec => players.TryGetValue(spec.Id, out var player) ? $"played by {player}" : spec.Strategy.ToString());

    /// <summary>Each strategy that rows refer to, with what it does.</summary>
    public object Strategies => scenario.Retailers.Select((spec, i) => (Spec: spec, Group: _strategies.GroupOf[i]))
        .DistinctBy(each => each.Group)
        .Select(each => new
        {
            Name = _strategies.Names[each.Group],
            Summary = players.ContainsKey(each.Spec.Id) ? "" : Explained(each.Spec.Strategy),
        });

    /// <param name="most">The rows of each table. Those with the largest amounts are kept.</param>
    public object Of(RoundOutcome round, int most) => Of(
        round.Retailers.Index().Where(own => own.Item.Deviated || own.Item.Violations.Count > 0).Select(own =>
        {
            var totals = new Measures();
            totals.Add(own.Item);
            return (own.Index, totals);
        }),
        most);

    /// <inheritdoc cref="Of(RoundOutcome, int)"/>
    public object Of(IEnumerable<(int Position, Measures Totals)> retailers, int most)
    {
        var all = retailers.ToList();
        var liars = all.FindAll(own => own.Totals.Deviations > 0);
        var fined = all.FindAll(own => own.Totals.Violations > 0);
        return new
        {
            Stores = liars.Select(own => stores.GroupOf[own.Position]).Distinct().ToArray(),
            LiarCount = liars.Count,
            Liars = liars.OrderByDescending(own => Math.Abs(own.Totals.GainOverTruth))
                .Take(most)
                .Select(Liar)
                .ToArray(),
            FinedCount = fined.Count,
            Fined = fined.OrderByDescending(own => own.Totals.Fines).Take(most).Select(Fined).ToArray(),
        };
    }

    private static string Explained(StrategyChoice strategy)
    {
        var settings =
            from parameter in strategy.Kind.Parameters
            from given in strategy.Arguments.Values
            where given.Name == parameter.Name && given.Value is decimal
            select FormattableString.Invariant($" Here {parameter.Name} = {given.Value}: {parameter.Meaning}.");
        return strategy.Kind.Summary + string.Concat(settings);
    }

    private object[] Liar((int Position, Measures Totals) own) =>
    [
        stores.GroupOf[own.Position],
        scenario.Retailers[own.Position].Product,
        _strategies.GroupOf[own.Position],
        own.Totals.Deviations,
        own.Totals.Absences,
        own.Totals.GainOverTruth,
        Wording.Deviation(own.Totals.LastDeviation!),
    ];

    private object[] Fined((int Position, Measures Totals) own) =>
    [
        stores.GroupOf[own.Position],
        scenario.Retailers[own.Position].Product,
        own.Totals.Breaches.Select(breach => new object[] { breach.Kind, breach.Units }).ToArray(),
        own.Totals.Fines,
    ];
}
