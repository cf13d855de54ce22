namespace ActorMarket.Lab;

/// <summary>
/// The orders of one owner of every retailer, who ships by the plan with the most surplus. Under VCG each retailer
/// earns what it adds to the total, so best responses there climb the owner's profit. But they change one order at a
/// time, and the owner can also move an order from one retailer to another.
/// </summary>
/// <param name="game">Under VCG.</param>
internal sealed class CentralOrders(OrderingGame game, StudyControl control)
{
    private const string Stage = "central";
    private const int PairsForEachRetailer = 3;

    // Pairs come likeliest first, so in a large region a long run of failures means that the rest would fail too.
    private const int MostFailuresInARow = 60;

    private readonly OrderingGame _onFewerDraws = game.OnFewerDraws();

    // If not, the orders found may be on a lower peak than the highest.
    private bool HasOnePeak { get; } = game.HasOnePeak;

    public SearchedOrders Find(ValueArray<Units> alone)
    {
        var found = From(alone);
        if (!HasOnePeak && BoughtWhereCheapest(found.Orders) is { } pooled)
            found = new[] { found, From(pooled) }.MaxBy(each => game.MeanTotalProfit(each.Orders, control))!;
        return found with { MayBeLocal = !HasOnePeak || !found.IsSettled };
    }

    // Null where no retailer buys for less than another in its region.
    private ValueArray<Units>? BoughtWhereCheapest(ValueArray<Units> orders)
    {
        var (specs, pooled) = (game.Market.Scenario.Retailers, orders.ToArray());
        foreach (var region in game.Market.Network.Regions)
        {
            var cheapest = region.MinBy(i => specs[i].PurchaseCost);
            foreach (var dearer in region.Where(i => specs[i].PurchaseCost > specs[cheapest].PurchaseCost))
                (pooled[cheapest], pooled[dearer]) = (pooled[cheapest] + pooled[dearer], Units.Zero);
        }
        return pooled.SequenceEqual(orders) ? null : new ValueArray<Units>(pooled);
    }

    private SearchedOrders From(ValueArray<Units> orders)
    {
        for (var turn = 0; turn < ResponseDynamics.MostTurns; turn++)
        {
            // Only at first, as it could undo the other steps, and they never lower the total.
            if (turn < 2)
                orders = GradientPlay.Rounded(GradientPlay.From(orders, game, Stage, control));
            var found = ResponseDynamics.From(orders, game, Stage, control);
            orders = Exchanged(found.Orders);
            if (orders == found.Orders)
                return found;
        }
        return new SearchedOrders(orders, IsSettled: false);
    }

    private ValueArray<Units> Exchanged(ValueArray<Units> orders)
    {
        var (pairs, done) = (LikeliestPairs(orders), 0);
        foreach (var inRegion in pairs.GroupBy(pair => pair.Region))
        {
            var region = game.Market.Network.Regions[inRegion.Key];
            var (totals, failures) = (Totals(orders, region), 0);
            foreach (var (_, from, to) in inRegion.TakeWhile(_ => failures++ < MostFailuresInARow))
            {
                if (BestExchange(orders, totals, region, from, to) is { } better)
                    (orders, totals, failures) = (better, Totals(better, region), 0);
                control.OnProgress(new StudyProgress($"{Stage}: pair", ++done, pairs.Count));
            }
        }
        return orders;
    }

    // Null where none is worth making. The amount doubles for as long as the total rises.
    private ValueArray<Units>? BestExchange(
        ValueArray<Units> orders, double[] totals, ValueArray<int> region, int from, int to)
    {
        var (best, gain) = (orders, Estimate.Exactly(0));
        var amount = new Units(Math.Min(game.Alone[from].Step, game.Alone[to].Step));
        while (amount < orders[from] && Improves(amount))
            amount += amount;

        // With several peaks it can be best to leave a shop nothing at all, though taking a little from it loses.
        if (amount >= orders[from] || !HasOnePeak)
            Improves(orders[from]);

        var tolerance = Math.Min(game.Alone[from].Tolerance, game.Alone[to].Tolerance);
        var isWorthIt = game.Sample.IsRandom ? gain.Low > 0 : gain.Mean > tolerance / 2;
        return isWorthIt ? best : null;

        bool Improves(Units moved)
        {
            var tried = orders.With(from, orders[from] - moved).With(to, orders[to] + moved);
            var changes = Totals(tried, region).Zip(totals, (after, before) => Math.Round(after - before, 4));
            var change = Estimate.Of(changes);
            if (change.Mean <= gain.Mean)
                return false;
            (best, gain) = (tried, change);
            return true;
        }
    }

    private double[] Totals(ValueArray<Units> orders, ValueArray<int> region) =>
        control.Quietly.Map("draw", _onFewerDraws.Sample.Count, _onFewerDraws.TotalProfits(orders, region));

    // From where the last unit is worth least, to where another would be worth most.
    private List<(int Region, int From, int To)> LikeliestPairs(ValueArray<Units> orders)
    {
        var unit = new Units(1);
        var around = orders.Select((order, i) => new Alternatives(i, [order.Over(unit), order, order + unit])).ToList();
        var draws = control.Map($"{Stage}: draw", _onFewerDraws.Sample.Count, _onFewerDraws.Profits(orders, around));
        var last = around.ConvertAll(own => draws.Average(all => all[own.Retailer][1] - all[own.Retailer][0]));
        var next = around.ConvertAll(own => draws.Average(all => all[own.Retailer][2] - all[own.Retailer][1]));
        return
        [
            .. game.Market.Network.Regions.SelectMany((region, index) => region
                .SelectMany(_ => region, (from, to) => (Region: index, From: from, To: to))
                .Where(pair => pair.From != pair.To && orders[pair.From].Any)
                .OrderByDescending(pair => next[pair.To] - last[pair.From])
                .Take(PairsForEachRetailer * region.Count)),
        ];
    }
}
