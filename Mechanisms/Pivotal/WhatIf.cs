using ActorMarket.Mechanisms.Solvers;

namespace ActorMarket.Mechanisms;

/// <summary>Changes one retailer's report, the others' staying as they are, for a few pivots rather than a clearing.</summary>
internal sealed class WhatIf
{
    private readonly Market _market;
    private readonly LaneRule _rule;
    private readonly Lazy<(Region Region, WarmStart Solved)>[] _regionOf;

    public WhatIf(PivotalMechanism mechanism, Market market, ValueArray<Report?> reports)
    {
        (_market, _rule) = (market, mechanism.Rule);
        _regionOf = new Lazy<(Region, WarmStart)>[market.Retailers.Count];
        foreach (var members in market.Network.Regions)
        {
            var solved = new Lazy<(Region, WarmStart)>(() =>
            {
                var region = new Region(market, reports, members, _rule);
                return (region, new WarmStart(region.Problem));
            });
            foreach (var member in members)
                _regionOf[member] = solved;
        }
    }

    /// <summary>
    /// What the retailer would gain with this report if it were true: (W − W₋ᵢ) / w_i.
    /// Null for a weight of 0, where the gain depends on the plan.
    /// </summary>
    public Money? GainIfTrue(int retailer, Report report)
    {
        if (_rule.TraderOf(retailer, _market.Retailers[retailer], report) is not { } trader)
            return Money.Zero;
        if (trader.Weight.IsZero)
            return null;
        var (region, solved) = _regionOf[retailer].Value;
        var contribution = solved.Without(region.NodeOf(retailer)).Try(trader.Sells, region.LanesOf(trader), trader.Quantity.Count);
        return new WeightedMoney(contribution).Per(trader.Weight);
    }
}
