using ActorMarket.Planning;
using ActorMarket.Simulation;
using static ActorMarket.Reporting.Markup;

namespace ActorMarket.Reporting;

/// <summary>A plan to print: first for whoever approves it, and then the sheets for the stores.</summary>
internal static class TransfersPage
{
    public static string Html(TransferPlan plan, Scenario scenario)
    {
        var consignments =
            plan.Transfers.GroupBy(transfer => transfer.Consignment, (_, lines) => lines.ToList()).ToList();
        var cautions = Each(plan.Cautions, caution => $"<li>{Text(caution)}</li>");
        var details = consignments.Count == 0
            ? ""
            : LaneMap.Html(scenario, consignments) + Overview(plan, consignments) + Lines(plan);
        return Page.Of($"Transfers for {plan.PeriodInWords}", $"""
            <style>{Page.Asset("transfers.css")}</style>
            <section>
            <h1>Transfers for {Text(plan.PeriodInWords)}</h1>
            {Each(plan.Summary(), sentence => $"<p>{Text(sentence)}</p>")}
            {(cautions.Length == 0 ? "" : $"""<h2>Check before acting</h2><ul class="doubt">{cautions}</ul>""")}
            <h2>What this rests on</h2>
            {Each(plan.Basis, sentence => $"<p>{Text(sentence)}</p>")}
            {details}
            </section>
            {new StoreSheets(plan, consignments).Html()}
            """);
    }

    private static string Overview(TransferPlan plan, List<List<PlannedTransfer>> consignments)
    {
        var trucks = plan.Trucks.ToDictionary(lane => (lane.From, lane.To));
        var rows = consignments.Select(lines => Row(
            $"""<a href="#consignment-{lines[0].Consignment}">{lines[0].Consignment}. {Route(lines[0])}</a>""",
            lines,
            trucks.TryGetValue((lines[0].From, lines[0].To), out var own) ? [own] : []));
        string[] headings =
        [
            "Consignment",
            "Lines",
            "Units",
            .. trucks.Count > 0 ? ["Trucks"] : Array.Empty<string>(),
            "Cost",
            "Value",
        ];
        return $"<h2>Consignments</h2>{Table(headings, rows, total: Row("All", plan.Transfers, plan.Trucks))}";

        string[] Row(string name, IReadOnlyList<PlannedTransfer> lines, IReadOnlyList<PlannedTrucks> lanes) =>
        [
            name,
            Phrases.Grouped(lines.Count),
            Count(lines.Sum(line => line.Units)),
            .. trucks.Count > 0 ? [Phrases.Grouped(lanes.Sum(lane => lane.Trucks))] : Array.Empty<string>(),
            TransferPlan.Amount(lines.Sum(line => line.Freight) + lanes.Sum(lane => lane.Cost)),
            TransferPlan.Amount(lines.Sum(line => line.Value) - lanes.Sum(lane => lane.Cost)),
        ];
    }

    private static string Lines(TransferPlan plan)
    {
        var rows = plan.Transfers.Select(line => new[]
        {
            line.Product is null ? Route(line) : $"""{Name(line.Product)}<p class="note">{Route(line)}</p>""",
            Count(line.Units),
            TransferPlan.Amount(line.Value),
            Chances(line.Sender),
            Chances(line.Receiver),
        });
        return $"""
            <h2>Lines</h2>
            <p class="note">
            The chance that each store runs out of the product is given without the plan, and then with it.
            {(plan.Trucks.Count > 0 ? "A line's value is before the cost of trucks." : "")}</p>
            {Table(["Line", "Units", "Value", "Sender runs out", "Receiver runs out"], rows)}
            """;
    }

    private static string Route(PlannedTransfer line) => $"{Name(line.From)} to {Name(line.To)}";
}
