using static System.Net.WebUtility;

namespace ActorMarket.Reporting;

/// <summary>A study as a page: its answer, its figures, and the tables that it showed.</summary>
internal static class StudyReport
{
    /// <param name="figures">The paths of PNG files.</param>
    public static string Html(string kind, string description, StudySummary summary, IEnumerable<string> figures)
    {
        // Each table starts a section, and the notes that follow it stay with it.
        var tables = 0;
        var sections = summary.Passages.GroupBy(passage => passage.Table is null ? tables : ++tables)
            .Select(passages => (IsOpening: passages.Key == 0, Html: Markup.Each(passages, Of)))
            .ToLookup(section => section.IsOpening, section => section.Html);
        return Page.Of($"{kind} {summary.Subject}".Trim(), $"""
            <header><h1>{HtmlEncode(kind)} <bdi class="subject">{HtmlEncode(summary.Subject)}</bdi></h1>
            <p class="note">{HtmlEncode(description)}</p></header>
            <section><p class="answer">{HtmlEncode(summary.Answer)}</p>{string.Concat(sections[true])}</section>
            {Markup.Each(sections[false], section => $"<section>{section}</section>")}
            {Markup.Each(figures, Figure)}
            <p class="note">Every row is in the CSV files beside this page, and in result.json.</p>
            """);
    }

    private static string Of(Passage passage) => passage switch
    {
        { Table: { } table } => $"<h2>{HtmlEncode(passage.Text)}</h2>{Of(table)}",
        { IsCode: true } => $"""<pre class="copy">{HtmlEncode(passage.Text)}</pre>""",
        _ => $"<p>{HtmlEncode(passage.Text)}</p>",
    };

    private static string Of(SummaryTable table)
    {
        var rest = table.AllRows - table.Rows.Length;
        return $"""
            <div class="scroll" tabindex="0"><table class="study"><thead>{Row("th", table.Headings)}</thead>
            <tbody>{Markup.Each(table.Rows, row => Row("td", row))}</tbody></table></div>
            {(rest > 0 ? $"""<p class="note">And {rest:N0} more.</p>""" : "")}
            """;

        string Row(string tag, string[] cells) => "<tr>"
            + string.Concat(cells.Zip(table.AreNumbers, (cell, isNumber) =>
                $"<{tag}{(isNumber ? " class=\"number\"" : "")}>{HtmlEncode(cell)}</{tag}>"))
            + "</tr>";
    }

    private static string Figure(string path) => $"""
        <section><div class="scroll" tabindex="0">
        <img alt="Figure: {HtmlEncode(Path.GetFileNameWithoutExtension(path))}. Its data is in the tables above."
         src="data:image/png;base64,{Convert.ToBase64String(File.ReadAllBytes(path))}">
        </div></section>
        """;
}
