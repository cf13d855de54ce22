using ActorMarket.Platform;

namespace ActorMarket.Lab;

/// <summary>Some orders that one retailer might place, the others' staying as they are.</summary>
internal sealed record Alternatives(int Retailer, ValueArray<Units> Orders);

/// <summary>
/// Each retailer chooses one number, its order, and all then report the truth to the market's mechanism. Every order is
/// tried on the same draws. Thread-safe.
/// </summary>
internal abstract class OrderingGame(ProductMarket market, DemandSample sample, ValueArray<Newsvendor> alone)
{
    private readonly RoundTerms?[] _terms = new RoundTerms?[sample.Rounds.Count];

    public ProductMarket Market => market;

    public DemandSample Sample => sample;

    public ValueArray<Newsvendor> Alone => alone;

    /// <summary>Whether an owner's profit is known to have but one peak.</summary>
    public abstract bool HasOnePeak { get; }

    /// <summary>How many steps of <see cref="GradientPlay"/> to average, and the fewest draws for each.</summary>
    public abstract (int Steps, int FewestDraws) Pace { get; }

    protected ValueArray<RetailerSpec> Specs => market.Scenario.Retailers;

    /// <param name="isOwned">Whether each order is chosen for the good of all. The mechanism must then be VCG.</param>
    public static OrderingGame Of(World world, DemandSample sample, ValueArray<Newsvendor> alone, bool isOwned = false)
    {
        var market = world.WithDrawsFrom(sample.Seed).Whole;
        return world.Scenario.CarriesOver
            ? new LevelGame(market, sample, alone, isOwned)
            : new NewsvendorGame(market, sample, alone);
    }

    public OrderingGame OnFewerDraws() => On(market, sample.Fewer(), alone);

    /// <summary>Searches each product's market by itself, so that no search depends on how another goes.</summary>
    public SearchedOrders ByMarket(
        ValueArray<Units> start,
        string stage,
        StudyControl control,
        Func<OrderingGame, ValueArray<Units>, StudyControl, SearchedOrders> search)
    {
        var members = market.PositionsByPart;
        var found = members.Count < 2 * control.Threads
            ? [.. members.Select((_, part) => Search(part, control))]
            : control.Map($"{stage}: product", members.Count, part => Search(part, control.Within));
        var orders = start.ToArray();
        foreach (var (member, order) in members.SelectMany(own => own).Zip(found.SelectMany(own => own.Orders)))
            orders[member] = order;
        return new SearchedOrders([.. orders], found.All(own => own.IsSettled))
        {
            MayBeLocal = found.Any(own => own.MayBeLocal),
        };

        SearchedOrders Search(int part, StudyControl within) =>
            search(PartAt(part), [.. members[part].Select(i => start[i])], within);
    }

    public bool CanTrade(int retailer) => RegionOf(retailer, market).Count > 1;

    /// <summary>The most that one unit can change anyone's takings by.</summary>
    public double DearestSaleNear(int retailer) => RegionOf(retailer, market).Select(i => Specs[i])
        .Max(spec => spec.HighestPrice + spec.Penalty + spec.Inventory.HoldingCost + spec.Inventory.DisposalCost)
        .AsDouble();

    public double MeanTotalProfit(ValueArray<Units> orders, StudyControl control) =>
        control.Quietly.Map("draw", sample.Count, TotalProfits(orders, [.. Enumerable.Range(0, orders.Count)]))
            .Average();

    /// <summary>The least change of order that a best response tries.</summary>
    public abstract long LeastChange(int retailer);

    /// <summary>The largest order worth trying.</summary>
    public abstract Units MostUseful(int retailer, ValueArray<Units> orders);

    /// <summary>For a draw, the profit of each retailer asked about at each of its alternatives.</summary>
    public abstract Func<int, double[][]> Profits(ValueArray<Units> orders, IReadOnlyList<Alternatives> asked);

    /// <summary>For a draw, what one region's retailers and the platform earn together.</summary>
    public abstract Func<int, double> TotalProfits(ValueArray<Units> orders, ValueArray<int> region);

    /// <summary>For a draw, how everyone fares.</summary>
    public abstract Func<int, OrderOutcome> Outcomes(Regime regime, ValueArray<Units> orders);

    protected static ValueArray<int> RegionOf(int retailer, ProductMarket market) =>
        market.Network.Regions[market.RegionOf[retailer]];

    protected OrderingGame PartAt(int part)
    {
        var members = market.PositionsByPart[part];
        return On(market.Parts[part], sample.Only(members), [.. members.Select(i => alone[i])]);
    }

    /// <summary>The same game, for other retailers or draws.</summary>
    protected abstract OrderingGame On(ProductMarket part, DemandSample draws, ValueArray<Newsvendor> ifAlone);

    protected RoundTerms TermsOf(int round) =>
        _terms[round] ??= market.Draws.TermsFor(sample.Rounds[round].Round, sample.Rounds[round].Demands);
}
