namespace ActorMarket.Input;

/// <summary>Picks the files of sales out of a user's exports.</summary>
internal static class SalesFinder
{
    /// <summary>Null where the files are of a snapshot, or there are none.</summary>
    public static TableDraft? Take(ExportPile pile)
    {
        var drafts = pile.Each(export => SalesDraft.Open(export, pile.Left)).ToList();

        // Where nothing is whole and nothing is a snapshot, the user must finish the likeliest table.
        var best = drafts.Where(draft => draft.IsComplete || !drafts.Exists(IsSnapshot)).MaxBy(Likelihood);
        if (best is null)
            return null;

        var files = pile.TakeWithItsLike(best);
        while (true)
        {
            var isBest = files is [var only] && only == best.Export;
            var sales = isBest ? best : SalesDraft.Open(Export.Together(files), pile.Left);
            SalesDraft.InferRows(sales);
            if (files is [_] || Overlap(sales) is not { } overlap)
                return sales;

            // Other figures for the same stores and periods, under a bare "Qty", may be the stock.
            var later = files.Find(file => file.Source.Place == overlap.Location.File)!;
            files.Remove(later);
            pile.Explain(later.Source, overlap.Message);
            if (IsBareCount(sales) && !files.Exists(later.MostlyRepeats) && SharesMostPeriods(later, files[0]))
                pile.Left.Add(later);
        }
    }

    private static (bool, bool, bool, bool, int, int) Likelihood(TableDraft draft) => (
        draft.IsComplete,
        draft.Table.Has("stock") || !draft.Export.IsNamedStock,
        draft.Knows("demand"),
        !IsBareCount(draft),
        draft.Table.Under("period")?.Values.Count ?? 0,
        draft.Table.Rows);

    private static bool IsBareCount(TableDraft draft) =>
        draft.Table["demand"]?.Heading.Is("units", "qty", "quantity") != false;

    private static bool IsSnapshot(TableDraft draft) =>
        (draft.Table.Has("store") && (draft.Table.Has("stock") || draft.Table.Has("latitude")))
        || (draft.Knows("store") && !draft.Table.Has("period"));

    // The next month's sales, with one week in both, are no stock.
    private static bool SharesMostPeriods(Export later, Export sales)
    {
        var (own, theirs) = (PeriodsOf(later), PeriodsOf(sales));
        return 2 * own.Count(theirs.Contains) > own.Count;

        static HashSet<string> PeriodsOf(Export export) => SalesDraft.Open(export, []).Table.Names("period");
    }

    private static InputException? Overlap(TableDraft sales)
    {
        try
        {
            if (sales.Panels.Of(every: null) is { } panel)
                FileOverlap.Refuse(panel, RepeatedRows.HasReceipts(panel.Table) || panel.HasClockTimes);
            return null;
        }
        catch (InputException overlap)
        {
            return overlap;
        }
    }
}
