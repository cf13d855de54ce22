namespace ActorMarket.Simulation.Input;

/// <summary>Tells from its cells whether a column headed "Sales" counts goods or money.</summary>
internal static class DemandColumn
{
    // A ratio of two rounded figures is steady only to within this share.
    private const decimal Tolerance = 0.005m;

    private const int FarMore = 5;

    /// <summary>Takes a count of goods in place of money where the table has one. Otherwise it says so.</summary>
    /// <param name="usualPrice">The scenario's, for a table that has none.</param>
    public static void Settle(Table table, decimal? usualPrice)
    {
        if (table["demand"] is not { Fit: Fit.Weak, Heading: var sales, Column: var column })
            return;
        if (sales.HasWord("unit", "qty", "pcs"))
            return;
        var hasCents = HasCents(table, sales);
        var hasCurrency = NumberSpelling.ShowsCurrency(sales.Text)
            || table.Sample.Any(row => NumberSpelling.ShowsCurrency(row[sales.Index]));

        var counts = table.Unexplained.FindAll(heading => IsCount(table, heading));
        var factor = counts.Find(count => IsPriceTimes(table, sales, count));
        var named = counts.Find(count => count.Is(column.Weak) && (hasCents || hasCurrency || count == factor));
        if (named is not null)
        {
            table.Take("demand", named);
            table.Note($"{sales} looks like money, so demand was read from {named}.");
            return;
        }

        // A currency is refused with its line, for any heading.
        if (hasCurrency)
            return;
        var remedy = $"Name the column of units with columns: {{demand: {factor?.AsYaml() ?? "HEADING"}}}, "
            + $"or confirm this one with columns: {{demand: {sales.AsYaml()}}}.";
        if (hasCents)
            throw new InputException(
                table.HeaderAt, $"{sales} looks like money, as most of it has decimals. Demand is in units. {remedy}");
        var sign = factor is null ? SignOfMoney(table, sales, usualPrice) : $"it is {factor} times a price";
        if (sign is not null)
            table.Warn($"{sales} is read as demand, but looks like money: {sign}. {remedy}");
    }

    /// <summary>Whether most of a column's amounts have decimals.</summary>
    public static bool HasCents(Table table, Heading heading)
    {
        var amounts = table.Sample.Select(row => Number(row, heading)).Where(amount => amount > 0).ToList();
        return 2 * amounts.Count(amount => !decimal.IsInteger(amount)) > amounts.Count;
    }

    private static string? SignOfMoney(Table table, Heading sales, decimal? usualPrice)
    {
        if (IsMultipleOfPrice(table, sales, usualPrice))
            return "it is always a multiple of the price";
        if (table["stock"] is { } stock && Total(stock.Heading) > 0 && Total(sales) > FarMore * Total(stock.Heading))
            return $"it is over {FarMore} times {stock.Heading}";

        // A whole shop's takings are reported beside its footfall.
        var visits = table.Unexplained.Find(heading => heading.Is("customers", "transactions", "footfall", "visitors"));
        return visits is not null && !table.Has("product") && Total(sales) > FarMore * Total(visits)
            ? $"it is over {FarMore} times {visits}"
            : null;

        decimal Total(Heading heading) => table.Sample.Sum(row => Number(row, heading));
    }

    private static decimal Number(RawRow row, Heading? heading) =>
        heading is null ? 0 : NumberSpelling.Roughly(row[heading.Index]) ?? 0;

    private static bool IsCount(Table table, Heading heading) =>
        table.HoldsNumbers(heading) && table.Sample.All(row => decimal.IsInteger(Number(row, heading)));

    // The price is the row's own, or else one that stays the same for each product.
    private static bool IsPriceTimes(Table table, Heading sales, Heading count)
    {
        var rows = table.Sample.Where(row => Number(row, count) > 0).ToList();
        if (rows.Count < 2 || rows.TrueForAll(row => Number(row, sales) <= Number(row, count)))
            return false;
        if (table["price"]?.Heading is { } price && rows.TrueForAll(row => IsNear(Ratio(row), Number(row, price))))
            return true;
        var products = rows.GroupBy(row => table.Text(row, "product")).ToList();
        return products.Exists(product => product.DistinctBy(row => Number(row, count)).Count() > 1)
            && products.TrueForAll(product => product.All(row => IsNear(Ratio(row), Ratio(product.First()))));

        decimal Ratio(RawRow row) => Number(row, sales) / Number(row, count);
    }

    private static bool IsMultipleOfPrice(Table table, Heading sales, decimal? usualPrice)
    {
        var price = table["price"]?.Heading;
        var sold = table.Sample
            .Select(row => (Amount: Number(row, sales), Price: price is null ? usualPrice ?? 0 : Number(row, price)))
            .Where(sale => sale.Amount > 0 && sale.Price > 1)
            .Distinct()
            .ToList();

        // One count in p is a multiple of p by chance. Together they must be less likely than one in a thousand.
        return sold.TrueForAll(sale => sale.Amount % sale.Price == 0)
            && sold.Sum(sale => Math.Log10((double)sale.Price)) > 3;
    }

    private static bool IsNear(decimal left, decimal right) => Math.Abs(left - right) <= Tolerance * Math.Abs(right);
}
