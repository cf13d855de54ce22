namespace ActorMarket.Model;

/// <summary>
/// What a chain's files say of the past, with what is missing left missing. A simulation and a plan are both made from
/// it, and each fills the gaps in its own way.
/// </summary>
internal sealed record History(Timeline Timeline, IReadOnlyList<LineHistory> Lines)
{
    public AbsentRow Absent { get; init; }

    /// <summary>Null where the user has not said.</summary>
    public SoldOut? SoldOut { get; init; }

    /// <summary>Whether it has sales, which stop at the stock, and not demand, which often passes it.</summary>
    public bool IsCutOffByStock()
    {
        long equal = 0, above = 0;
        foreach (var (sold, stock) in Lines)
        {
            for (var t = 0; t < sold.Length; t++)
                (equal, above) = (equal + (sold[t] == stock[t] ? 1 : 0), above + (sold[t] > stock[t] ? 1 : 0));
        }

        return SoldOut is { } stated ? stated == Model.SoldOut.Estimate : equal > 3 * above;
    }
}

/// <summary>One store's past in one product, by period. NaN stands where the files say nothing.</summary>
/// <param name="Stock">What there was to sell, before the period's sales.</param>
internal sealed record LineHistory(double[] Sold, double[] Stock)
{
    /// <summary>Empty where the files have no prices.</summary>
    public Money?[] Prices { get; init; } = [];

    public static double[] Unknown(int periods)
    {
        var figures = new double[periods];
        Array.Fill(figures, double.NaN);
        return figures;
    }
}

/// <summary>What it means that a line has no row of sales for a period.</summary>
internal enum AbsentRow
{
    /// <summary>It has neither stock nor demand.</summary>
    Closed,

    /// <summary>It was open, and sold nothing.</summary>
    NoSales,
}

/// <summary>What demand is taken to be in a period whose sales equal its stock.</summary>
internal enum SoldOut
{
    AsSold,
    Estimate,
}
