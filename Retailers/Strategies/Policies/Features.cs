namespace ActorMarket.Retailers;

/// <summary>
/// What a learning agent observes: a round's first question, as numbers. They are read from nothing else, so an agent
/// sees no more than a strategy may, and sees the same in training as on the actors.
/// </summary>
internal static class Features
{
    // The same for every shelf life and lead time, so that one policy fits any seat. The totals have the rest.
    private const int RoundsAhead = 8;

    private static readonly Feature<Enforcement>[] OfTerms =
    [
        new("fine", seen => seen.Fine?.AsDouble() ?? 0),
        new("fine_is_deterrent", seen => seen.Fine is null ? 1 : 0),
        new("audit_probability", seen => seen.AuditProbability),
    ];

    private static readonly Feature<Enforcement>[] OfStanding =
    [
        new("standing", seen => seen.Standing.Step),
        new("clean_rounds", seen => seen.Standing.CleanRounds),
        new("suspended", seen => seen.IsSuspended ? 1 : 0),
        new("fine_cap", seen => seen.FineCap?.AsDouble() ?? 0),
    ];

    private static readonly Feature<Situation>[] OfReport =
    [
        new("round", seen => seen.Round.Value),
        new("stock", seen => seen.Type.Stock.Count),
        new("demand", seen => seen.Facts.Demand.Count),
        new("excess", seen => seen.Excess.Count),
        new("need", seen => seen.Need.Count),
        new("salvage", seen => seen.Type.Salvage.AsDouble()),
        new("purchase_cost", seen => seen.Type.PurchaseCost.AsDouble()),
        new("price", seen => seen.Facts.Price.AsDouble()),
        new("penalty", seen => seen.Facts.Penalty.AsDouble()),
        new("weight", seen => (double)seen.Facts.Weight.Millionths / Weight.MillionthsPerWhole),
        new("commission", seen => seen.Facts.Commission.AsDouble()),
        new("outside_price", seen => seen.Enforcement.OutsidePrice.AsDouble()),
        .. Of<Situation>(OfTerms, seen => seen.Enforcement),
    ];

    private static readonly Feature<InventoryReview>[] OfOrder =
    [
        new("round", seen => seen.Round.Value),
        new("on_hand", seen => seen.Shelf.OnHand.Count),
        new("on_order", seen => (seen.Shelf.Position - seen.Shelf.OnHand).Count),
        new("usual_order", seen => seen.UsualOrder.Count),
        new("order_reach", seen => AgentAction.OrderReach(seen).Count),
        .. Ahead("expiring", (seen, rounds) => At(seen.Shelf.ByAge, seen.ShelfLife - 1 - rounds)),
        .. Ahead("arriving", (seen, rounds) => At(seen.Shelf.OnOrder, rounds)),
        new("lead_time", seen => seen.LeadTime),
        new("shelf_life", seen => seen.ShelfLife ?? 0),
        new("salvage", seen => seen.Salvage.AsDouble()),
        new("purchase_cost", seen => seen.PurchaseCost.AsDouble()),
        new("price", seen => seen.Price.AsDouble()),
        new("penalty", seen => seen.Penalty.AsDouble()),
        new("holding_cost", seen => seen.HoldingCost.AsDouble()),
        new("disposal_cost", seen => seen.DisposalCost.AsDouble()),
    ];

    // These come last, and only under sanctions, so that a policy which was trained without them still fits.
    private static readonly Feature<Situation>[] OfReportUnderSanctions =
        [.. OfReport, .. Of<Situation>(OfStanding, seen => seen.Enforcement)];

    private static readonly Feature<InventoryReview>[] OfOrderUnderSanctions =
        [.. OfOrder, .. Of<InventoryReview>([.. OfTerms, .. OfStanding], seen => seen.Enforcement)];

    public static ValueArray<string> Names(bool carriesOver, bool hasSanctions) => carriesOver
        ? [.. (hasSanctions ? OfOrderUnderSanctions : OfOrder).Select(feature => feature.Name)]
        : [.. (hasSanctions ? OfReportUnderSanctions : OfReport).Select(feature => feature.Name)];

    public static double[] Of(InventoryReview review) =>
        Read(review.Enforcement.Sanctions.Count > 0 ? OfOrderUnderSanctions : OfOrder, review);

    /// <summary>Once it has ordered, still what it saw then, so that one action answers the whole round.</summary>
    public static double[] Of(Situation situation) => situation.Open is { } open
        ? Of(new InventoryReview(situation with { Type = open.Own }, open.Before))
        : Read(situation.Enforcement.Sanctions.Count > 0 ? OfReportUnderSanctions : OfReport, situation);

    private static IEnumerable<Feature<T>> Of<T>(Feature<Enforcement>[] features, Func<T, Enforcement> termsOf) =>
        features.Select(feature => new Feature<T>(feature.Name, seen => feature.Of(termsOf(seen))));

    private static double[] Read<T>(Feature<T>[] features, T seen)
    {
        var numbers = new double[features.Length];
        for (var i = 0; i < numbers.Length; i++)
            numbers[i] = features[i].Of(seen);
        return numbers;
    }

    private static IEnumerable<Feature<InventoryReview>> Ahead(string name, Func<InventoryReview, int, double> of) =>
        Enumerable.Range(0, RoundsAhead)
            .Select(rounds => new Feature<InventoryReview>($"{name}_{rounds}", seen => of(seen, rounds)));

    private static double At(ValueArray<Units> lots, int? index) =>
        index >= 0 && index < lots.Count ? lots[index.Value].Count : 0;

    private sealed record Feature<T>(string Name, Func<T, double> Of);
}
