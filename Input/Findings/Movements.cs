namespace ActorMarket.Input;

/// <summary>Finds unread columns that belong in the stock or the demand: deliveries, promised stock, returns.</summary>
internal static class Movements
{
    private static readonly string[] Arrivals =
    [
        "received", "receipt", "delivered", "delivery", "deliveries", "inbound", "arrival", "purchase", "purchased",
        "replenishment", "replenished", "restock", "restocked", "incoming", "intake", "inflow", "arrived",
    ];

    private static readonly string[] Promised =
        ["committed", "reserved", "allocated", "damaged", "blocked", "quarantine", "quarantined", "expired"];

    private static readonly string[] Due = ["inbound", "incoming", "due", "expected", "ordered", "po", "pipeline"];
    private static readonly string[] Returns = ["returned", "return", "refund", "refunded"];
    private static readonly string[] Unmet = ["lost", "unmet", "backordered", "unfulfilled"];

    public static IEnumerable<Finding> Of(Table table, Panel? panel)
    {
        if (!table.Has("stock") && !table.Has("demand"))
            return [];
        var counts = table.UnreadCounts.FindAll(heading => MayBeMovement(table, heading));

        // A shelf takes its deliveries as they come, and not as a part of each count.
        var arrivals = table.ColumnFor("deliveries") is null ? [] : counts.FindAll(NamesArrivals);
        return
        [
            .. arrivals.Select(heading => new Finding(heading, "may be deliveries").Reading(table, "deliveries")),
            .. OfIncoming(table),
            .. OfStock(table, panel, [.. counts.Except(arrivals).Where(heading => !IsDue(table, heading))]),
            .. OfDemand(table, counts),
        ];
    }

    /// <summary>Whether a heading names something that comes or goes, and not the stock itself.</summary>
    public static bool IsNamed(Heading heading) =>
        NamesArrivals(heading) || NamesIncoming(heading) || heading.HasWord([.. Promised, .. Returns, .. Unmet]);

    /// <summary>Whether a heading is of goods that are still on their way.</summary>
    public static bool NamesIncoming(Heading heading) =>
        heading.HasWord("transit", "intransit") || (heading.HasWord("on") && heading.HasWord("order"));

    // Beside sales, "inbound" is what came in that period. In a plan's count, it is yet to come.
    private static bool IsDue(Table table, Heading heading) =>
        NamesIncoming(heading) || (table.Context.IsForPlan && !table.Has("demand") && heading.HasWord(Due));

    // As in "Goods In", but not "In Stock".
    private static bool NamesArrivals(Heading heading) =>
        heading.HasWord(Arrivals)
        || (heading.HasWord("in") && heading.Text.EndsWith("in", StringComparison.OrdinalIgnoreCase));

    // "In Transit W+2" arrives in the second period.
    private static IEnumerable<Finding> OfIncoming(Table table)
    {
        if (table.ColumnFor("incoming") is not { } column || !table.Has("stock"))
            return [];
        var due = table.Unexplained.FindAll(heading =>
            IsDue(table, heading) && table.Profile(heading).IsNumeric && MayBeMovement(table, heading)
            && !heading.HasWord("day", "date", "no", "id", "out", "demand", "sale")
            && !(int.TryParse(heading.Text.Where(char.IsAsciiDigit).ToArray(), out var period)
                && period > Math.Max(1, table.Context.Horizon)));
        var verdict = table.Context.IsForPlan ? Verdict.Likely : Verdict.Possible;
        var sum = due.Count == 0
            ? null
            : ColumnMatch.Of(column, ColumnForm.Sum, [.. table["incoming"]?.Parts ?? [], .. due]);
        return due.Select(heading => new Finding(heading, "may arrive in time to be sold", verdict) { Column = sum });
    }

    private static IEnumerable<Finding> OfStock(Table table, Panel? panel, List<Heading> counts)
    {
        if (table["stock"] is not { } stock || table.Across.Count > 0)
            yield break;
        var balance = new StockBalance(table, stock.Form == ColumnForm.Plain && table.Has("demand") ? panel : null);

        // What has arrived is already in a closing stock, as it is in one that was counted after the delivery.
        var hasArrivals = table.Has("period") && (CountTiming.SaysClosing(stock.Heading)
            || stock.Heading == table[CountTiming.Closing.Key]?.Heading
            || counts.Prepend(null).Any(arrivals => balance.Closes(stock.Heading, Sold, arrivals)));
        var added = hasArrivals ? [] : counts.FindAll(IsArrivals);
        var promised = counts.FindAll(heading => heading.HasWord(Promised) && !stock.Heading.HasWord("available"));
        var sum = Changed(table, stock, added, promised);

        // In a count of stock with no periods, "received" is more likely the past than the round.
        var isOfRounds = table.Has("period") || stock.Heading.HasWord("opening", "beginning", "starting");
        var verdict = isOfRounds || added.Count == 0 ? Verdict.Likely : Verdict.Possible;
        foreach (var heading in added)
            yield return new Finding(heading, "may be deliveries, which were there to sell", verdict) { Column = sum };
        foreach (var heading in promised)
            yield return new Finding(heading, "may be stock that cannot be shipped", verdict) { Column = sum };

        decimal? Sold(int row) => table.Roughly(row, "demand");

        // Where it is needed to balance the stock, its heading does not matter.
        bool IsArrivals(Heading heading) => balance.Opens(stock.Heading, Sold, heading)
            ? NamesArrivals(heading) || !balance.Opens(stock.Heading, Sold, arrivals: null)
            : NamesArrivals(heading) && !balance.FollowsArrivals(stock.Heading, Sold, heading);
    }

    private static IEnumerable<Finding> OfDemand(Table table, List<Heading> counts)
    {
        if (table["demand"] is not { Form: not ColumnForm.Running } demand || table.Across.Count > 0)
            yield break;
        var returns = counts.FindAll(heading => heading.HasWord(Returns) && !demand.Heading.HasWord("net"));
        foreach (var heading in returns)
            yield return new Finding(heading, "may be returns, which net off", Verdict.Likely)
            {
                Column = Changed(table, demand, [], returns),
            };
        foreach (var heading in counts.Where(heading => heading.HasWord(Unmet) && !demand.Heading.HasWord("demand")))
            yield return new Finding(heading, "may be demand that was not met")
            {
                Column = Changed(table, demand, [heading], []),
            };
    }

    // A column that is negative already takes itself off.
    private static ColumnMatch Changed(Table table, ColumnMatch match, List<Heading> more, List<Heading> less)
    {
        var signed = less.FindAll(heading => table.Sample.Sum(row => table.Under(heading).Roughly(row)) < 0);
        return ColumnMatch.Of(
            match.Column,
            ColumnForm.Sum,
            [.. match.Parts, .. more, .. signed],
            [.. match.Subtracted, .. less.Except(signed)]);
    }

    private static bool MayBeMovement(Table table, Heading heading) =>
        !heading.HasWord("price", "cost", "value", "amount", "rate", "time", "number", "fee", "charge")
        && !(heading.Is("receipt") && table.CountDistinct(heading) > table.Rows / 10);
}
