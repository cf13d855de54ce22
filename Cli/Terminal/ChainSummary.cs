using ActorMarket.Simulation;
using static ActorMarket.Cli.Screen;
using static ActorMarket.Reporting.Wording;
using Group = System.Linq.IGrouping<string, ActorMarket.Model.Measures>;

namespace ActorMarket.Cli;

/// <summary>What a run with several products shows in place of its lanes and its thousands of retailers.</summary>
internal static class ChainSummary
{
    public static void PrintTransfers(LargestShipments largest, Scenario scenario) => Table(
        largest.Count > largest.Kept.Count
            ? $"The {largest.Kept.Count} transfers of {largest.Count:N0} that added most to the surplus"
            : "Transfers, by what they added to the surplus",
        largest.Kept,
        FewRows,
        Text<ValuedShipment>(
            scenario.Periods.Count > 0 ? "period" : "round", each => scenario.PeriodOf(each.Round) ?? $"{each.Round}"),
        Text<ValuedShipment>("product", each => each.From.Line?.Product ?? ""),
        Text<ValuedShipment>("from", each => each.From.Store),
        Text<ValuedShipment>("to", each => each.To.Store),
        Number<ValuedShipment>("units", each => $"{each.Shipment.Units}"),
        Number<ValuedShipment>("price", each => Amount(each.Shipment.Price.Amount)),
        Number<ValuedShipment>("freight", each => Amount(each.Shipment.Freight.Amount)),
        Number<ValuedShipment>("surplus", each => Amount(each.Surplus.Amount)));

    public static void PrintStores(string title, IEnumerable<Group> stores) => PrintGroups(
        title,
        "store",
        stores,
        UnitsColumn("sent", LedgerItem.GoodsSold),
        UnitsColumn("got", LedgerItem.GoodsBought));

    public static void PrintProducts(string title, IEnumerable<Group> products) =>
        PrintGroups(title, "product", products, UnitsColumn("moved", LedgerItem.GoodsSold));

    private static void PrintGroups(
        string title,
        string noun,
        IEnumerable<Group> groups,
        params ScreenColumn<Group>[] traded) => Table(
        title,
        [.. groups.OrderByDescending(Gain)],
        FewRows,
        [
            Text<Group>(noun, group => group.Key),
            .. traded,
            UnitsColumn("left over", LedgerItem.Salvage),
            UnitsColumn("still short", LedgerItem.ShortagePenalty),
            Number<Group>("gain", group => Amount(Gain(group))),
        ]);

    private static decimal Gain(IEnumerable<Measures> group) => group.Sum(own => own.Gain);

    private static ScreenColumn<Group> UnitsColumn(string heading, LedgerItem item) =>
        Number<Group>(heading, group => $"{group.Sum(own => own.UnitsOf(item))}");
}
