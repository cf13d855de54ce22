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

    private static IEnumerable<SheetCell> Cells(byte[] bytes, int sheet, List<MergedRange> merged)
    {
        using var reader = ExcelReaderFactory.CreateReader(new MemoryStream(bytes));
        for (var i = 0; i < sheet; i++)
            reader.NextResult();
        foreach (var range in reader.MergeCells ?? [])
            merged.Add(new MergedRange(range.FromRow, range.FromColumn, range.ToRow, range.ToColumn));

        Dictionary<int, CellFormat> formats = [];
        for (var row = 0; reader.Read(); row++)
        {
            for (var column = 0; column < reader.FieldCount; column++)
            {
                var value = reader.GetValue(column);
                var text = value switch
                {
                    double number => FormatOf(column).Text(number),
                    int whole => FormatOf(column).Text(whole),
                    DateTime date => PeriodSpelling.Written(date),
                    _ => Convert.ToString(value, CultureInfo.InvariantCulture),
                };
                if (!string.IsNullOrWhiteSpace(text))
                    yield return new SheetCell(row, column, text, value is double or int);
            }
        }

        CellFormat FormatOf(int column)
        {
            var id = reader.GetNumberFormatIndex(column);
            return formats.GetValueOrDefault(id) ?? (formats[id] = CellFormat.Of(reader.GetNumberFormatString(column)));
        }
    }
}
