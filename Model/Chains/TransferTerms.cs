namespace ActorMarket.Model;

/// <summary>What a plan must know of a store's product, and a market does not use.</summary>
/// <param name="UnitSize">The room that a unit takes on a truck.</param>
internal sealed record TransferTerms(Units Incoming, Units Keep, Units Pack, Units MinTransfer, decimal UnitSize)
{
    public static TransferTerms Default { get; } = new(Units.Zero, Units.Zero, new Units(1), new Units(1), 1);

    /// <summary>Of a unit, a truck or a lane. Room is exact to four decimals.</summary>
    public static Bounds Room { get; } = new(0.0001m, 1_000_000_000);

    /// <summary>They stand with the <see cref="RetailerFields"/> in a scenario, but are never sent or stored.</summary>
    public static ValueArray<RetailerField> Fields { get; } =
    [
        Of("incoming", "Units on their way.", t => t.Incoming, (t, units) => t with { Incoming = units }) with
        {
            LikelyHeadings =
            [
                "in_transit", "qty_in_transit", "in_transit_qty", "units_in_transit", "in_transit_units",
                "stock_in_transit", "incoming_qty", "incoming_units", "incoming_stock",
            ],
        },
        Of("keep", "Units on hand that it never sends.", t => t.Keep, (t, units) => t with { Keep = units }) with
        {
            LikelyHeadings = ["presentation_stock", "presentation_minimum", "display_minimum", "display_stock"],
        },
        Of("pack", "It sends multiples of this.", t => t.Pack, (t, units) => t with { Pack = units }) with
        {
            LikelyHeadings =
            [
                "pack_size", "case_pack", "case_size", "units_per_pack", "units_per_case", "pack_qty", "case_qty",
                "units_per_carton", "units_per_box", "carton_size", "box_size", "carton_qty", "qty_per_case",
            ],
            Bounds = Bounds.Units with { Min = 1 },
        },
        Of("min_transfer", "The least that it sends.", t => t.MinTransfer, (t, n) => t with { MinTransfer = n }) with
        {
            LikelyHeadings = ["minimum_transfer"],
        },
        Of("unit_size", "A unit's room on a truck.", t => t.UnitSize, (t, room) => t with { UnitSize = room }) with
        {
            Bounds = Room,
        },
    ];

    private static RetailerField<T> Of<T>(
        string key, string meaning, Func<TransferTerms, T> get, Func<TransferTerms, T, TransferTerms> set) =>
        new(key, meaning, r => get(r.Transfer), (r, value) => r with { Transfer = set(r.Transfer, value) });
}
