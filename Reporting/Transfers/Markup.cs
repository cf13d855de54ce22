using System.Globalization;
using System.Net;
using ActorMarket.Planning;

namespace ActorMarket.Reporting;

/// <summary>The pieces of HTML that a plan's sheets share. Users' text passes through here, and stays text.</summary>
internal static class Markup
{
    public const string Box = """<span class="box"></span>""";

    public static string Text(string text) => WebUtility.HtmlEncode(Phrases.Printable(text));

    // A name that is written from right to left must not reorder the figures beside it.
    public static string Name(string name) => $"<bdi>{Text(name)}</bdi>";

    public static string Count(Units units) => Phrases.Grouped(units.Count);

    public static string Each<T>(IEnumerable<T> items, Func<T, string> html) => string.Concat(items.Select(html));

    /// <summary>A product's name, with its description beneath.</summary>
    public static string Product(TransferPlan plan, string? product) =>
        product is null ? "Goods"
        : plan.Descriptions.TryGetValue(product, out var text) ? $"""{Name(product)}<p class="note">{Name(text)}</p>"""
        : Name(product);

    public static string Chances(RunOutChance chance) => $"{Percent(chance.Before)} → {Percent(chance.After)}";

    /// <summary>A table whose first column names the rows. On a phone, the figures go beneath the name.</summary>
    /// <param name="title">It is in the table's head, which a browser repeats on every sheet of a long table.</param>
    public static string Table(string[] headings, IEnumerable<string[]> rows, string[]? total = null, string title = "")
    {
        var caption = $"""<tr><th colspan="{headings.Length}" class="title">{title}</th></tr>""";
        var figures = Each(headings[1..], text => $"""<th class="number">{text}</th>""");
        return $"""
            <table>
            <thead>{(title.Length == 0 ? "" : caption)}
            <tr class="headings"><th>{headings[0]}</th>{figures}</tr>
            </thead>
            <tbody>{Each(rows, row => $"<tr>{Cells(row)}</tr>\n")}
            {(total is null ? "" : $"""<tr class="total">{Cells(total)}</tr>""")}</tbody>
            </table>
            """;

        string Cells(string[] row) => $"<td>{row[0]}</td>" + string.Concat(row[1..].Zip(headings[1..], Figure));

        static string Figure(string cell, string heading) =>
            $"""<td class="number" data-label="{(cell.Length == 0 ? "" : heading)}">{cell}</td>""";
    }

    // Only what cannot happen is 0%, and only what must is 100%.
    private static string Percent(decimal chance) => chance switch
    {
        > 0 and < 0.005m => "&lt;1%",
        >= 0.995m and < 1 => "&gt;99%",
        _ => chance.ToString("0%", CultureInfo.InvariantCulture),
    };
}
