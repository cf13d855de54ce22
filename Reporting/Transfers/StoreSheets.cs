using System.Globalization;
using ActorMarket.Planning;
using static ActorMarket.Model.Phrases;
using static ActorMarket.Reporting.Markup;

namespace ActorMarket.Reporting;

/// <summary>A sheet for each consignment, which travels with the goods, and one for each store that receives.</summary>
internal sealed class StoreSheets(TransferPlan plan, List<List<PlannedTransfer>> consignments)
{
    private readonly Dictionary<(string Store, string? Product), StockPosition> _positions =
        plan.Positions.ToDictionary(position => (position.Store, position.Product));

    // What earlier consignments have taken of each stock, so that no two are sent to the same units.
    private readonly Dictionary<(string Store, string? Product), Units> _picked = [];

    public string Html() =>
        Each(consignments, Consignment) + Each(plan.Transfers.GroupBy(transfer => transfer.To), Receipt);

    private static string Signatures(params string[] names) =>
        $"""<p class="signature">{Each(names, name => $"<span>{name}</span>")}</p>""";

    private string Consignment(List<PlannedTransfer> lines)
    {
        var (first, units) = (lines[0], lines.Sum(line => line.Units));
        var title = $"""
            <h2>From {Name(first.From)} to {Name(first.To)}</h2>
            <p class="note">Consignment {first.Consignment} of {consignments.Count} · for {Text(plan.PeriodInWords)}</p>
            """;
        var rows = lines.Select(line => new[]
        {
            Product(plan, line.Product) + LotsFor(line),
            Count(_positions[(line.From, line.Product)].Stock),
            $"<b>{Count(line.Units)}</b>",
            Box,
        });
        return $"""
            <section class="sheet" id="consignment-{first.Consignment}">
            {Table(["Product", "In stock", "Pick", "Picked"], rows, ["Total to pick", "", Count(units), ""], title)}
            {Signatures("Picked by", "Carried by", "Date")}
            </section>
            """;
    }

    private string Receipt(IGrouping<string, PlannedTransfer> lines)
    {
        var (units, count) = (lines.Sum(line => line.Units), lines.DistinctBy(line => line.Consignment).Count());
        var title = $"""
            <h2>Expected at {Name(lines.Key)}</h2>
            <p class="note">{Counted(count, "consignment")} · for {Text(plan.PeriodInWords)}</p>
            """;
        var rows = lines.Select(line => new[]
        {
            $"""{Product(plan, line.Product)}<p class="note">From {Name(line.From)}</p>""",
            $"{line.Consignment}",
            $"<b>{Count(line.Units)}</b>",
            Box,
        });
        return $"""
            <section class="sheet">
            {Table(["Product", "Consignment", "Units", "Received"], rows, ["Total", "", Count(units), ""], title)}
            {Signatures("Checked by", "Date")}
            </section>
            """;
    }

    // Those that expire first go first.
    private string LotsFor(PlannedTransfer line)
    {
        var stock = (line.From, line.Product);
        var (skip, left, html) = (_picked.GetValueOrDefault(stock), line.Units, "");
        _picked[stock] = skip + line.Units;
        foreach (var (name, expires, units) in _positions[stock].Lots)
        {
            var taken = Units.Min(left, units.Over(skip));
            (skip, left) = (skip.Over(units), left - taken);
            var date = expires?.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);
            if (taken.Any && (name ?? date) is not null)
                html += $"""<p class="lot">{Count(taken)}{(name is null ? "" : $" of lot {Name(name)}")}"""
                    + $"{(date is null ? "" : $", expiring <time>{date}</time>")}</p>";
        }
        return html;
    }
}
