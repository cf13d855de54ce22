namespace ActorMarket.Mechanisms;

/// <summary>
/// Sellers compete as under <see cref="Vcg"/>, on lanes worth c = p + ρ − τ − ŝ − M − κ_i. Buyers need no auction, as
/// what a unit is worth to them is public: each earns the margin M, less its commission, on every unit.
/// <para>
/// It never runs a deficit. Sellers are substitutes, so together they take at most W; buyers take at most M a unit;
/// and the plan yields at least W and M a unit.
/// </para>
/// </summary>
public sealed class SupplyAuction : PivotalMechanism
{
    /// <summary>In one region, where there are rebates: each takes about as many solves as there are sellers.</summary>
    internal const int MostWithRebates = 100;

    private const string MarginKey = "margin";
    private const string RebateKey = "rebate";

    private readonly Money _margin;

    /// <param name="rebate">From 0 to 1: how much of its guaranteed profit the platform hands back.</param>
    /// <exception cref="ArgumentOutOfRangeException">The margin is negative, or the rebate out of range.</exception>
    public SupplyAuction(Money margin = default, decimal rebate = 0)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(margin, Money.Zero);
        ArgumentOutOfRangeException.ThrowIfNegative(rebate);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(rebate, 1);
        (_margin, Rebate) = (margin, rebate);
    }

    public static MechanismKind Kind { get; } = new(
        "supply-auction",
        "Sellers compete as under VCG, and buyers earn a public margin.",
        [
            new(MarginKey, ParameterKind.Money, 0, "what a buyer earns on each unit, before its commission"),
            new(RebateKey, ParameterKind.Fraction, 0, "how much of its guaranteed profit the platform hands back"),
        ],
        given => new SupplyAuction(given.Money(MarginKey), given.Number(RebateKey)))
    {
        Guarantees = Guarantees.Truthful | Guarantees.IndividuallyRational | Guarantees.NoDeficit,
        Ties = Ties.Lottery,
    };

    internal override LaneRule Rule => new(Weighted: false, Commissioned: true, BuyersMargin: _margin);

    internal override Rebates? Rebates => Rebate > 0 ? new(MostWithRebates, ClearingsForEach: 5) : null;

    internal decimal Rebate { get; }

    internal static Arguments ArgumentsOf(Money margin, decimal rebate) =>
        new Arguments([]).With(MarginKey, margin.Amount).With(RebateKey, rebate);

    internal static bool HasRebates(Arguments given) => given.Number(RebateKey) > 0;

    internal override Money? MarginOf(PublicFacts buyer) => _margin - CommissionOf(buyer);

    /// <summary>A buyer pays no more than the margin, so that it never loses.</summary>
    internal Money CommissionOf(PublicFacts buyer) => Money.Min(_margin, buyer.Commission);

    /// <summary>
    /// A rebate, after Cavallo: an equal part of a profit that the retailer's report cannot move. No such floor is
    /// above the real profit, so neither is the sum of the rebates.
    /// </summary>
    internal override Money FeeOf(Market market, ValueArray<Report?> reports, int retailer)
    {
        if (Rebate == 0)
            return Money.Zero;
        var floor = new ProfitFloor(this, market, reports, retailer).Find();
        return -new Money((long)(Rebate * floor.Ticks) / market.RegionOf(retailer).Count);
    }

    private protected override Func<int, Money?> Solve(Region region, TransportSolver solver)
    {
        region.Problem.WantContributionsOfSellersOnly();
        var contributionOf = base.Solve(region, solver);
        var received = new Units[region.Buyers.Length];
        foreach (var flow in region.Solution.Plan)
            received[flow.Buyer] += new Units(flow.Units);
        return node => region[node].Sells
            ? contributionOf(node)
            : MarginOf(region.FactsOf(node)) * received[node - region.Sellers.Length];
    }
}
