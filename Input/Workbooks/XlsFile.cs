using System.Globalization;
using ExcelDataReader;

namespace ActorMarket.Input;

/// <summary>The sheets of a workbook in the format of Excel 2003 and before.</summary>
internal static class XlsFile
{
    public static bool Is(byte[] bytes) => bytes is [0xD0, 0xCF, 0x11, 0xE0, ..];

    public static List<Sheet> Sheets(byte[] bytes)
    {
        using var reader = ExcelReaderFactory.CreateReader(new MemoryStream(bytes));
        List<Sheet> sheets = [];
        do
        {
            var index = sheets.Count;
            sheets.Add(new Sheet(reader.Name, reader.VisibleState != "visible", merged => Cells(bytes, index, merged)));
        }
        while (reader.NextResult());
        return sheets;
    }

    // The library leaves dates in some formats as numbers, and does not tell their epoch. It is in the record Date1904,
    // of type 0x22 and two bytes long, which comes before any cell.
    private static bool CountsFrom1904(byte[] bytes) =>
        bytes.AsSpan().IndexOf<byte>([0x22, 0, 2, 0]) is >= 0 and var record && bytes[record + 4] == 1;

    private static string Spelt(CellError error) => error switch
    {
        CellError.DIV0 => "#DIV/0!",
        CellError.NAME => "#NAME?",
        CellError.NULL or CellError.VALUE or CellError.REF or CellError.NUM => $"#{error}!",
        _ => "#N/A",
    };

    private static IEnumerable<SheetCell> Cells(byte[] bytes, int sheet, List<MergedRange> merged)
    {
        using var reader = ExcelReaderFactory.CreateReader(new MemoryStream(bytes));
        for (var i = 0; i < sheet; i++)
            reader.NextResult();
        foreach (var range in reader.MergeCells ?? [])
            merged.Add(new MergedRange(range.FromRow, range.FromColumn, range.ToRow, range.ToColumn));

        var countsFrom1904 = CountsFrom1904(bytes);
        Dictionary<int, CellFormat> formats = [];
        for (var row = 0; reader.Read(); row++)
        {
            for (var column = 0; column < reader.FieldCount; column++)
            {
                var cell = reader.GetValue(column) switch
                {
                    null => new(reader.GetCellError(column) is { } error ? Spelt(error) : ""),
                    double number => FormatOf(column).Read(number, countsFrom1904),
                    int whole => FormatOf(column).Read(whole, countsFrom1904),
                    DateTime date => new(PeriodSpelling.Written(date)),
                    var other => new(Convert.ToString(other, CultureInfo.InvariantCulture)!),
                };
                if (!string.IsNullOrWhiteSpace(cell.Text))
                    yield return new SheetCell(row, column, cell.Text, cell.IsNumber);
            }
        }

        CellFormat FormatOf(int column)
        {
            var id = reader.GetNumberFormatIndex(column);
            return formats.GetValueOrDefault(id) ?? (formats[id] = CellFormat.Of(reader.GetNumberFormatString(column)));
        }
    }
}
