namespace ActorMarket.Lab;

/// <summary>The reports worth trying for one member of a ring.</summary>
internal sealed class ReportRange
{
    private const int Steps = 4;

    private readonly Lies _lies;
    private readonly Units _demand;

    public ReportRange(Counterfactual round, ValueArray<int> ring, int member, Lies lies)
    {
        var facts = round.Draw.Facts;
        (Truth, _lies, _demand) = (round.Draw.Types[member].Truth, lies, facts[member].Demand);
        DearestSale = facts.Max(own => own.ValueOfSale);

        // A partner may ask for its whole demand.
        var wanted = round.Market.Network.Regions[round.Market.RegionOf[member]].Where(other => other != member)
            .Sum(other => ring.Contains(other)
                ? facts[other].Demand
                : facts[other].NeedOf(round.Reports[other]?.Stock ?? facts[other].Demand));
        var widest = _demand + wanted + new Units(1);
        MostStock = Units.Min(Units.MaxPerRetailer, widest > Truth.Stock ? widest : Truth.Stock);
    }

    public Report Truth { get; }

    /// <summary>Nobody could take more than this leaves it to offer.</summary>
    public Units MostStock { get; }

    public Money DearestSale { get; }

    /// <summary>How many reports <see cref="Every"/> gives, at most.</summary>
    public double Count => 2.0 * (MostStock.Count + 1) - _demand.Count;

    /// <summary>Every stock, with the two salvage values that can be best for one retailer alone.</summary>
    public List<Report> Every => Of(Enumerable.Sequence(0, MostStock.Count, 1), [Truth.Salvage, Money.Zero]);

    /// <summary>
    /// The truth, staying out, asking for everything, and offering its own excess or all that is wanted.
    /// </summary>
    public List<Report> Corners => field ??= Of(
        [Truth.Stock.Count, _demand.Count, 0, MostStock.Count], [Truth.Salvage, Money.Zero]);

    /// <summary>The corners, the first unit of each lie, and a spread between them.</summary>
    public List<Report> Marks => field ??=
    [
        .. Corners
            .Concat(Of(Near(Truth.Stock).Concat(Near(_demand)), [Truth.Salvage, Money.Zero]))
            .Concat(Of(Spread(0, _demand.Count).Concat(Spread(_demand.Count, MostStock.Count)), [Money.Zero]))
            .Concat(Of(Spread(_demand.Count, Truth.Stock.Count), [Truth.Salvage]))
            .Concat(Of([Truth.Stock.Count], [.. Spread(0, DearestSale.Ticks).Select(ticks => new Money(ticks))]))
            .Distinct(),
    ];

    public bool Allows(Report report) => report.IsValid && _lies switch
    {
        Lies.Stock => report == Truth with { Stock = report.Stock },
        Lies.Salvage => report == Truth with { Salvage = report.Salvage },
        _ => true,
    };

    private static long[] Near(Units stock) => [stock.Count - 1, stock.Count + 1];

    private static IEnumerable<long> Spread(long low, long high) =>
        Enumerable.Range(1, Steps - 1).Select(step => low + (high - low) * step / Steps);

    // Only a seller's salvage value is read.
    private List<Report> Of(IEnumerable<long> stocks, Money[] salvages) =>
    [
        .. stocks
            .SelectMany(_ => salvages, (stock, salvage) => Truth with
            {
                Stock = new Units(stock),
                Salvage = stock > _demand.Count && _lies != Lies.Stock ? salvage : Truth.Salvage,
            })
            .Where(Allows)
            .Distinct(),
    ];
}
