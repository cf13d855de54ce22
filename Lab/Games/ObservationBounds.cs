using ActorMarket.Mechanisms.Networks;
using ActorMarket.Retailers;

namespace ActorMarket.Lab;

/// <summary>The most that a seat can observe in a scenario, whatever the seed and whatever anyone does.</summary>
internal static class ObservationBounds
{
    /// <summary>
    /// One bound serves every seat, as learners that share a network need. It is at least 1, so that a range from 0
    /// can be divided by.
    /// </summary>
    public static ValueArray<double> Of(ProductMarket market, ValueArray<int> seats, ValueArray<string> names)
    {
        var (scenario, first) = (market.Scenario, market.Draws.TermsFor(RoundNumber.First));
        ValueArray<PublicFacts> dearest =
            [.. first.Market.Retailers.Select((own, i) => own with { Price = scenario.Retailers[i].HighestPrice })];
        var terms = market.Products
            .Select(product => scenario.Enforcement.For(WithAnyWeights([.. product.Select(i => dearest[i])], scenario)))
            .ToList();
        var extremes = seats.Select(seat =>
        {
            var facts = WithAnyWeights([dearest[seat]], scenario).MaxBy(each => each.Weight.Millionths)!;
            return (Seat: seat, Facts: facts, Terms: terms[market.ProductOf[seat]]);
        }).ToList();
        return
        [
            .. names.Select(name =>
                Math.Max(1, extremes.Max(own => Most(name, scenario, own.Seat, own.Facts, own.Terms)))),
        ];
    }

    // Each seed has its own random graph, on which a retailer may have any centrality.
    private static ValueArray<PublicFacts> WithAnyWeights(ValueArray<PublicFacts> facts, Scenario scenario) =>
        scenario is { Weights: { } rule, Network: GeneratedTopology { Topology: Topology.ErdosRenyi } }
            ? [.. facts.SelectMany(_ => (double[])[0, 1], (own, end) => own with { Weight = rule.At(end) })]
            : facts;

    private static double Most(string name, Scenario scenario, int seat, PublicFacts facts, Enforcement terms)
    {
        var spec = scenario.Retailers[seat];
        return name switch
        {
            // A game that is cut short shows the round after its last.
            "round" => scenario.Rounds + 1,
            "stock" or "excess" => spec.Stock.Most.Count,
            "demand" or "need" => spec.Demand.Most.Count,
            "salvage" => spec.Salvage.AsDouble(),
            "purchase_cost" => spec.PurchaseCost.AsDouble(),
            "price" => facts.Price.AsDouble(),
            "penalty" => facts.Penalty.AsDouble(),
            "weight" => (double)facts.Weight.Millionths / Weight.MillionthsPerWhole,
            "commission" => facts.Commission.AsDouble(),
            "outside_price" => terms.OutsidePrice.AsDouble(),
            "fine" => terms.Sanctions.Select(step => step.Fine).Append(terms.Fine).Max(fine => fine?.AsDouble() ?? 0),
            "fine_cap" => terms.FineCap?.AsDouble() ?? 0,
            "standing" => terms.Sanctions.Count,
            "clean_rounds" => terms.Sanctions.Max(step => step.Rounds),
            "fine_is_deterrent" or "audit_probability" or "suspended" => 1,
            _ => MostOnShelf(name, spec, scenario.Rounds),
        };
    }

    private static double MostOnShelf(string name, RetailerSpec spec, int rounds)
    {
        var inventory = spec.Inventory;
        double usual = inventory.Replenish?.MostOrder(spec.Demand.Most, inventory.LeadTime).Count ?? 0;
        var reach = Math.Max(usual, AgentAction.LeastReach.Count);
        var (opening, order) = (spec.Stock.Most.Count, usual + reach);
        return name switch
        {
            "on_hand" => opening + order * Math.Min(rounds, inventory.ShelfLife - 1 ?? rounds),
            "on_order" => order * inventory.LeadTime,
            "usual_order" => usual,
            "order_reach" => reach,
            "lead_time" => inventory.LeadTime,
            "shelf_life" => inventory.ShelfLife ?? 0,
            "holding_cost" => inventory.HoldingCost.AsDouble(),
            "disposal_cost" => inventory.DisposalCost.AsDouble(),
            _ when name.StartsWith("arriving_", StringComparison.Ordinal) => order,
            _ when name.StartsWith("expiring_", StringComparison.Ordinal) => opening + order,
            _ => throw new ArgumentOutOfRangeException(nameof(name), name, "This observation has no bound."),
        };
    }
}
