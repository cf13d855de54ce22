using static ActorMarket.Model.Phrases;

namespace ActorMarket.Input;

/// <summary>
/// The lines of a scenario that names no history: with one stock and a law of demand, or with series.
/// </summary>
internal static class WrittenLines
{
    /// <param name="stock">A count that takes the place of the scenario's stock.</param>
    public static ChainLines Read(Mapping root, Field? stock, ChainOptions options, ReadingContext context)
    {
        // What a flag gives, the scenario need not.
        string[] given =
            [.. new[] { stock is null ? null : "stock", options.Forecast is null ? null : "demand" }.OfType<string>()];
        var zeros = Mapping.Of(root.At, given.Select(key => (key, (Node)new Number(root.At, 0))));
        var defaults = (root["defaults"]?.Mapping() ?? Mapping.Of(root.At)).Over(zeros);
        var entries = RetailerReader.Entries(Mapping.Of(root.At, ("defaults", defaults)).Over(root), context);
        var retailers = entries.ConvertAll(entry => RetailerReader.Read(entry, context));
        var lines = retailers.ConvertAll(retailer => new Line(retailer.Spec.Store, retailer.Spec.Line?.Product));

        // Stock that carries over is what the first round began with, and says nothing of today's.
        if (stock is null && (context.CarriesOver || IsStandIn("stock", spec => spec.Stock)))
            throw LatestStock.NoCount;
        if (options.Forecast is null && IsStandIn("demand", spec => spec.Demand))
            throw new InputException(
                ChainReader.Flag,
                "no file has sales or demand, and one default for all is no forecast. Pass your own with "
                    + "--forecast FILE.");

        var rounds = retailers.SelectMany(retailer => retailer.Spec.SeriesLengths).DefaultIfEmpty().Min();
        var calendar = rounds == 0 ? null : CalendarOf(root["periods"], rounds, context.Horizon);
        var history = new History(
            calendar?.Timeline
                ?? new([], [.. Enumerable.Range(0, context.Horizon).Select(i => new Period(Timeline.Unnamed, i))]),
            retailers.ConvertAll(retailer => new LineHistory(Past(retailer.Spec.Demand), Past(retailer.Spec.Stock))))
        {
            SoldOut = SoldOut.AsSold,
        };
        if (stock is null)
            return new ChainLines(
                [
                    .. lines.Zip(
                        retailers, (line, own) => LineOf(line, own, Stated(own, rounds, options.TakesLastCount))),
                ],
                history,
                calendar,
                rounds == 0 || retailers.TrueForAll(retailer => retailer.Spec.Stock is FixedQuantity)
                    ? "Stock is the figure that the scenario or its table gives. It has no date, and is "
                        + "taken as today's."
                    : "Stock is the last in each "
                        + $"series{(options.TakesLastCount ? "" : ", less that period's demand")}.");

        var table =
            StockTable.Read(stock, every: null, KnownNames.Of(lines), sales: null, context with { Folder = "" });
        if (table.Panel.Lines.Except(lines).Select(line => line.Id).ToList() is [_, ..] strangers)
            table.Table.Report(Verdict.Possible, $"left out, as the scenario does not have them: {Some(strangers)}.");
        var latest = LatestStock.Of(table, calendar);
        var counted = lines.Zip(entries, (line, entry) =>
        {
            var own = RetailerReader.Read(entry with { Own = entry.Own.Over(table.TermsOf(line)) }, context);
            return LineOf(line, own with { Spec = latest.WithIncoming(own.Spec, line) }, latest.Of(line, usual: null));
        }).ToList();
        var basis = latest.Explain();
        table.Panel.Close();
        return new ChainLines(counted, history, calendar, basis) { Tables = [table.Table] };

        // One figure for every row of a table that lacks the column, as 'init --from' writes it.
        bool IsStandIn(string key, Func<RetailerSpec, Quantity> quantity) =>
            context.Tables.Exists(read => read.Used.ContainsKey("id"))
                && !context.Tables.Exists(read => read.Used.ContainsKey(key))
            && retailers.Select(retailer => quantity(retailer.Spec)).Distinct().Take(2).ToList() is [FixedQuantity];

        double[] Past(Quantity quantity) =>
            quantity is SeriesQuantity series
                ? [.. series.Values.Take(rounds).Select(units => (double)units.Count)]
                : LineHistory.Unknown(rounds);
    }

    private static ChainLine LineOf(Line line, LocatedRetailer retailer, CountedStock? count) =>
        new(line, retailer, retailer.Spec.Demand is SeriesQuantity ? null : retailer.Spec.Demand, count);

    private static CountedStock Stated(LocatedRetailer retailer, int rounds, bool takesLastCount) =>
        new((retailer.Spec.Stock, retailer.Spec.Demand) switch
        {
            (FixedQuantity stated, _) => stated.Units,
            (SeriesQuantity series, _) when takesLastCount => series.Values[rounds - 1],
            (SeriesQuantity series, var demand) =>
                series.Values[rounds - 1].Over(demand.At(new RoundNumber(rounds), 0)),
            _ => throw new InputException(
                retailer.At,
                $"the stock of {Quote(retailer.Spec.Id.Name)} is drawn at random, so there is nothing to "
                    + "ship. Give one number, or pass a count with --stock FILE."),
        });

    private static SalesCalendar CalendarOf(Field? periods, int rounds, int horizon)
    {
        var labels = periods?.Items().Take(rounds).ToList() ?? [];
        var isDated = labels.Count == rounds && Periods.CanRead(labels.ConvertAll(label => label.Text()), dates: null);
        var stamps = isDated
            ? Periods.Read(labels, every: null, dates: null)
            :
            [
                .. Enumerable.Range(1, rounds)
                    .Select(n => new Stamp(n, n, labels.ElementAtOrDefault(n - 1)?.Identifier() ?? $"{n}")),
            ];
        return new SalesCalendar(stamps, stamps, every: null, heading: null, horizon);
    }
}
