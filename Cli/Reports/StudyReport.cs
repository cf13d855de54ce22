using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using ActorMarket.Cli.Output;
using ActorMarket.Simulation.Input;
using static System.Net.WebUtility;

namespace ActorMarket.Cli.Reports;

/// <summary>
/// A study's folder as a page: what the terminal said, its figures, and the start of each of its tables.
/// </summary>
internal static class StudyReport
{
    private const int MostRows = 300;
    private const int RowsShownOpen = 40;

    public static string Html(OutputFolder folder, string kind, string description)
    {
        var path = Path.Combine(folder.Path, StudyTables.ResultFile);
        var result = Read(path);
        var body = new StringBuilder(
            $"<header><h1>{HtmlEncode(kind)}</h1><p class=\"note\">{HtmlEncode(description)}</p></header>");
        if (folder.Existing(StudyTables.SummaryFile).FirstOrDefault() is { } summary)
        {
            var findings = HtmlEncode(File.ReadAllText(summary).Trim());
            body.Append(
                CultureInfo.InvariantCulture,
                $"<section><h2>Findings</h2><pre class=\"scroll\" tabindex=\"0\">{findings}</pre></section>");
        }
        foreach (var figure in folder.Existing(".png"))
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

    private static JsonObject Read(string path)
    {
        try
        {
            return File.Exists(path)
                ? JsonNode.Parse(File.ReadAllBytes(path))?.AsObject() ?? []
                : throw new InputException(
                    new Location(path),
                    "this file is missing, so the study did not finish. 'actormarket resume' finishes a sweep; "
                        + "run any other study again.");
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            throw new InputException(new Location(path), $"this file is damaged: {error.Message}");
        }
    }

    private static void AppendTable(
        StringBuilder body, string name, List<List<(string Name, object? Value)>> rows, int count)
    {
        var size = count > rows.Count
            ? $"the first {rows.Count} of {count:N0} rows"
            : Terminal.Screen.Count(count, "row");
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
        decimal or double when Convert.ToDouble(value, CultureInfo.InvariantCulture) is var number =>
            number.ToString(Math.Abs(number) >= 100 ? "#,0.##" : "0.####", CultureInfo.InvariantCulture),
        _ => value.ToString()!,
    };
}
