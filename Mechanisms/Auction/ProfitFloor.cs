namespace ActorMarket.Mechanisms;

/// <summary>
/// A profit that a <see cref="SupplyAuction"/> makes in a retailer's region whatever that retailer reports. It is found
/// without reading its report, and is a lower bound on Cavallo's revenue guarantee.
/// <para>
/// Profit is the commissions plus the rent, W − Σ (W − W₋ⱼ) over sellers j. As a retailer offers or asks for more, the
/// others on its side trade less and those on the other side more, which bounds their commissions. As a seller it can
/// only raise the rent, since sellers are substitutes. As a buyer it makes the rent concave wherever W is linear in its
/// bid, so the least rent is at a breakpoint of W.
/// </para>
/// </summary>
internal sealed class ProfitFloor(SupplyAuction auction, Market market, ValueArray<Report?> reports, int retailer)
{
    private readonly ValueArray<int> _members = market.RegionOf(retailer);

    private PublicFacts Facts => market.Retailers[retailer];

    public Money Find()
    {
        var absent = ProfitWith(null);
        var widestOffer = ProfitWith(new Report(Units.MaxPerRetailer, Money.Zero, Money.Zero));
        var asSeller = absent.Rent + absent.FromBuyers + widestOffer.FromSellers;

        var bids = Breakpoints().Select(units => ProfitWith(Bid(units))).Prepend(absent).ToList();
        var asBuyer = bids.Zip(bids.Skip(1), (less, more) =>
            Money.Min(less.Rent, more.Rent) + less.FromSellers + less.FromItself + more.FromBuyers);
        return asBuyer.Append(asSeller).Min();
    }

    private Report Bid(Units units) => new(Facts.Demand - units, Money.Zero, Money.Zero);

    private Region RegionWith(Report? report) =>
        Region.Rent(market, reports.With(retailer, report), _members, auction.Rule);

    // Ending with the widest bid. Segments of one value are joined, so that the floor owes nothing to the solver's
    // path.
    private List<Units> Breakpoints()
    {
        if (auction.Rule.TraderOf(retailer, Facts, Bid(Facts.Demand)) is not { } widest)
            return [];
        using var others = RegionWith(null);
        List<Segment> segments = [];
        new WarmStart(others.Problem).Without(null)
            .Try(sells: false, others.LanesOf(widest), widest.Quantity.Count, segments);

        var total = Units.Zero;
        var ends = segments.Where(segment => segment.Value > 0)
            .GroupBy(segment => segment.Value)
            .Select(level => total += new Units(level.Sum(segment => segment.Units)));
        return [.. ends.Append(widest.Quantity).Where(units => units.Any).Distinct()];
    }

    private Profit ProfitWith(Report? report)
    {
        using var region = RegionWith(report);
        var profit = default(Profit);
        if (region.Sellers.IsEmpty || region.Buyers.IsEmpty)
            return profit;
        region.Problem.WantContributionsOfSellersOnly();
        TransportSolver.Incremental.Solve(region.Problem, region.Solution);

        var rent = region.Solution.Objective;
        foreach (var contribution in region.Solution.Contributions[..region.Sellers.Length])
            rent -= contribution;
        profit.Rent = new WeightedMoney(rent).Per(Weight.One);
        foreach (var flow in region.Solution.Plan)
        {
            var (seller, buyer) = (region.Sellers[flow.Seller].Index, region.Buyers[flow.Buyer].Index);
            var ofSeller = market.Retailers[seller].Commission * new Units(flow.Units);
            var ofBuyer = auction.CommissionOf(market.Retailers[buyer]) * new Units(flow.Units);
            if (seller != retailer)
                profit.FromSellers += ofSeller;
            if (buyer != retailer)
                profit.FromBuyers += ofBuyer;
            else
                profit.FromItself += ofBuyer;
        }
        return profit;
    }

    /// <summary>The rent, the commissions of the other sellers and buyers, and its own as a buyer.</summary>
    private record struct Profit(Money Rent, Money FromSellers, Money FromBuyers, Money FromItself);
}
