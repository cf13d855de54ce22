using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;
using static System.Net.WebUtility;

namespace ActorMarket.Reporting;

/// <summary>
/// A study as a page: what the terminal said, its figures, and the start of each of its tables.
/// </summary>
internal static class StudyReport
{
    private const int MostRows = 300;
    private const int RowsShownOpen = 40;

    /// <param name="figures">The paths of PNG files.</param>
    public static string Html(
        string kind, string description, JsonObject result, string? summary, IEnumerable<string> figures)
    {
        var body = new StringBuilder(
            $"<header><h1>{HtmlEncode(kind)}</h1><p class=\"note\">{HtmlEncode(description)}</p></header>");
        if (summary is not null)
        {
            var findings = HtmlEncode(summary.Trim());
            body.Append(
                CultureInfo.InvariantCulture,
                $"<section><h2>Findings</h2><pre class=\"scroll\" tabindex=\"0\">{findings}</pre></section>");
        }
        foreach (var figure in figures)
        {
            var name = HtmlEncode(Path.GetFileNameWithoutExtension(figure));
            var png = Convert.ToBase64String(File.ReadAllBytes(figure));
            body.Append(CultureInfo.InvariantCulture, $"""
                <section><div class="scroll" tabindex="0">
                <img alt="Figure: {name}. Its data is in the tables below." src="data:image/png;base64,{png}">
                </div></section>
                """);
        }
        foreach (var (name, rows) in StudyTables.Tables(result))
            AppendTable(body, name, [.. rows.Take(MostRows)], result[name]!.AsArray().Count);
        return Page.Of(kind, body.ToString());
    }

    private static void AppendTable(
        StringBuilder body, string name, List<List<(string Name, object? Value)>> rows, int count)
    {
        var size = count > rows.Count
            ? $"the first {rows.Count} of {count:N0} rows"
            : Wording.Count(count, "row");
        body.Append(
            CultureInfo.InvariantCulture,
            $"<section><details{(count <= RowsShownOpen ? " open" : "")}><summary>{HtmlEncode(name)}.csv <span "
                + $"class=\"note\">{size}</span></summary><div class=\"scroll\" tabindex=\"0\"><table><thead><tr>")
            .AppendJoin("", rows[0].Select(cell => Cell("th", cell.Value, cell.Name.Replace('_', ' '))))
            .Append("</tr></thead><tbody>")
            .AppendJoin(
                "",
                rows.Select(row =>
                    $"<tr>{string.Concat(row.Select(cell => Cell("td", cell.Value, Show(cell.Value))))}</tr>"))
            .Append("</tbody></table></div></details></section>");
    }

    private static string Cell(string tag, object? value, string text) =>
        $"<{tag}{(value is decimal or double ? " class=\"number\"" : "")}>{HtmlEncode(text)}</{tag}>";

    private static string Show(object? value) => value switch
    {
        null => "–",
        bool flag => flag ? "yes" : "no",
        decimal exact => Rounded((double)exact),
        double number => Rounded(number),
        _ => value.ToString()!,
    };

    private static string Rounded(double number) =>
        number.ToString(Math.Abs(number) >= 100 ? "#,0.##" : "0.####", CultureInfo.InvariantCulture);
}
