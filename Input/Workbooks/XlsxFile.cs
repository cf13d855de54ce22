using System.IO.Compression;
using System.Xml;

namespace ActorMarket.Input;

/// <summary>
/// The parts of an xlsx workbook (ECMA-376) that its cells refer to. ExcelDataReader cannot serve here: it gives a
/// formula without a result as a blank, and takes formatting for data. Namespaces are not compared, so the strict
/// form of the standard reads as the usual one does.
/// </summary>
internal sealed class XlsxFile
{
    private const long MostTextBytes = 128L << 20;

    private readonly Dictionary<string, ZipArchiveEntry> _parts = new(StringComparer.OrdinalIgnoreCase);

    public XlsxFile(byte[] bytes, Location at)
    {
        // It holds nothing but memory, so it needs no closing.
        var archive = new ZipArchive(new MemoryStream(bytes));
        if (archive.Entries.Sum(entry => (double)entry.Length) > Archive.MostUnpackedBytes)
            throw new InputException(
                at, $"the workbook unpacks to more than the limit of {Archive.MostUnpackedBytes >> 20} MB.");
        foreach (var entry in archive.Entries)
            _parts[entry.FullName.Replace('\\', '/').TrimStart('/')] = entry;

        var main = Links("").Find(link => link.Is("officeDocument"))?.Part ?? "xl/workbook.xml";
        if (!_parts.ContainsKey(main) || !main.EndsWith(".xml", StringComparison.OrdinalIgnoreCase))
            throw new InputException(at, "of spreadsheets, only xlsx and xls can be read. Save it as xlsx or CSV.");
        var links = Links(main);
        if (links.Find(link => link.Is("sharedStrings")) is { } strings
            && _parts.TryGetValue(strings.Part, out var texts))
        {
            if (texts.Length > MostTextBytes)
                throw new InputException(at, $"the workbook's text is over the limit of {MostTextBytes >> 20} MB.");
            var reader = new XlsxText();
            Texts = [.. Elements(strings.Part).Where(xml => xml.LocalName == "si").Select(reader.RichText)];
        }
        if (links.Find(link => link.Is("styles")) is { } styles)
            ReadFormats(styles.Part);
        ReadSheets(main, links);
    }

    public List<Sheet> Sheets { get; } = [];

    /// <summary>The shared strings, which cells name by number.</summary>
    public List<string> Texts { get; } = [];

    /// <summary>That of each style, which cells name by number.</summary>
    public List<CellFormat> Formats { get; } = [];

    /// <summary>Whether its dates count from 1904, as those of early Macs did.</summary>
    public bool CountsFrom1904 { get; private set; }

    /// <summary>Whether the program that wrote it asks Excel to work out every formula afresh.</summary>
    public bool AwaitsCalculation { get; private set; }

    /// <summary>The reader, as it stands on each element of a part in turn.</summary>
    public IEnumerable<XmlReader> Elements(string part)
    {
        if (!_parts.TryGetValue(part, out var entry))
            yield break;
        var settings = new XmlReaderSettings { DtdProcessing = DtdProcessing.Prohibit, CloseInput = true };
        using var xml = XmlReader.Create(entry.Open(), settings);
        while (xml.Read())
        {
            if (xml.Depth > Limits.Nesting)
                throw new InvalidDataException($"it is nested more than {Limits.Nesting} levels deep.");
            if (xml.NodeType == XmlNodeType.Element)
                yield return xml;
        }
    }

    private static bool IsTrue(string? flag) => flag is "1" or "true";

    // The attribute r:id, whose namespace differs between the two forms of the standard.
    private static string? LinkId(XmlReader xml)
    {
        while (xml.MoveToNextAttribute())
        {
            if (xml.LocalName == "id")
                return xml.Value;
        }
        return null;
    }

    private void ReadSheets(string main, List<Link> links)
    {
        foreach (var xml in Elements(main))
        {
            if (xml.LocalName == "workbookPr")
                CountsFrom1904 |= IsTrue(xml.GetAttribute("date1904"));
            if (xml.LocalName == "calcPr")
                AwaitsCalculation = IsTrue(xml.GetAttribute("fullCalcOnLoad"));
            if (xml.LocalName != "sheet")
                continue;
            var (name, state, id) = (xml.GetAttribute("name") ?? "", xml.GetAttribute("state"), LinkId(xml));
            if (links.Find(link => link.Id == id && link.Is("worksheet")) is { } sheet)
                Sheets.Add(new Sheet(name, state is "hidden" or "veryHidden", new XlsxSheet(this, sheet.Part).Cells));
        }
    }

    private void ReadFormats(string part)
    {
        Dictionary<int, CellFormat> own = [];
        var section = "";
        foreach (var xml in Elements(part))
        {
            section = xml.Depth == 1 ? xml.LocalName : section;
            if ((section, xml.LocalName) is not (("numFmts", "numFmt") or ("cellXfs", "xf")))
                continue;
            var id = XlsxText.Whole(xml, "numFmtId") ?? 0;
            if (section == "numFmts")
                own[id] = CellFormat.Of(xml.GetAttribute("formatCode"));
            else
                Formats.Add(own.GetValueOrDefault(id) ?? CellFormat.BuiltIn(id));
        }
    }

    // A part's links are in _rels beside it, and their targets are relative to it.
    private List<Link> Links(string part)
    {
        var folder = part[..(part.LastIndexOf('/') + 1)];
        var from = new Uri($"package://root/{folder}");
        return
        [
            .. Elements($"{folder}_rels/{part[folder.Length..]}.rels")
                .Where(xml => xml.LocalName == "Relationship" && xml.GetAttribute("TargetMode") != "External")
                .Select(xml => new Link(
                    xml.GetAttribute("Id"),
                    xml.GetAttribute("Type") ?? "",
                    Uri.UnescapeDataString(new Uri(from, xml.GetAttribute("Target")).AbsolutePath[1..]))),
        ];
    }

    private sealed record Link(string? Id, string Type, string Part)
    {
        public bool Is(string kind) => Type.EndsWith($"/{kind}", StringComparison.Ordinal);
    }
}
