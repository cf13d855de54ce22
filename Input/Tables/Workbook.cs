using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;

namespace ActorMarket.Simulation.Input;

/// <summary>The rows of one sheet of an Excel workbook.</summary>
internal static class Workbook
{
    private const int RowsSampled = 40;

    /// <summary>By its first bytes, as files get renamed: a zip archive, or the older compound file.</summary>
    public static bool Is(byte[] bytes) => bytes is [0x50, 0x4B, 0x03, 0x04, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];

    public static List<RawRow> Rows(
        byte[] bytes, TableSource source, Func<string[], int> headingsFound, Action<string> warn)
    {
        var sheets = Sheets(bytes, source.Path);
        if (source.Sheet is { } named)
            return named.OneOf("sheet", sheets, sheet => sheet.Name).Rows;

        var ranked = sheets.Select(sheet => (
            sheet.Name,
            sheet.Rows,
            Fit: sheet.Rows.Take(RowsSampled).Select(row => headingsFound(row.Cells)).DefaultIfEmpty(-1).Max()))
            .OrderByDescending(sheet => sheet.Fit).ToList();
        if (ranked.Count > 1 && ranked[1].Fit == ranked[0].Fit)
            warn(
                $"{source.Path}: read the sheet {Phrases.Quote(ranked[0].Name)}, "
                    + $"though {Phrases.Quote(ranked[1].Name)} fits as well. Choose with {{file: …, sheet: NAME}}.");
        return ranked.FirstOrDefault().Rows ?? [];
    }

    private static List<(string Name, List<RawRow> Rows)> Sheets(byte[] bytes, string path)
    {
        var at = new Location(path);
        try
        {
            if (bytes[0] == 'P' && UnpackedBytes(bytes) > 2 * Limits.FileBytes)
                throw new InputException(
                    at, $"the workbook unpacks to more than the limit of {2 * Limits.FileBytes >> 20} MB.");
            using var reader =
                ExcelReaderFactory.CreateReader(bytes[0] == 'P' ? WithErrorsAsText(bytes) : new MemoryStream(bytes));
            List<(string, List<RawRow>)> sheets = [];
            long cells = 0;
            do
            {
                List<RawRow> rows = [];
                for (var line = 1; reader.Read(); line++)
                {
                    if ((cells += reader.FieldCount) > Limits.Cells)
                        throw new InputException(
                            at, $"the workbook has more than the limit of {Phrases.Grouped(Limits.Cells)} cells.");
                    var columns = Enumerable.Range(0, reader.FieldCount);
                    if (new RawRow(
                        line,
                        [.. columns.Select(i => Text(reader, i))],
                        [.. columns.Select(i => reader.GetValue(i) is double or int)]) is { IsBlank: false } row)
                        rows.Add(row);
                }
                sheets.Add((reader.Name, rows));
            }
            while (reader.NextResult());
            return sheets;
        }
        catch (Exception error) when (error is not (InputException or OutOfMemoryException))
        {
            // The library throws many kinds of exception for a damaged file.
            throw new InputException(
                at, $"this is not a workbook that can be read: {Phrases.Printable(error.Message)}");
        }
    }

    private static double UnpackedBytes(byte[] bytes)
    {
        using var archive = new ZipArchive(new MemoryStream(bytes));
        return archive.Entries.Sum(entry => (double)entry.Length);
    }

    // The library gives #DIV/0! and its kin as blanks, which a default would then silently fill.
    private static MemoryStream WithErrorsAsText(byte[] bytes)
    {
        var copy = new MemoryStream();
        using (var original = new ZipArchive(new MemoryStream(bytes)))
        using (var changed = new ZipArchive(copy, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (var entry in original.Entries)
            {
                using var from =
                    new StreamReader(entry.Open(), Encoding.Latin1, detectEncodingFromByteOrderMarks: false);
                using var to = new StreamWriter(
                    changed.CreateEntry(entry.FullName, CompressionLevel.NoCompression).Open(), Encoding.Latin1);
                to.Write(
                    entry.FullName.Contains("worksheets/", StringComparison.Ordinal)
                        ? from.ReadToEnd().Replace(" t=\"e\"", " t=\"str\"", StringComparison.Ordinal)
                        : from.ReadToEnd());
            }
        }
        copy.Position = 0;
        return copy;
    }

    private static string Text(IExcelDataReader reader, int column) => reader.GetValue(column) switch
    {
        null => "",

        // An id shown as 007 is stored as 7, with the zeros in its format.
        double whole when double.IsInteger(whole)
            && reader.GetNumberFormatString(column) is ['0', '0', ..] zeros
            && zeros.All(digit => digit == '0') =>
            whole.ToString(zeros, CultureInfo.InvariantCulture),
        double number => number.ToString("G15", CultureInfo.InvariantCulture),
        DateTime date => PeriodSpelling.Written(date),
        var other => Convert.ToString(other, CultureInfo.InvariantCulture)!,
    };
}
