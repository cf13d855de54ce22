namespace ActorMarket.Mechanisms;

/// <summary>A way for goods to go from a seller to a buyer, by their reports.</summary>
/// <param name="Seller">Its position in the market.</param>
/// <param name="Buyer">Its position in the market.</param>
/// <param name="Salvage">What the seller says that it gives up with each unit, ŝ.</param>
/// <param name="ValueOfSale">What each unit is worth to the buyer, p + ρ.</param>
public readonly record struct Lane(int Seller, int Buyer, Money Salvage, Money ValueOfSale, Money Freight)
{
    /// <summary>What each unit moved adds to the surplus. It can be negative.</summary>
    public Money Margin => ValueOfSale - Freight - Salvage;
}

/// <summary>The plan with the greatest objective, and how much of that is owed to each retailer.</summary>
/// <param name="Objective">The sum of value times units over the plan, W.</param>
/// <param name="Contributions">
/// W − W₋ᵢ for each retailer in the market's order, where W₋ᵢ is the best objective without it.
/// </param>
public sealed record Plan(
    WeightedMoney Objective, ValueArray<(Lane Lane, Units Units)> Flows, ValueArray<WeightedMoney> Contributions);

/// <summary>The solver, for a mechanism of your own.</summary>
public static class Planner
{
    /// <param name="valueOf">
    /// What each unit on a lane adds to the objective. A lane whose value is not positive stays unused.
    /// </param>
    /// <exception cref="OverflowException">A value is too large to solve exactly.</exception>
    public static Plan Solve(
        Market market, ValueArray<Report?> reports, TransportSolver solver, Func<Lane, WeightedMoney> valueOf)
    {
        var objective = WeightedMoney.Zero;
        List<(Lane, Units)> flows = [];
        var contributions = new WeightedMoney[reports.Count];
        foreach (var members in market.Regions)
        {
            using var region = Region.Rent(market, reports, members, new LaneRule(Weighted: false));
            if (region.Sellers.IsEmpty || region.Buyers.IsEmpty)
                continue;
            for (var seller = 0; seller < region.Sellers.Length; seller++)
            {
                var row = region.Problem.Row(seller);
                for (var buyer = 0; buyer < row.Length; buyer++)
                {
                    var value = LaneOf(region, seller, buyer) is { } lane ? valueOf(lane) : WeightedMoney.Zero;
                    row[buyer] = TransportProblem.ValueOf(value.Ticks);
                }
            }

            solver.Solve(region.Problem, region.Solution);
            objective += new WeightedMoney(region.Solution.Objective);
            foreach (var (seller, buyer, units) in region.Solution.Plan)
                flows.Add((LaneOf(region, seller, buyer)!.Value, new Units(units)));
            for (var node = 0; node < region.Problem.Nodes; node++)
                contributions[region[node].Index] = new WeightedMoney(region.Solution.Contributions[node]);
        }
        return new Plan(objective, [.. flows], new ValueArray<WeightedMoney>(contributions));

        Lane? LaneOf(Region region, int seller, int buyer)
        {
            var (from, to) = (region.Sellers[seller], region.Buyers[buyer]);
            return market.Network.Freight(from.Index, to.Index) is { } freight
                ? new Lane(from.Index, to.Index, from.Worth, to.Worth, freight)
                : null;
        }
    }
}
