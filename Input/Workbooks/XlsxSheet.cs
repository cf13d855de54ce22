using System.Globalization;
using System.Xml;

namespace ActorMarket.Input;

/// <summary>Reads the cells of one sheet of an xlsx workbook (ECMA-376, part 1, section 18.3).</summary>
internal sealed class XlsxSheet(XlsxFile workbook, string part)
{
    private const int MostColumns = 16_384;

    public IEnumerable<SheetCell> Cells(List<MergedRange> merged)
    {
        var text = new XlsxText();

        // A row or a cell that does not say where it is follows the one before.
        var (row, column) = (-1, -1);
        foreach (var xml in workbook.Elements(part))
        {
            switch (xml.LocalName, xml.Depth)
            {
                case ("row", 2):
                    row = XlsxText.Whole(xml, "r") - 1 ?? row + 1;
                    column = -1;
                    break;
                case ("c", 3):
                    column = xml.GetAttribute("r") is [>= 'A', ..] place ? ColumnOf(place) : column + 1;
                    if (Cell(xml, text) is var cell && !string.IsNullOrWhiteSpace(cell.Text))
                        yield return new SheetCell(row, column, cell.Text, cell.IsNumber);
                    break;
                case ("mergeCell", 2) when xml.GetAttribute("ref")?.Split(':') is [var from, var to]:
                    merged.Add(new MergedRange(RowOf(from), ColumnOf(from), RowOf(to), ColumnOf(to)));
                    break;
            }
        }
    }

    private static int RowOf(string place) => XmlConvert.ToInt32(string.Concat(place.Where(char.IsAsciiDigit))) - 1;

    // A to Z, then AA.
    private static int ColumnOf(string place)
    {
        var column = 0;
        for (var i = 0; i < place.Length && char.IsAsciiLetter(place[i]) && column <= MostColumns; i++)
            column = 26 * column + char.ToUpperInvariant(place[i]) - 'A' + 1;
        return column is > 0 and <= MostColumns
            ? column - 1
            : throw new InvalidDataException($"there is no cell {Phrases.Quote(place)}.");
    }

    private CellValue Cell(XmlReader xml, XlsxText text)
    {
        var (type, style, depth) = (xml.GetAttribute("t"), XlsxText.Whole(xml, "s") ?? 0, xml.Depth);
        string? stored = null;
        var isFormula = false;
        for (var isOpen = !xml.IsEmptyElement; isOpen && xml.Read() && xml.Depth > depth;)
        {
            if (xml.NodeType != XmlNodeType.Element || xml.Depth > depth + 1)
                continue;
            isFormula |= xml.LocalName == "f";
            if (xml.LocalName == "v")
                stored = text.Plain(xml);
            else if (xml.LocalName == "is")
                (stored, type) = (text.RichText(xml), "inlineStr");
        }

        // A formula's result can be empty text, but never an empty number. XlsxWriter stores 0, and leaves the sum to
        // Excel.
        var hasResult = stored is not null && (stored.Length > 0 || type is "str" or "inlineStr")
            && !(stored == "0" && workbook.AwaitsCalculation);
        return (stored, type) switch
        {
            _ when isFormula && !hasResult => new(SheetCell.NoResult),
            (null or "", _) => new(""),
            (_, "s") => new(workbook.Texts[XmlConvert.ToInt32(stored)]),
            (_, "str") => new(XlsxText.Unescaped(stored)),
            (_, "b") => new(stored is "1" or "true" ? "True" : "False"),
            (_, "d") => new(stored.EndsWith("T00:00:00", StringComparison.Ordinal) ? stored[..^9] : stored),
            (_, null or "" or "n") => Number(stored, style),
            _ => new(stored),
        };
    }

    private CellValue Number(string stored, int style)
    {
        var format = style < workbook.Formats.Count ? workbook.Formats[style] : CellFormat.General;

        // Most cells are counts, which are already spelt as they should be.
        var isCount = stored[0] != '0' && stored.Length < 10 && !stored.AsSpan().ContainsAnyExceptInRange('0', '9');
        if (isCount && format == CellFormat.General)
            return new(stored, IsNumber: true);
        return double.TryParse(stored, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            ? format.Read(number, workbook.CountsFrom1904)
            : new(stored);
    }
}
