using System.Text.RegularExpressions;
using System.Xml;

namespace ActorMarket.Input;

/// <summary>Reads a cell's text in pieces, so that one of any length is refused before it is held.</summary>
internal sealed partial class XlsxText
{
    // Excel allows 32,767 letters.
    private readonly char[] _letters = new char[1 << 16];

    /// <summary>An attribute that is a whole number. Some writers leave one empty.</summary>
    public static int? Whole(XmlReader xml, string name) =>
        xml.GetAttribute(name) is { Length: > 0 } digits ? XmlConvert.ToInt32(digits) : null;

    /// <summary>A letter that XML cannot hold is written as _x000D_, in just that form.</summary>
    public static string Unescaped(string text) =>
        Escape().Replace(text, escape => XmlConvert.DecodeName(escape.Value));

    /// <summary>The text of the element on which the reader stands. It stops at that element's end.</summary>
    public string Plain(XmlReader xml) => new(_letters, 0, Append(xml, 0));

    /// <summary>The same for a string in runs, without the phonetic guide that Japanese text comes with.</summary>
    public string RichText(XmlReader xml)
    {
        var (depth, length, isGuide) = (xml.Depth, 0, false);
        for (var isOpen = !xml.IsEmptyElement; isOpen && xml.Read() && xml.Depth > depth;)
        {
            if (xml.NodeType != XmlNodeType.Element)
                continue;
            isGuide = xml.Depth == depth + 1 ? xml.LocalName == "rPh" : isGuide;
            if (xml.LocalName == "t" && !isGuide)
                length = Append(xml, length);
        }
        return Unescaped(new string(_letters, 0, length));
    }

    [GeneratedRegex("_x[0-9A-Fa-f]{4}_")]
    private static partial Regex Escape();

    private int Append(XmlReader xml, int length)
    {
        var depth = xml.Depth;
        for (var isOpen = !xml.IsEmptyElement; isOpen && xml.Read() && xml.Depth > depth;)
        {
            for (int read; xml.HasValue && (read = xml.ReadValueChunk(_letters, length, _letters.Length - length)) > 0;)
            {
                length += read;
                if (_letters.Length - length < 2)
                    throw new InvalidDataException("a cell has more text than Excel allows.");
            }
        }
        return length;
    }
}
