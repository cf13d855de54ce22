using static ActorMarket.Model.Phrases;

namespace ActorMarket.Input;

/// <summary>Chooses a sheet of an Excel workbook, and gives its rows.</summary>
internal static class Workbook
{
    private const int RowsSampled = 40;
    private const int CellsSampled = 5_000;

    /// <summary>By its contents, as files get renamed.</summary>
    public static bool Is(byte[] bytes) => XlsFile.Is(bytes) || Archive.IsZip(bytes);

    /// <param name="headingsFound">How many of a row's cells the reader knows as headings.</param>
    public static IEnumerable<RawRow> Rows(
        byte[] bytes, TableSource source, Func<string[], int> headingsFound, Action<Finding> report)
    {
        var at = new Location(source.Path);
        return Reading(bytes, at, sheets =>
        {
            var sheet = source.Sheet?.OneOf("sheet", sheets, each => each.Name)
                ?? Likeliest(sheets, headingsFound, finding => report(finding with { At = at }));

            // The survey reads every cell, so whatever is wrong with the sheet shows here.
            return SheetRows.Survey(sheet, at).Rows();
        });
    }

    /// <summary>The names of the sheets that can be seen, and are not empty.</summary>
    public static List<string> VisibleSheets(byte[] bytes, string path) =>
        Reading(bytes, new Location(path), sheets =>
            sheets.Where(sheet => !sheet.IsHidden && sheet.Cells([]).Any()).Select(sheet => sheet.Name).ToList());

    private static T Reading<T>(byte[] bytes, Location at, Func<List<Sheet>, T> read)
    {
        try
        {
            return read(XlsFile.Is(bytes) ? XlsFile.Sheets(bytes) : new XlsxFile(bytes, at).Sheets);
        }
        catch (Exception error) when (error is not (InputException or OutOfMemoryException))
        {
            // Damage can come to light in the archive, in the XML or in the library, each with its own exceptions.
            throw new InputException(at, $"this is not a workbook that can be read: {Printable(error.Message)}");
        }
    }

    // A hidden sheet is as often an old copy as the data, so it is taken only where no other has a known heading.
    private static Sheet Likeliest(List<Sheet> sheets, Func<string[], int> headingsFound, Action<Finding> report)
    {
        const string Remedy = "Choose with {file: …, sheet: NAME}.";
        var ranked = sheets.Select(sheet => (Sheet: sheet, Fit: Fit(sheet, headingsFound)))
            .OrderByDescending(each => (Math.Sign(each.Fit), !each.Sheet.IsHidden, each.Fit))
            .ToList();
        var (best, fit) = ranked.Count > 0 ? ranked[0] : throw new InvalidDataException("it has no sheet.");
        var rivals = ranked.Skip(1)
            .Where(other => other.Sheet.IsHidden && !best.IsHidden ? other.Fit > fit : other.Fit == fit)
            .Select(other => Described(other.Sheet))
            .ToList();
        if (rivals.Count > 0)
            report(new(Verdict.Unresolved, $"the sheet {Described(best)} fits, but so would {Some(rivals)}. {Remedy}"));
        else if (best.IsHidden)
            report(new(
                Verdict.Possible,
                $"read the sheet {Described(best)}, as no other has a heading that is known. {Remedy}"));
        return best;
    }

    private static string Described(Sheet sheet) => Quote(sheet.Name) + (sheet.IsHidden ? " (hidden)" : "");

    // The most headings in any of its first rows, or −1 if it is empty.
    private static int Fit(Sheet sheet, Func<string[], int> headingsFound) =>
        sheet.Cells([]).Take(CellsSampled)
            .GroupBy(cell => cell.Row, cell => cell.Text)
            .Take(RowsSampled)
            .Select(row => headingsFound([.. row]))
            .DefaultIfEmpty(-1)
            .Max();
}
