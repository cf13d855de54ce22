using System.Globalization;
using System.Text.RegularExpressions;
using CsvHelper;
using CsvHelper.Configuration;

namespace ActorMarket.Simulation.Input;

/// <summary>Splits CSV, TSV and their kin into rows.</summary>
internal static partial class DelimitedText
{
    private const int RowsSampled = 40;

    /// <param name="headingsFound">How many of a row's cells are headings that the reader knows.</param>
    public static (List<RawRow> Rows, char Delimiter) Split(string text, string path, Func<string[], int> headingsFound)
    {
        // A table pasted from a chat or a wiki.
        if (text.StartsWith("```", StringComparison.Ordinal))
            text = Fence().Replace(text, "");

        // Excel's own way to state the delimiter. Blanking the line keeps the line numbers.
        var stated = SeparatorLine().Match(text);
        text = text[stated.Length..];
        var delimiter = stated.Success ? stated.Groups[1].Value[0] : ",;\t|".MaxBy(Fit);
        return ([.. Rows(text, delimiter, path, strict: true)], delimiter);

        (int, int) Fit(char candidate) => Rows(text, candidate, path, strict: false).Take(RowsSampled)
            .Select(row => (headingsFound(row.Cells), row.Cells.Length)).DefaultIfEmpty().Max();
    }

    private static IEnumerable<RawRow> Rows(string text, char delimiter, string path, bool strict)
    {
        if (delimiter is '"' or ' ')
            throw new InputException(new Location(path, 1), $"'{delimiter}' cannot separate columns.");
        var line = 1;
        using var parser = new CsvParser(new StringReader(text), new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = delimiter.ToString(),
            CacheFields = true,
            IgnoreBlankLines = false,
            TrimOptions = TrimOptions.Trim,
            BadDataFound = bad =>
            {
                // A quote inside an unquoted cell is just a letter, as in 12" pizza.
                if (strict && bad.Field.TrimStart().StartsWith('"'))
                    throw new InputException(
                        new Location(path, line),
                        $"a quote is not closed, or text follows it: {Phrases.Quote(bad.Field)}.");
            },
        });
        for (; parser.Read(); line = parser.RawRow + 1)
            yield return new RawRow(line, parser.Record!);
    }

    [GeneratedRegex(@"\A\s*```\w*(?=[\r\n])|(?<=[\r\n])```\s*\z")]
    private static partial Regex Fence();

    [GeneratedRegex("^\"?sep=([^\r\n])\"?[,;\t]*(?=[\r\n])", RegexOptions.IgnoreCase)]
    private static partial Regex SeparatorLine();
}
