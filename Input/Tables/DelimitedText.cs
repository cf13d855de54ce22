using System.Runtime.CompilerServices;
using System.Text;
using System.Text.RegularExpressions;
using CsvHelper;

namespace ActorMarket.Input;

/// <summary>The rows of CSV, TSV and their kin, as CsvHelper parses them.</summary>
internal sealed partial class DelimitedText : RowReader
{
    private const int RowsSampled = 40;

    private readonly ReadOnlyMemory<byte> _utf8;
    private readonly CsvReader _csv;

    /// <param name="path">Null to pass over bad quotes, while delimiters are tried.</param>
    private DelimitedText(ReadOnlyMemory<byte> utf8, char delimiter, string? path)
    {
        (_utf8, PointIsUsual) = (utf8, delimiter != ';');
        _csv = CsvReader.Create(utf8, new CsvReaderOptions
        {
            Separator = delimiter,
            HasHeader = false,
            TrimWhitespace = true,
            TrackLineNumbers = true,
            OnMalformedRecord = bad =>
            {
                // A quote inside an unquoted cell is just a letter, as in 12" pizza.
                if (path is not null && bad.Reason != CsvMalformedReason.StrayQuote)
                    throw new InputException(
                        new Location(path, (int)bad.LineNumber),
                        $"a quote is not closed, or text follows it: {Phrases.Quote(bad.RawRecord)}.");
            },
        });
    }

    /// <param name="headingsFound">How many of a row's cells are headings that the reader knows.</param>
    public static RowReader Open(byte[] bytes, TableSource source, Func<string[], int> headingsFound)
    {
        var text = UserFile.AsUtf8(bytes, source.Path, source.Encoding);

        // A table pasted from a chat or a wiki has a fence round it.
        if (text.Span.StartsWith("```"u8))
            text = Encoding.UTF8.GetBytes(Fence().Replace(Encoding.UTF8.GetString(text.Span), ""));

        var start = Encoding.UTF8.GetString(text.Span[..Math.Min(text.Length, 20_000)]);
        if (Markup().IsMatch(start))
            throw new InputException(
                new Location(source.Path, 1),
                "this is a web page or an XML document (HTML, MHTML or XML), whatever its name says. "
                    + "Open it in a spreadsheet, and save it as xlsx or CSV.");

        // Excel's own way to state the delimiter. Blanking the line keeps the line numbers.
        var stated = SeparatorLine().Match(start);
        text = text[Encoding.UTF8.GetByteCount(stated.Value)..];
        var delimiter = stated.Success ? stated.Groups[1].Value[0] : "\t;|,".MaxBy(Fit);
        return delimiter is '"' or ' ' || !char.IsAscii(delimiter)
            ? throw new InputException(new Location(source.Path, 1), $"'{delimiter}' cannot separate columns.")
            : new DelimitedText(text, delimiter, source.Path);

        // The most headings, and then the most rows of one width. The comma loses a tie, as numbers hold it too.
        (int, int) Fit(char candidate)
        {
            var rows = new DelimitedText(text, candidate, path: null).Rows().Take(RowsSampled).ToList();
            var widths = rows.Where(row => row.Cells.Length > 1).CountBy(row => row.Cells.Length);
            return (
                rows.Select(row => headingsFound(row.Cells)).DefaultIfEmpty().Max(),
                widths.Select(width => width.Value).DefaultIfEmpty().Max());
        }
    }

    public override int RowsLeft(int width) =>
        Math.Min(_utf8.Span.Count((byte)'\n'), _utf8.Length / Math.Max(2, width)) + 1;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool Read()
    {
        if (!_csv.Read())
            return false;
        (Line, Width) = ((int)_csv.LineNumber, _csv.FieldCount);
        MakeRoom(_csv.RawRecord.Length);
        for (int i = 0, start = 0; i < Width; start += Places[i++].Length)
            Places[i] = (start, _csv.GetChars(i, Letters.AsSpan(start)));
        return true;
    }

    [GeneratedRegex(@"\A\s*```\w*(?=[\r\n])|(?<=[\r\n])```\s*\z")]
    private static partial Regex Fence();

    [GeneratedRegex(
        @"\A\s*(<(!doctype|!--|\?xml|(html|head|meta|style|body|div|table)\b)|MIME-Version:)", RegexOptions.IgnoreCase)]
    private static partial Regex Markup();

    [GeneratedRegex("^\"?sep=([^\r\n])\"?[,;\t]*(?=[\r\n])", RegexOptions.IgnoreCase)]
    private static partial Regex SeparatorLine();
}
