using System.Text.Json.Serialization;
using ActorMarket.Mechanisms;

namespace ActorMarket.Lab;

/// <summary>One retailer's orders, and its expected profit for a round with each.</summary>
/// <param name="Equilibrium">Null where best responses did not settle.</param>
/// <param name="CentralProfit">With each shipment's margin split equally between its two ends.</param>
/// <param name="EquilibriumProfit">With its side payments, and so with any subsidy.</param>
public sealed record RetailerOrders(
    RetailerId Id,
    Units Alone,
    Units Central,
    Units? Equilibrium,
    Estimate AloneProfit,
    Estimate CentralProfit,
    Estimate? EquilibriumProfit);

/// <summary>What to ask of an <see cref="OrderStudy"/>.</summary>
public sealed record OrderOptions
{
    /// <summary>To choose orders on, and as many fresh ones to score them on; null to suit the market's size.</summary>
    public int? Draws { get; init; }

    /// <summary>Look for the best posted price, and study that in place of the scenario's mechanism.</summary>
    public bool FindPrice { get; init; }

    /// <summary>Take a history's periods with neither stock nor demand as open, with a demand of 0.</summary>
    public bool NeverClosed { get; init; }
}

/// <summary>
/// What retailers would order before demand is known: alone, under one owner, and in equilibrium under the scenario's
/// mechanism with everyone truthful. The scenario's stocks and strategies play no part. Where stock carries over, an
/// order is the level that a retailer orders up to in every round, and a draw is an episode.
/// </summary>
/// <param name="Draws">How many independent draws the orders were scored on.</param>
/// <param name="Totals">There are none for an equilibrium that was not found.</param>
public sealed record OrderStudy(
    string Mechanism,
    EquilibriumStatus Status,
    int Draws,
    ValueArray<RetailerOrders> Retailers,
    ValueArray<OrderTotals> Totals,
    ValueArray<OrderRegret> Regrets)
{
    private const int MostDraws = 40_000;
    private const int FewestDraws = 800;

    // Where stock carries over. A shop alone is cheap to play, and its profit is flat near the best level.
    private const int MostRounds = 200_000;
    private const int RoundsAlone = 50_000;
    private const int RoundsAloneInAll = 1_000_000;
    private const int FewestEpisodes = 40;

    /// <summary>How many of the fresh draws the regrets are from.</summary>
    public int RegretDraws { get; init; }

    /// <summary>
    /// True where an owner might do better than the central orders: its profit may have several peaks, or the search
    /// was still climbing when it stopped.
    /// </summary>
    public bool CentralMayBeLocal { get; init; }

    /// <summary>Where stock carries over, the rounds that count in each draw scored. Otherwise null.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? Episode { get; init; }

    /// <summary>Where stock carries over, the rounds played before those, and not counted. Otherwise null.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? WarmUp { get; init; }

    /// <summary>The earlier half of a history; null for any other scenario.</summary>
    public RoundRange? FittedOn { get; init; }

    /// <summary>The later half of a history; null for any other scenario.</summary>
    public RoundRange? ScoredOn { get; init; }

    /// <summary>Over both halves of a history, how often a retailer was taken as closed for a period.</summary>
    public int ClosedPeriods { get; init; }

    /// <summary>The best price found, where one was looked for.</summary>
    public Money? PostedPrice { get; init; }

    /// <summary>
    /// Whether that price brings about the central orders: each to within a unit or a tenth of its demand's standard
    /// deviation, and their profit to within the retailers' tolerances.
    /// </summary>
    public bool? PriceCoordinates { get; init; }

    public ValueArray<TriedPrice> Prices { get; init; }

    /// <exception cref="ArgumentException">No demand is uncertain, or no order would be too large.</exception>
    public static OrderStudy Run(World world, OrderOptions options, StudyControl control)
    {
        OrderingChecks.Require(world);
        var count = options.Draws ?? UsualDraws(world);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(count);
        var fitting = DemandSample.ForFitting(world, count, options.NeverClosed, control);
        var fresh = DemandSample.ForScoring(world, count, options.NeverClosed, control);
        var alone = Newsvendor.AllOf(world, ForEachAlone(world, fitting, control), control);
        var aloneOrders = alone.Select(own => own.Order).ToValueArray();

        var vcg = OrderingGame.Of(Owned(world, Ties.IdOrder), fitting, alone, isOwned: true);
        var central = vcg.ByMarket(
            aloneOrders, "central", control, (game, start, within) => new CentralOrders(game, within).Find(start));
        var posted = options.FindPrice ? PriceSearch.Find(world, vcg, central.Orders, control) : null;
        var market = posted?.World ?? world;
        var equilibrium = market.Mechanism is Vcg && !world.Scenario.CarriesOver
            ? central
            : OrderingGame.Of(market, fitting, alone).ByMarket(central.Orders, "equilibrium", control, EquilibriumFrom);

        var freshMarket = OrderingGame.Of(market, fresh, alone);
        var check = EquilibriumCheck.Of(equilibrium, freshMarket, control);

        // By lottery, or a retailer's share of the owner's profit would depend on its name.
        var owner = OrderingGame.Of(Owned(world, Ties.Lottery), fresh, alone);
        var ifAlone = new OrderOutcomes(Regime.Alone, aloneOrders, owner, control);
        var ifCentral = new OrderOutcomes(Regime.Central, central.Orders, owner, control);
        var inEquilibrium = equilibrium.IsSettled
            ? new OrderOutcomes(Regime.Equilibrium, equilibrium.Orders, freshMarket, control)
            : null;
        var totals = new[] { ifAlone, ifCentral, inEquilibrium }.OfType<OrderOutcomes>()
            .Select(outcomes => outcomes.Totals(ifAlone, ifCentral))
            .ToValueArray();
        var retailers = world.Roster
            .Select((id, i) => new RetailerOrders(
                id,
                aloneOrders[i],
                central.Orders[i],
                equilibrium.IsSettled ? equilibrium.Orders[i] : null,
                ifAlone.ProfitOf(i),
                ifCentral.ProfitOf(i),
                inEquilibrium?.ProfitOf(i)))
            .ToValueArray();

        var mayHold = check.Status is EquilibriumStatus.Confirmed or EquilibriumStatus.Unconfirmed;
        var mechanism = market.Scenario.Mechanism.Kind.Name;
        return new OrderStudy(mechanism, check.Status, fresh.Count, retailers, totals, check.Regrets)
        {
            RegretDraws = check.Draws,
            CentralMayBeLocal = central.MayBeLocal,
            Episode = world.Scenario.CarriesOver ? fresh.Length - fresh.WarmUp : null,
            WarmUp = world.Scenario.CarriesOver ? fresh.WarmUp : null,
            FittedOn = fitting.Periods,
            ScoredOn = fresh.Periods,
            ClosedPeriods = ClosedIn(fitting, world) + ClosedIn(fresh, world),
            PostedPrice = posted?.Price,
            PriceCoordinates = posted is null ? null : mayHold && AreAsCentral(retailers, totals, alone),
            Prices = posted?.Tried ?? [],
        };
    }

    // An owner ships as VCG does, by the plan with the most surplus. Where stock carries over, who wins a tie changes
    // the total, so the owner keeps the market's rule: otherwise the same levels would seem to earn more or less.
    private static World Owned(World world, Ties ties)
    {
        var scenario = world.Scenario;
        var ofMarket = scenario.HasLottery ? Ties.Lottery : Ties.IdOrder;
        return world.With(scenario with { Mechanism = new(Vcg.Kind), Ties = scenario.CarriesOver ? ofMarket : ties });
    }

    private static SearchedOrders EquilibriumFrom(OrderingGame game, ValueArray<Units> start, StudyControl control)
    {
        var near = GradientPlay.Rounded(GradientPlay.From(start, game, "equilibrium", control));
        return ResponseDynamics.From(near, game, "equilibrium", control);
    }

    private static bool AreAsCentral(
        ValueArray<RetailerOrders> retailers, ValueArray<OrderTotals> totals, ValueArray<Newsvendor> alone) =>
        retailers.Zip(alone, (own, scale) => Math.Abs((own.Equilibrium!.Value - own.Central).Count) <= scale.Step)
            .All(isNear => isNear)
        && -totals[^1].OverCentral.Mean <= alone.Sum(own => own.Tolerance);

    // A draw costs a clearing for each retailer. A clearing grows with its region, or with all the coalitions in it.
    private static int UsualDraws(World world)
    {
        var countsCoalitions = world.Scenario.Mechanism.Kind.MostRetailers is not null;
        var work = world.Network.Regions.Sum(region =>
            region.Count * (countsCoalitions ? Math.Pow(2, region.Count) : region.Count));
        if (!world.Scenario.CarriesOver)
            return (int)Math.Clamp(10 * MostDraws / work, FewestDraws, MostDraws);
        var (length, warmUp) = DemandSample.EpisodeOf(world.Scenario, DemandSample.Halves(world)?.Later);
        return Math.Max(FewestEpisodes, (int)Math.Min(10 * MostDraws / work, MostRounds) / (length - warmUp));
    }

    private static DemandSample ForEachAlone(World world, DemandSample fitting, StudyControl control)
    {
        var count = Math.Min(RoundsAlone, RoundsAloneInAll / world.Roster.Count) / fitting.Length;
        return world.Scenario.CarriesOver && fitting.IsRandom && count > fitting.Count
            ? DemandSample.ForFitting(world, count, neverClosed: true, control)
            : fitting;
    }

    private static int ClosedIn(DemandSample sample, World world) =>
        sample.Rounds.Where(draw => draw.Round.Value <= world.Draws.Cycle).Sum(draw => draw.Closed.Count);
}
