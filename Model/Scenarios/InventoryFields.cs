using ActorMarket.Retailers;

namespace ActorMarket.Model;

/// <summary>Those of the <see cref="RetailerFields"/> that are about stock that carries over.</summary>
internal static class InventoryFields
{
    public static ValueArray<RetailerField> All { get; } =
    [
        Of("replenish", "What it orders in each round.", i => i.Replenish, (i, rule) => i with { Replenish = rule }),
        Of("lead_time", "Rounds from an order to its arrival.", i => i.LeadTime, (i, n) => i with { LeadTime = n }) with
        {
            Bounds = Bounds.RoundsOnShelf with { Min = 0 },
            Clues = ["lead", "leadtime"],
        },
        Of("shelf_life", "The rounds that a unit keeps.", i => i.ShelfLife, (i, n) => i with { ShelfLife = n }) with
        {
            Bounds = Bounds.RoundsOnShelf,
            Clues = ["life", "shelflife"],
        },
        Of("issue", "Which units customers take first.", i => i.Issue, (i, order) => i with { Issue = order }),
        Of("holding_cost", "For each unit carried.", i => i.HoldingCost, (i, h) => i with { HoldingCost = h }) with
        {
            Clues = ["holding", "carrying", "storage"],
        },
        Of("disposal_cost", "For each unit that expires.", i => i.DisposalCost, (i, d) => i with { DisposalCost = d }),
        Of("hold_back", "Spare units that it does not offer.", i => i.HoldBack, (i, n) => i with { HoldBack = n }),
    ];

    private static RetailerField<T> Of<T>(
        string key, string meaning, Func<InventoryTerms, T> get, Func<InventoryTerms, T, InventoryTerms> set) =>
        new(key, meaning, r => get(r.Inventory), (r, value) => r with { Inventory = set(r.Inventory, value) })
        {
            NeedsCarryOver = true,
            IsWrittenAtDefault = false,
        };
}
