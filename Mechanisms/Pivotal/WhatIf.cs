namespace ActorMarket.Mechanisms;

/// <summary>
/// Changes one retailer's report, the others' staying as they are, for a few pivots rather than a clearing.
/// Thread-safe.
/// </summary>
internal sealed class WhatIf
{
    private readonly Market _market;
    private readonly ValueArray<Report?> _reports;
    private readonly LaneRule _rule;
    private readonly PivotalMechanism _mechanism;
    private readonly Lazy<(Region Region, WarmStart Solved)>[] _regionOf;

    public WhatIf(PivotalMechanism mechanism, Market market, ValueArray<Report?> reports)
    {
        (_market, _reports, _rule, _mechanism) = (market, reports, mechanism.Rule, mechanism);
        _regionOf = new Lazy<(Region, WarmStart)>[market.Retailers.Count];
        foreach (var members in market.Regions)
        {
            var solved = new Lazy<(Region, WarmStart)>(() =>
            {
                var region = Region.Rent(market, reports, members, _rule);
                return (region, new WarmStart(region.Problem));
            });
            foreach (var member in members)
                _regionOf[member] = solved;
        }
    }

    /// <summary>
    /// A way to try one retailer's reports. Null for a weight of 0, where its gain depends on the plan.
    /// </summary>
    public Probe? ProbeOf(int retailer)
    {
        if (_rule.Weighted && _market.Retailers[retailer].Weight.IsZero)
            return null;
        var (region, solved) = _regionOf[retailer].Value;
        var others = solved.Without(region.NodeOf(retailer));
        var bids = _mechanism.MarginOf(_market.Retailers[retailer]) is { } margin
            ? new MarginBids(_rule, margin, _market, _reports, retailer, others)
            : null;
        return new Probe(report => _rule.TraderOf(retailer, _market.Retailers[retailer], report), region, others, bids)
        {
            Rebate = -_mechanism.FeeOf(_market, _reports, retailer),
        };
    }

    /// <summary>For one thread.</summary>
    /// <param name="bids">Null where a buyer, too, gains what it adds to the objective.</param>
    public sealed class Probe(
        Func<Report, Trader?> traderOf, Region region, WarmStart.Reduced reduced, MarginBids? bids)
    {
        private (Trader Trader, long[] Row)? _lanes;

        /// <summary>What the retailer gains by any report at all.</summary>
        public Money Rebate { get; init; }

        /// <summary>Whether the retailer earns the same on every unit that it receives.</summary>
        public bool BuysAtAMargin => bids is not null;

        /// <summary>What the retailer would gain with this report if it were true.</summary>
        public Money GainIfTrue(Report report) => Rebate + traderOf(report) switch
        {
            null => Money.Zero,
            { Sells: false } buyer when bids is not null => bids.GainOf(LanesOf(buyer), buyer.Quantity),
            { } trader => new WeightedMoney(reduced.Try(trader.Sells, LanesOf(trader), trader.Quantity.Count))
                .Per(trader.Weight),
        };

        /// <summary>
        /// <see cref="GainIfTrue"/>, less the rebate, for every smaller excess or need: it is linear between the points
        /// returned, which take in <paramref name="alsoAt"/> and end where a further unit would add nothing.
        /// </summary>
        public List<(Units Quantity, Money Gain)> Breakpoints(Report widest, Units alsoAt)
        {
            List<(Units, Money)> points = [];
            if (traderOf(widest) is not { } trader)
                return points;
            if (!trader.Sells && bids is not null)
                return bids.Breakpoints(LanesOf(trader), trader.Quantity, alsoAt);
            List<Segment> segments = [];
            reduced.Try(trader.Sells, LanesOf(trader), trader.Quantity.Count, segments);

            var (quantity, worth) = (Units.Zero, WeightedMoney.Zero);
            foreach (var (index, segment) in segments.TakeWhile(segment => segment.Value > 0).Index())
            {
                var (each, end) = (new WeightedMoney(segment.Value), quantity + new Units(segment.Units));
                var turns = index + 1 == segments.Count || segments[index + 1].Value != segment.Value;
                if (quantity < alsoAt && alsoAt < end)
                    points.Add((alsoAt, (worth + each * (alsoAt - quantity)).Per(trader.Weight)));
                (quantity, worth) = (end, worth + each * new Units(segment.Units));
                if (turns || quantity == alsoAt)
                    points.Add((quantity, worth.Per(trader.Weight)));
            }
            return points;
        }

        // They do not depend on the quantity, which is what most searches change.
        private long[] LanesOf(Trader trader)
        {
            var anyQuantity = trader with { Quantity = Units.Zero };
            if (_lanes?.Trader != anyQuantity)
                _lanes = (anyQuantity, region.LanesOf(trader));
            return _lanes.Value.Row;
        }
    }
}
