using ActorMarket.Mechanisms.Networks;
using ActorMarket.Retailers;

namespace ActorMarket.Model;

/// <summary>
/// Every setting of a retailer, declared once. Scenario files, tables, the schema, the checks and what the platform
/// is sent all follow from this list.
/// </summary>
internal static class RetailerFields
{
    public static ValueArray<RetailerField> All { get; } =
    [
        new RetailerField<Quantity>("stock", "Units held.", r => r.Stock, (r, stock) => r with { Stock = stock })
        {
            Headings = ["inventory", "on_hand", "stock_on_hand", "qty", "quantity"],
            LikelyHeadings =
            [
                "opening_stock", "opening_inventory", "beginning_inventory", "starting_inventory", "stock_level",
                "inventory_level", "qty_on_hand", "quantity_on_hand", "units_on_hand", "on_hand_qty",
                "on_hand_quantity", "on_hand_units", "inventory_on_hand", "units_in_stock", "stock_qty",
                "stock_quantity", "stock_units", "inventory_qty", "inventory_quantity", "inventory_units",
                "current_stock", "available_stock", "soh", "qoh",
            ],
            Clues = ["stock", "stk", "inventory", "inv", "hand", "onhand", "oh", "available", "balance", "bestand"],
            IsRequired = true,
        },
        new RetailerField<Quantity>(
            "demand", "Units that consumers ask for.", r => r.Demand, (r, demand) => r with { Demand = demand })
        {
            Headings = ["units_sold", "sold"],
            LikelyHeadings =
            [
                "demand_units", "demand_qty", "qty_sold", "quantity_sold", "sold_qty", "sold_quantity", "sold_units",
                "unit_sales", "sales_units", "sales_qty", "sales_quantity", "items_sold", "number_sold",
            ],
            WeakHeadings =
            [
                "sales", "weekly_sales", "daily_sales", "monthly_sales", "order_quantity", "quantity_ordered",
                "order_qty", "sales_volume", "demand_forecast", "forecast_demand", "forecast",
            ],
            Clues = ["demand", "sold", "sales", "forecast", "qty", "quantity", "units", "pieces", "pcs", "cases"],
            IsRequired = true,
            IsPublic = true,
        },
        new RetailerField<AmountByRound>(
            "price",
            "What a consumer pays for a unit.",
            r => new AmountByRound(r.Price, r.Prices),
            (r, price) => r with { Price = price.Highest, Prices = price.Series })
        {
            Headings = ["selling_price", "unit_price", "retail_price"],
            LikelyHeadings =
            [
                "sell_price", "sale_price", "sales_price", "price_per_unit", "price_each", "unit_retail",
                "product_price", "item_price", "shelf_price", "average_price", "avg_price", "list_price",
            ],
            Clues = ["price", "prc", "retail", "rrp", "msrp", "mrp", "asp", "preis", "prix", "precio"],
            IsRequired = true,
            IsPublic = true,
        },
        new RetailerField<Money>(
            "penalty", "The cost of each unit of unmet demand.", r => r.Penalty, (r, cost) => r with { Penalty = cost })
        {
            Headings = ["shortage_penalty", "stockout_penalty"],
            LikelyHeadings = ["penalty_per_unit", "penalty_cost", "shortage_cost", "stockout_cost"],
            Clues = ["penalty", "goodwill", "backorder"],
            IsRequired = true,
            IsPublic = true,
        },
        new RetailerField<Money>(
            "salvage", "What a unit left over fetches.", r => r.Salvage, (r, value) => r with { Salvage = value })
        {
            Headings = ["salvage_value"],
            LikelyHeadings = ["salvage_per_unit", "salvage_price", "unit_salvage", "scrap_value", "residual_value"],
            Clues = ["salvage", "scrap", "residual", "clearance", "liquidation"],
            IsRequired = true,
        },
        new RetailerField<Money>(
            "purchase_cost", "What a unit cost.", r => r.PurchaseCost, (r, cost) => r with { PurchaseCost = cost })
        {
            Headings = ["cost", "unit_cost"],
            LikelyHeadings = ["cost_per_unit", "cost_price", "purchase_price", "product_cost", "item_cost"],
            Clues = ["cost", "wholesale"],
        },
        new RetailerField<decimal>(
            "weight", "Its weight in the objective.", r => r.Weight.Value, (r, w) => r with { Weight = Weight.Of(w) })
        {
            Bounds = new(0, Weight.Max.Value),
            IsPublic = true,
        },
        new RetailerField<Money>(
            "commission",
            "What it pays on each unit under vcg-commission and supply-auction.",
            r => r.Commission,
            (r, commission) => r with { Commission = commission })
        {
            IsPublic = true,
            IsWrittenAtDefault = false,
        },
        new RetailerField<double?>(
            "latitude",
            "Degrees north.",
            r => r.Place?.Latitude,
            (r, north) => r with { Place = new Coordinates(north!.Value, r.Place?.Longitude ?? 0) })
        {
            Headings = ["lat"],
            Bounds = new(-90, 90),
            Needs = "longitude",
            IsPublic = true,
        },
        new RetailerField<double?>(
            "longitude",
            "Degrees east.",
            r => r.Place?.Longitude,
            (r, east) => r with { Place = new Coordinates(r.Place?.Latitude ?? 0, east!.Value) })
        {
            Headings = ["lon", "lng", "long", "longtitude"],
            Bounds = new(-180, 180),
            Needs = "latitude",
            IsPublic = true,
        },
        new RetailerField<StrategyChoice>(
            "strategy", "How it behaves.", r => r.Strategy, (r, strategy) => r with { Strategy = strategy })
        {
            IsWrittenAtDefault = false,
        },
        .. InventoryFields.All,
    ];

    /// <summary>A retailer with nothing set: zero for the required fields, and the defaults for the rest.</summary>
    public static RetailerSpec Blank { get; } = new(
        default, new FixedQuantity(Units.Zero), new FixedQuantity(Units.Zero), Money.Zero, Money.Zero, Money.Zero);

    public static RetailerField Named(string key) => All.Single(field => field.Key == key);
}
