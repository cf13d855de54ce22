using System.Net;
using ActorMarket.Simulation;

namespace ActorMarket.Reporting;

/// <summary>The part of a run's page that shows how its files were understood.</summary>
internal static class ReadingSection
{
    /// <summary>Empty for a scenario that named no file and gave no warning.</summary>
    public static string Html(World world)
    {
        var (tables, warnings) = world.Reading;
        if (tables.Count + warnings.Count == 0)
            return "";
        var count = Phrases.Counted(warnings.Count, "warning");
        var doubts = warnings.Count == 0 ? "" : $"""<span class="doubt">· {count}</span>""";
        return $"""
            <section>
              <details id="reading"{(warnings.Count > 0 ? " open" : "")}>
                <summary>How the data was read {doubts}</summary>
                <p>{Text(StockTotals.Of(world.Scenario).Sentence())}</p>
                {Each(warnings, warning => $"""<p class="doubt">Warning: {Text(warning)}</p>""")}
                <div class="pair">{Each(tables, Table)}</div>
              </details>
            </section>
            """;
    }

    private static string Table(TableReading table) => $"""
        <div>
          <h3>{Text(table.File)}</h3>
          <p class="note">{Text(table.Size())}</p>
          <table>
            <tr><th>Read as</th><th>Heading</th></tr>
            {Each(table.Used, used => Row(used.Key, used.Value))}
            {(table.Ignored.Count > 0 ? Row("ignored", Phrases.Some(table.Ignored, 50)) : "")}
          </table>
          {Each(table.Notes, note => $"""<p class="note">{Text(note)}</p>""")}
        </div>
        """;

    private static string Row(string name, string headings) =>
        $"<tr><td>{Text(name)}</td><td>{Text(headings)}</td></tr>";

    private static string Each<T>(IEnumerable<T> items, Func<T, string> html) => string.Concat(items.Select(html));

    private static string Text(string text) => WebUtility.HtmlEncode(Phrases.Printable(text));
}
