using static ActorMarket.Model.Phrases;

namespace ActorMarket.Input;

/// <summary>Which stores and products a history has, held against the scenario's list of stores.</summary>
internal static class HistoryStores
{
    /// <summary>Stock that never sold has no row of sales, and is all excess.</summary>
    /// <param name="isStated">Whether the user has said what an absent row means.</param>
    public static List<Line> Lines(Panel sales, StockTable? stock, AbsentRow absent, bool isStated)
    {
        var unsold = stock?.Panel.Lines.Where(line => !sales.Has(line) && HasFigure(line)).ToList() ?? [];
        if (stock is null || absent == AbsentRow.NoSales || stock.Table.Context.IsForPlan || unsold.Count == 0)
            return [.. sales.Lines, .. unsold];

        var cause = $"as they have stock but no row of sales: {Some(unsold.ConvertAll(line => line.Id))}";
        if (isStated)
            stock.Table.Report(Verdict.Settled, $"Left out, {cause}.");
        else
            sales.Table.Report(new Finding(
                Verdict.Likely, $"some would be left out, {cause}", stock.Panel.FirstRowOf(unsold[0]))
            {
                Setting = "absent: no-sales",
                Confirmation = "absent: closed",
            });
        var units =
            unsold.SelectMany(line => stock.Panel.RowsOf(line)).Sum(row => stock.Table.Roughly(row, "stock") ?? 0);
        stock.Table.Context.LeftOut.Add(
            new Omission($"{Counted(unsold.Count, "retailer")} with no row of sales", units, 0));
        return [.. sales.Lines];

        bool HasFigure(Line line) => stock.IsBlankNone || stock.Stock.Sum(stock.Panel.RowsOf(line)) is not null;
    }

    /// <summary>The scenario's stores, which must include the history's.</summary>
    /// <param name="inHistory">Each store, with the place of its first row.</param>
    /// <param name="given">The settings that the history has.</param>
    public static List<RetailerEntry> Entries(
        Mapping root, List<(string Id, Location At)> inHistory, HashSet<string> given, ReadingContext context)
    {
        var stores = RetailerReader.Entries(
            root, context, inHistory.Select(store => (store.Id, new Mapping(store.At, []))), given);
        var unused = stores.Select(store => store.Id).ToHashSet();
        foreach (var (id, at) in inHistory.Where(store => !unused.Remove(store.Id)))
        {
            var padded = stores.Find(store => store.Id.TrimStart('0') == id.TrimStart('0'));
            throw new InputException(at, padded is null
                ? Unknown("store", id, stores.Select(store => store.Id))
                : $"the store {Quote(id)} is {Quote(padded.Id)} at {padded.Own.At}. Leading zeros count; "
                    + "a spreadsheet may have dropped them.");
        }
        if (unused.Count > 0)
            context.Report(
                Verdict.Possible,
                "left out, as the history has no row for them: "
                    + $"{Some([.. stores.Select(store => store.Id).Where(unused.Contains)])}.",
                root.Require("history").Node.At);
        return stores;
    }

    public static void QuestionSharedStock(IEnumerable<RetailerEntry> withSeveralProducts, ReadingContext context)
    {
        if (withSeveralProducts
            .FirstOrDefault(store => store.Own["stock"] is not null && store.Overrides?["stock"] is null)
            is { } store)
            context.Report(
                Verdict.Unresolved,
                $"{Quote(store.Id)} has one stock but several products, and each would be given all of it. Give "
                    + "the history a stock for each product, with stock: FILE; or add ordering: moving-average to it. "
                    + "If each product does have that stock, say so with overrides: "
                    + $"{{{Yaml.Written(store.Id)}: {{stock: N}}}}.",
                store.Own.At);
    }

    /// <summary>Finds the mark of a log of single sales, each with its own time.</summary>
    public static void QuestionLoneStores(Panel sales, bool isSettled)
    {
        // A store with a row in every period shows that they are true periods, which is all that a plan needs.
        if (sales.Table.Under("store")?.Varies != true
            || (sales.Table.Context.IsForPlan
                && sales.Lines.Any(line => sales.RowsOf(line).Count >= sales.Rounds.Count)))
            return;

        // The first store of each round, and whether it has another.
        var (first, isShared) = (new string?[sales.Rounds.Count], new bool[sales.Rounds.Count]);
        var lone = sales.Rounds.Count;
        foreach (var line in sales.Lines.TakeWhile(_ => lone > sales.Rounds.Count / 2))
        {
            foreach (var row in sales.RowsOf(line))
            {
                var round = sales.RoundOf(row);
                if (!isShared[round] && (first[round] ??= line.Store) != line.Store)
                    (isShared[round], lone) = (true, lone - 1);
            }
        }
        if (lone > sales.Rounds.Count / 2)
            sales.Table.Report(
                isSettled ? Verdict.Possible : Verdict.Unresolved,
                $"{Grouped(lone)} of {Grouped(sales.Rounds.Count)} periods have one store alone, with nobody to "
                    + "trade with. To add the rows up, give the history every: day, week, month or quarter."
                    + (isSettled ? "" : " To keep them as they are, give it absent: no-sales or absent: closed."));
    }
}
