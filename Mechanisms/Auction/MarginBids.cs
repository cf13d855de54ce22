namespace ActorMarket.Mechanisms;

/// <summary>
/// What one retailer would gain as a buyer at a fixed margin, the others' reports unchanged.
/// <para>
/// Ties go by an order that no report moves, so the plan is the only optimum of one linear objective. A buyer therefore
/// gets all that it asks for, up to what the widest bid would bring it. For one thread.
/// </para>
/// </summary>
/// <param name="others">Its region, solved without it.</param>
internal sealed class MarginBids(
    LaneRule rule, Money margin, Market market, ValueArray<Report?> reports, int retailer, WarmStart.Reduced others)
{
    public Money GainOf(long[] lanes, Units asked) => margin * Received(lanes, asked);

    /// <summary>As <see cref="WhatIf.Probe.Breakpoints"/>.</summary>
    public List<(Units Quantity, Money Gain)> Breakpoints(long[] lanes, Units widest, Units alsoAt)
    {
        var most = Received(lanes, widest);
        Units[] points = [Units.Min(alsoAt, most), most];
        return [.. points.Where(units => units.Any).Distinct().Select(units => (units, margin * units))];
    }

    // Lanes' values differ by millions, so moving its own by 1 counts its units in the optimal plans that give it most
    // and least. Only where those differ do ties decide, which takes a whole plan.
    private Units Received(long[] lanes, Units asked)
    {
        var usual = Added(0);
        var (most, least) = (Added(1) - usual, usual - Added(-1));
        return most == least ? new Units((long)most) : InThePlan(asked);

        Int128 Added(int moved) => others.Try(
            sells: false,
            Array.ConvertAll(lanes, value => value == TransportProblem.Closed ? value : value + moved),
            asked.Count);
    }

    private Units InThePlan(Units asked)
    {
        var bid = new Report(market.Retailers[retailer].Demand - asked, Money.Zero, Money.Zero);
        using var region = Region.Rent(market, reports.With(retailer, bid), market.RegionOf(retailer), rule);
        TransportSolver.Incremental.Plan(region.Problem, region.Solution);
        var buyer = region.NodeOf(retailer) - region.Sellers.Length;
        return region.Solution.Plan.Where(flow => flow.Buyer == buyer).Sum(flow => new Units(flow.Units));
    }
}
