using ActorMarket.Retailers;

namespace ActorMarket.Model;

/// <summary>Refuses what would be ignored with stock that carries over, or without it.</summary>
internal static class InventoryChecks
{
    public const int MostWarmUp = 10_000;

    public const string NeedsCarryOver = "means nothing unless stock carries over. Add carry_over: true.";

    public const string StockSeries =
        "cannot be a series where stock carries over, as it is only what the retailer starts with. Give one number, "
        + "and any later arrivals as replenish: {name: deliveries, series: […]}.";

    /// <exception cref="ScenarioException">It does not pass.</exception>
    public static void Require(Scenario scenario)
    {
        if (scenario.WarmUp is not null && !scenario.CarriesOver)
            throw new ScenarioException("warm_up", $"'warm_up' {NeedsCarryOver}");
        if (scenario.WarmUp is < 0 or > MostWarmUp)
            throw new ScenarioException("warm_up", $"'warm_up' must be from 0 to {Phrases.Grouped(MostWarmUp)}.");
        foreach (var spec in scenario.Retailers)
        {
            if ((scenario.CarriesOver ? FaultWithShelf(spec) : FaultWithout(spec)) is { } fault)
                throw new ScenarioException(spec.Id, fault);
        }
    }

    private static string? FaultWithout(RetailerSpec spec)
    {
        if (spec.Inventory == InventoryTerms.Default)
            return null;
        var given = InventoryFields.All.First(each => !Equals(each.ValueIn(spec), each.ValueIn(RetailerFields.Blank)));
        return $"'{given.Key}' {NeedsCarryOver}";
    }

    private static string? FaultWithShelf(RetailerSpec spec)
    {
        if (spec.Stock is SeriesQuantity)
            return $"'stock' {StockSeries}";
        var wanted = spec.Inventory.Replenish switch
        {
            OrderUpTo rule => rule.Level,
            ReorderPoint rule => rule.Level,
            ListedDeliveries listed => listed.Series.Sum(units => units) + spec.Stock.Most,
            _ => Units.Zero,
        };
        var most = spec.Inventory.MostPosition(new RetailerType(Units.Zero, spec.Salvage, spec.PurchaseCost));
        return wanted > most || spec.Stock.Most > most
            ? $"overflow: at its costs, it may have at most {Phrases.Grouped(most.Count)} units on hand and on order. "
                + "Use larger units of goods or money."
            : null;
    }
}
