using static ActorMarket.Model.Phrases;

namespace ActorMarket.Lab;

/// <summary>Refuses a scenario in which the question of what to order has no useful answer.</summary>
internal static class OrderingChecks
{
    // Each retailer's orders are tried against its whole region, so the work grows faster than the square of this.
    private const int MostInRegion = 300;

    // Every level tried is a whole episode played again.
    private const int MostWithShelves = 100;

    /// <exception cref="ScenarioException">It does not pass.</exception>
    public static void Require(World world)
    {
        var specs = world.Scenario.Retailers;
        if (!specs.Any(spec => Varies(spec.Demand)))
            throw new ScenarioException(
                "retailers",
                "no retailer's demand is uncertain, so there is no risk for a market to pool. Give 'demand' a "
                    + "distribution, such as {normal: {mean: 100, sd: 30}}, or give the scenario a 'history'.");

        if (world.Scenario.CarriesOver)
            RequireCostOfKeeping(specs);
        else
            RequireCostOfLeftovers(specs);

        var largest = world.Network.Regions.Max(region => region.Count);
        var most = world.Scenario.CarriesOver ? MostWithShelves : MostInRegion;
        if (largest > most)
            throw new ScenarioException(
                "network",
                $"orders can be found for at most {most} connected retailers, and here there are {Grouped(largest)}.");
    }

    private static void RequireCostOfKeeping(ValueArray<RetailerSpec> specs)
    {
        if (specs.FirstOrDefault(spec => CostOfSpare(spec) <= Money.Zero) is { } riskless)
            throw new ScenarioException(
                riskless.Id,
                "a unit that never sells costs nothing to keep, so no level would be too high. Give a 'holding_cost', "
                    + "or a 'shelf_life' and a 'purchase_cost' above 'salvage'.");

        static Money CostOfSpare(RetailerSpec spec) => spec.Inventory is { ShelfLife: { } life } terms
            ? spec.PurchaseCost + terms.HoldingCost * new Units(life - 1) + terms.DisposalCost - spec.Salvage
            : spec.Inventory.HoldingCost;
    }

    private static void RequireCostOfLeftovers(ValueArray<RetailerSpec> specs)
    {
        var free = specs.Where(spec => spec.PurchaseCost == Money.Zero).Select(spec => spec.Id.Name).ToList();
        if (free.Count > 0)
            throw new ScenarioException(
                "retailers",
                $"there is no 'purchase_cost' for {(free.Count == specs.Count ? "any retailer" : Some(free))}, so no "
                    + "order would be too large. Give one above 'salvage', for example under 'defaults'.");
        if (specs.FirstOrDefault(spec => spec.PurchaseCost <= spec.Salvage) is { } riskless)
            throw new ScenarioException(
                riskless.Id,
                $"'purchase_cost' ({riskless.PurchaseCost}) is not above 'salvage' ({riskless.Salvage}), so a unit "
                    + "left over loses nothing and no order would be too large.");
    }

    private static bool Varies(Quantity demand) => demand switch
    {
        NormalQuantity normal => normal.Sd > 0,
        UniformQuantity uniform => uniform.Min < uniform.Max,
        PoissonQuantity poisson => poisson.Mean > 0,
        GammaQuantity gamma => gamma.Mean > 0 && gamma.Sd > 0,
        SeriesQuantity series => series.Values.Any(value => value != series.Values[0]),
        _ => false,
    };
}
