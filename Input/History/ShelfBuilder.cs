using ActorMarket.Retailers;
using static ActorMarket.Model.Phrases;

namespace ActorMarket.Input;

/// <summary>
/// Where stock carries over, gives each line of a history the stock that it starts with, and any deliveries to replay.
/// </summary>
internal sealed class ShelfBuilder(SalesTable sales, bool hasStockTable)
{
    private readonly Counts? _deliveries = sales.Table.Has("deliveries") ? new(sales.Table, "deliveries") : null;
    private readonly List<string> _uncounted = [];
    private readonly List<string> _countedLate = [];
    private int _counted;
    private int _replayed;
    private int _countedAfterDelivery;

    /// <param name="counts">By round; null where there is none.</param>
    public RetailerSpec Stocked(RetailerSpec spec, Line line, LineTerms terms, Units?[] counts, double[] sold)
    {
        if (terms.VaryingStock is { } varying)
            throw varying.Error("must be one number beside a history: it is what a store without a count starts with.");
        var first = Array.FindIndex(counts, count => count is not null);
        if (first < 0 && terms.UsualStock is null && !hasStockTable)
            throw new InputException(
                terms.At,
                $"{Quote(line.Id)} has no stock to start with. Give the history a column for it, or give 'stock' "
                + "under 'defaults'.");
        if (first < 0 && terms.UsualStock is null)
            _uncounted.Add(line.Id);
        if (first > 0 && terms.StockOverride is null)
            _countedLate.Add(line.Id);
        _counted += first < 0 ? 0 : 1;

        spec = spec with { Stock = new FixedQuantity(first < 0 ? terms.UsualStock ?? default : counts[first]!.Value) };
        if (_deliveries is null || spec.Inventory.Replenish is not (null or ListedDeliveries { Series.Count: 0 }))
            return spec;
        _replayed++;
        var arrivals = Deliveries(line);
        if (first >= 0 && terms.StockOverride is null && IncludesDeliveries(counts, sold, arrivals))
            (arrivals[first], _countedAfterDelivery) = (Units.Zero, _countedAfterDelivery + 1);
        return spec with { Inventory = spec.Inventory with { Replenish = new ListedDeliveries(new(arrivals)) } };
    }

    /// <summary>Says what was assumed, once every line is built.</summary>
    public void Explain()
    {
        var table = sales.Table;
        if (_counted > 0)
            table.Report(
                Verdict.Settled,
                "Stock carries over, so each retailer starts from its first count. No later one is used.");
        if (_deliveries is not null)
            table.Report(
                Verdict.Settled,
                $"Deliveries are replayed for {Counted(_replayed, "retailer")} with no other rule under 'replenish'.");
        if (_countedAfterDelivery > 0)
            table.Report(
                Verdict.Settled,
                $"The counts of {Counted(_countedAfterDelivery, "retailer")} follow each period's deliveries, so the "
                + "first of those is not added again.");
        if (_countedLate.Count > 0)
            table.Question(
                table["period"] ?? table["demand"]!,
                Verdict.Possible,
                "the first count comes after the first period, but is on the shelf from the start: "
                + $"{Some(_countedLate)}.");
        if (_uncounted.Count > 0)
            table.Report(
                Verdict.Unresolved,
                $"there is no count, so they would start with nothing: {Some(_uncounted)}. Confirm it with "
                + "stock: 0 under 'defaults'.");
    }

    // Each count is the last one, less its sales, plus either the last period's deliveries or its own.
    private static bool IncludesDeliveries(Units?[] counts, double[] sold, Units[] arrivals)
    {
        var votes = 0;
        for (var i = 1; i < counts.Length; i++)
        {
            var arrived = counts[i] - counts[i - 1] + (sold[i - 1] >= 0 ? new Units((long)sold[i - 1]) : null);
            votes += (arrived == arrivals[i] ? 1 : 0) - (arrived == arrivals[i - 1] ? 1 : 0);
        }
        return votes > 0;
    }

    private Units[] Deliveries(Line line)
    {
        var arrivals = new Units[sales.Panel.Rounds.Count];
        foreach (var rows in sales.Panel.RowsOf(line).GroupBy(sales.Panel.RoundOf))
            arrivals[rows.Key] = _deliveries!.Whole(_deliveries.Sum(rows) ?? 0, rows.First());
        return arrivals;
    }
}
