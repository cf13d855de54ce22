namespace ActorMarket.Input;

/// <summary>Finds the takings of whole rows: unread where a price is wanted, or under a heading for a price.</summary>
internal static class Takings
{
    private const int RowsSampled = 2000;
    private const int PairsThatTell = 5;

    private static readonly string[] Words = ["revenue", "takings", "turnover", "sales", "amount", "total", "value"];

    private static readonly string[] OtherMoney =
        ["cost", "cogs", "profit", "margin", "discount", "stock", "inventory", "unit", "qty", "quantity", "shipping"];

    public static IEnumerable<Finding> Of(Table table, Func<string, bool> isSettled)
    {
        if (table["demand"] is not { Form: not ColumnForm.Running } demand || table.ColumnFor("price") is null)
            yield break;
        if (table["price"] is { Form: ColumnForm.Plain } price
            && RisesWithUnits(table, price.Heading, price.Fit == Fit.Mapped ? PairsThatTell : 1))
            yield return Finding.AboutCells(price.Heading, "rises with the units, as a total does", Verdict.Likely)
                .Reading(table, "price", ColumnForm.Total);
        if (table.Has("price") || isSettled("price") || table.Across.Count > 0)
            yield break;

        var amounts = table.Unexplained.FindAll(heading =>
            table.Profile(heading).IsNumeric && !heading.HasWord(OtherMoney) && !MissedFigures.IsOtherThing(heading)
            && !Movements.IsNamed(heading));
        var rising = amounts.FindAll(heading =>
            RisesWithUnits(table, heading, heading.HasWord(Words) ? 1 : PairsThatTell)
            || DemandColumn.IsPriceTimes(table, heading, demand.Heading));
        if ((rising.Find(IsNamed) ?? amounts.Find(IsNamed) ?? rising.FirstOrDefault()) is not { } takings)
            yield break;

        // A unit's own price, under whatever heading, is better than one that is worked out.
        var hasPrice = table.Unexplained.Except(rising).Any(heading =>
            heading != takings && table.Profile(heading).IsNumeric
                && MissedFigures.Resembles(heading, Column.Of("price")));
        var isLikely = !hasPrice && (rising.Contains(takings) || takings.HasWord("revenue", "takings", "turnover"));
        yield return new Finding(
                takings, "may be the takings, which give the price", isLikely ? Verdict.Likely : Verdict.Possible)
            .Reading(table, "price", ColumnForm.Total);

        static bool IsNamed(Heading heading) => heading.HasWord(Words);
    }

    // Between two rows of a product with different counts, a total divided by its count is the steadier of the two.
    private static bool RisesWithUnits(Table table, Heading amount, int fewestPairs)
    {
        var pairs = Enumerable.Range(0, Math.Min(table.Rows, RowsSampled))
            .Select(row => (Row: row, Amount: table.Under(amount).Roughly(row), Units: table.Roughly(row, "demand")))
            .Where(sale => sale is { Amount: > 0, Units: > 0 })
            .GroupBy(sale => table.Text(sale.Row, "product"))
            .SelectMany(product => product.Zip(product.Skip(1)))
            .Where(pair => pair.First.Units != pair.Second.Units)
            .Select(pair => (
                Amounts: Math.Log((double)pair.First.Amount!.Value / (double)pair.Second.Amount!.Value),
                Units: Math.Log((double)pair.First.Units!.Value / (double)pair.Second.Units!.Value)))
            .ToList();

        // A few pairs must agree all but exactly.
        var slack = pairs.Count < PairsThatTell ? 0.02 : 0.5;
        var agreeing = pairs.Count(pair => Math.Abs(pair.Amounts - pair.Units) < slack * Math.Abs(pair.Units));
        return pairs.Count >= fewestPairs && agreeing >= (pairs.Count < PairsThatTell ? 0.6 : 0.75) * pairs.Count;
    }
}
