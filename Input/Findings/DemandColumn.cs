namespace ActorMarket.Input;

/// <summary>Tells from its cells whether a column headed "Sales" counts goods or money, and which way round.</summary>
internal static class DemandColumn
{
    // A ratio of two rounded figures is steady only to within this share.
    private const decimal Tolerance = 0.005m;

    private const int FarMore = 5;

    /// <summary>Takes a count of goods in place of money, where the table has one under a known heading.</summary>
    public static void Infer(Table table)
    {
        if (Doubtful(table) is not { Heading: var sales, Column: var column })
            return;
        var isMoney = table.Profile(sales).IsMoney;
        var factor = Factor(table, sales);
        if (table.UnreadCounts.Find(count => count.Is(column.Weak) && (isMoney || count == factor)) is not { } named)
            return;
        table.Take("demand", named);
        table.Report(Verdict.Settled, $"{sales} looks like money, so demand was read from {named}.");
    }

    /// <param name="usualPrice">The scenario's, for a table that has none.</param>
    public static IEnumerable<Finding> Of(Table table, decimal? usualPrice)
    {
        // A ledger counts what leaves the shelf as negative.
        if (table["demand"] is { Form: ColumnForm.Plain } plain
            && table.Sample.Select(row => table.Roughly(row, "demand")).ToList() is var counts
            && counts.Count(count => count < 0) > Math.Max(1, 2 * counts.Count(count => count > 0)))
            yield return Finding.AboutCells(plain.Heading, "is mostly negative, as in a ledger", Verdict.Likely) with
            {
                Column = ColumnMatch.Of(plain.Column, ColumnForm.Sum, [], plain.Heading),
            };

        // A currency is refused with its line, for any heading.
        if (Doubtful(table) is not { Heading: var sales } demand || table.Profile(sales).HasCurrency)
            yield break;
        var (factor, hasCents) = (Factor(table, sales), table.Profile(sales).HasCents);
        var sign = hasCents ? "most of it has decimals"
            : factor is not null ? $"it is {factor} times a price"
            : SignOfMoney(table, sales, usualPrice);
        if (sign is null)
            yield break;
        var verdict = factor is null ? Verdict.Unresolved : Verdict.Likely;
        var remedy = factor is null ? ", so name their column with columns: {demand: HEADING}" : "";
        yield return Finding.About(demand, $"looks like money: {sign}. Demand is in units{remedy}", verdict) with
        {
            Column = factor is null ? null : ColumnMatch.Of(demand.Column, ColumnForm.Plain, [factor]),
        };
    }

    /// <summary>Whether an amount is a count times the row's price, or one that is the same for each product.</summary>
    public static bool IsPriceTimes(Table table, Heading amount, Heading count)
    {
        var rows = table.Sample.Where(row => Number(table, row, count) > 0).ToList();
        if (rows.Count < 2 || rows.TrueForAll(row => Ratio(row) <= 1))
            return false;
        if (table.Has("price") && rows.TrueForAll(row => IsNear(Ratio(row), table.Roughly(row, "price") ?? 0)))
            return true;
        var products = rows.GroupBy(row => table.Text(row, "product")).ToList();
        return products.Exists(product => product.DistinctBy(row => Number(table, row, count)).Count() > 1)
            && products.TrueForAll(product => product.All(row => IsNear(Ratio(row), Ratio(product.First()))));

        decimal Ratio(int row) => Number(table, row, amount) / Number(table, row, count);
    }

    public static bool IsNear(decimal left, decimal right) => Math.Abs(left - right) <= Tolerance * Math.Abs(right);

    private static ColumnMatch? Doubtful(Table table) =>
        table["demand"] is { Fit: Fit.Weak } demand && !demand.Heading.HasWord("unit", "qty", "pcs", "forecast")
            ? demand
            : null;

    private static Heading? Factor(Table table, Heading sales) =>
        table.UnreadCounts.Find(count => IsPriceTimes(table, sales, count));

    private static string? SignOfMoney(Table table, Heading sales, decimal? usualPrice)
    {
        if (IsMultipleOfPrice(table, sales, usualPrice))
            return "it is always a multiple of the price";
        var stock = table.Sample.Sum(row => table.Roughly(row, "stock") ?? 0);
        if (stock > 0 && Total(sales) > FarMore * stock)
            return $"it is over {FarMore} times {table["stock"]!.Heading}";

        // A whole shop's takings are reported beside its footfall.
        var visits = table.Unexplained.Find(heading => heading.Is("customers", "transactions", "footfall", "visitors"));
        return visits is not null && !table.Has("product") && Total(sales) > FarMore * Total(visits)
            ? $"it is over {FarMore} times {visits}"
            : null;

        decimal Total(Heading heading) => table.Sample.Sum(row => Number(table, row, heading));
    }

    private static decimal Number(Table table, int row, Heading heading) => table.Under(heading).Roughly(row) ?? 0;

    private static bool IsMultipleOfPrice(Table table, Heading sales, decimal? usualPrice)
    {
        var sold = table.Sample
            .Select(row => (
                Amount: Number(table, row, sales),
                Price: (table.Has("price") ? table.Roughly(row, "price") : usualPrice) ?? 0))
            .Where(sale => sale.Amount > 0 && sale.Price > 1)
            .Distinct()
            .ToList();

        // One count in p is a multiple of p by chance. Together they must be less likely than one in a thousand.
        return sold.TrueForAll(sale => sale.Amount % sale.Price == 0)
            && sold.Sum(sale => Math.Log10((double)sale.Price)) > 3;
    }
}
