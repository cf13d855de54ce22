using System.Globalization;
using System.Text.RegularExpressions;
using CsvHelper;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace ActorMarket.Reporting;

/// <summary>
/// Our CSV tables as one Excel workbook, a sheet for each. There a cell has a type and no delimiter, so accents
/// survive, the store 007 keeps its zeros, and no name is ever a formula.
/// </summary>
internal static partial class TablesWorkbook
{
    /// <summary>Excel's limit, less the header.</summary>
    private const int MostRowsOnASheet = 1_048_575;

    private const int NameWidth = 20;

    private static readonly HashSet<string> NameColumns =
        ["id", "retailer", "from", "to", "store", "to_store", "product", "period", "description"];

    /// <param name="rowsOnASheet">A longer table goes on in further sheets: "ledger 2", and so on.</param>
    public static async Task Write(
        string path, IEnumerable<string> tables, CancellationToken cancellation, int rowsOnASheet = MostRowsOnASheet)
    {
        await using var file = File.Create(path);
        await using var workbook = await Spreadsheet.CreateNewAsync(file, cancellationToken: cancellation);
        foreach (var table in tables)
            await AddTable(workbook, table, rowsOnASheet, cancellation);
        await workbook.FinishAsync(cancellation);
    }

    private static async Task AddTable(
        Spreadsheet workbook, string table, int rowsOnASheet, CancellationToken cancellation)
    {
        using var csv = CsvReader.FromFile(table, new CsvReaderOptions { Separator = ',' });
        var (name, headings) = (Path.GetFileNameWithoutExtension(table), csv.Headers.ToArray());
        var isName = Array.ConvertAll(headings, NameColumns.Contains);
        var cells = new DataCell[headings.Length];
        await StartSheet(workbook, name, headings, cancellation);
        for (var row = 0; csv.Read(); row++)
        {
            if (row > 0 && row % rowsOnASheet == 0)
                await StartSheet(workbook, $"{name} {1 + row / rowsOnASheet}", headings, cancellation);
            for (var i = 0; i < cells.Length; i++)
                cells[i] = Cell(csv.GetString(i), isName[i]);
            await workbook.AddRowAsync(cells, cancellation);
        }
    }

    private static async Task StartSheet(
        Spreadsheet workbook, string name, string[] headings, CancellationToken cancellation)
    {
        var layout = new WorksheetOptions { FrozenRows = 1 };
        foreach (var (i, heading) in headings.Index())
            layout.Column(i + 1).Width = NameColumns.Contains(heading) ? NameWidth : Math.Max(12, heading.Length + 2);
        await workbook.StartWorksheetAsync(name, layout, cancellation);
        await workbook.AddHeaderRowAsync(
            headings, workbook.AddStyle(new Style { Font = { Bold = true } }), cancellation);
    }

    private static DataCell Cell(string text, bool isName)
    {
        if (text.Length == 0)
            return default;
        if (!isName && decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number))
            return new DataCell(number);
        if (!isName && bool.TryParse(text, out var flag))
            return new DataCell(flag);
        return new DataCell(LikeAnEscape().Replace(Formulas.Restored(text), "_x005F_"));
    }

    // Excel reads _x0041_ as the letter A, unless its first underscore is escaped in the same way.
    [GeneratedRegex("_(?=x[0-9A-Fa-f]{4}_)")]
    private static partial Regex LikeAnEscape();
}
