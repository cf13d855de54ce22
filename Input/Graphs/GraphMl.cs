using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml;

namespace ActorMarket.Input;

/// <summary>A GraphML file as two tables, with a heading for each attribute. Edges get from, to and one_way.</summary>
internal sealed partial record GraphMl(Grid Nodes, Grid Edges)
{
    public static GraphMl Read(TableSource source)
    {
        var bytes = UserFile.Bytes(source.Path, source.NamedAt);
        var text = UserFile.Decode(bytes, source.Path, source.Encoding ?? DeclaredCodePage(bytes, source.Path));

        // A document type is skipped unread, so no entity is ever resolved: using one is an error.
        var settings = new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore, XmlResolver = null };
        try
        {
            using var xml = XmlReader.Create(new StringReader(text), settings);
            return new Reading(xml, source.Path).Run();
        }
        catch (XmlException error)
        {
            throw new InputException(
                new Location(source.Path, error.LineNumber),
                $"this is not valid XML: {Phrases.Printable(error.Message)}");
        }
    }

    // A declared UTF tells nothing: an editor that saves the file another way leaves the declaration as it was.
    private static Encoding? DeclaredCodePage(byte[] bytes, string path) =>
        CodePage().Match(Encoding.Latin1.GetString(bytes, 0, Math.Min(bytes.Length, 200))) is { Success: true } found
            ? UserFile.EncodingNamed(new Field("encoding", new Scalar(new Location(path, 1), found.Groups[1].Value)))
            : null;

    [GeneratedRegex("""^<\?xml [^>]*encoding\s*=\s*["'](?!utf)([^"']+)""", RegexOptions.IgnoreCase)]
    private static partial Regex CodePage();

    private sealed class Reading(XmlReader xml, string path)
    {
        private readonly Dictionary<string, (string Name, string For)> _keys = [];
        private readonly List<(string For, string Name, string Value)> _defaults = [];
        private readonly List<(int Line, List<(string Name, string Value)> Attributes)> _nodes = [];
        private readonly List<(int Line, List<(string Name, string Value)> Attributes)> _edges = [];
        private List<(string Name, string Value)> _current = [];
        private string _lastKey = "";
        private bool _isDirected;

        private Location At => new(path, ((IXmlLineInfo)xml).LineNumber);

        public GraphMl Run()
        {
            if (xml.MoveToContent() != XmlNodeType.Element || xml.LocalName != "graphml")
                throw new InputException(At, "this is not GraphML: its first element is not <graphml>.");
            while (xml.Read())
            {
                if (xml.Depth > Limits.Nesting)
                    throw new InputException(At, $"elements are nested deeper than the limit of {Limits.Nesting}.");
                if (xml.NodeType == XmlNodeType.Element)
                    Take();
                else if (xml is { NodeType: XmlNodeType.EndElement, LocalName: "node" or "edge" })
                    _current = [];
            }

            foreach (var (scope, name, value) in _defaults)
            {
                var owners = scope == "node" ? _nodes : scope == "edge" ? _edges : [.. _nodes, .. _edges];
                foreach (var (_, attributes) in owners)
                    attributes.Add((name, value));
            }

            // OSMnx marks one-way streets with an attribute, which it keeps when it makes a graph undirected.
            foreach (var (_, attributes) in _edges.Where(edge =>
                edge.Attributes.Exists(given =>
                    given.Name == "oneway" && given.Value.ToUpperInvariant() is "TRUE" or "YES" or "1")))
                attributes[2] = ("one_way", "true");
            _edges.ForEach(edge => edge.Attributes.RemoveAll(given => given.Name == "oneway"));
            return new GraphMl(
                WithDegrees(GridReader.FromAttributes(path, ["id"], _nodes)),
                GridReader.FromAttributes(path, ["from", "to", "one_way"], _edges));
        }

        // OSMnx calls them x and y. So do drawing programs, whose pixels are seldom all in range.
        private static Grid WithDegrees(Grid nodes)
        {
            var header = nodes.Header.Cells;
            var (x, y) = (Array.IndexOf(header, "x"), Array.IndexOf(header, "y"));
            if (x >= 0
                && y >= 0
                && !header.Any(name => Heading.Fold(name) is "LAT" or "LATITUDE")
                && nodes.RawRows().All(node => IsWithin(node[x], 180) && IsWithin(node[y], 90)))
                (header[x], header[y]) = ("longitude", "latitude");
            return nodes;

            static bool IsWithin(string text, double most) =>
                double.TryParse(text, CultureInfo.InvariantCulture, out var degrees) && Math.Abs(degrees) <= most;
        }

        private void Take()
        {
            switch (xml.LocalName)
            {
                case "key":
                    _keys[_lastKey = Required("id")] = (xml["attr.name"] ?? _lastKey, xml["for"] ?? "all");
                    break;
                case "default" when _keys.TryGetValue(_lastKey, out var key):
                    _defaults.Add((key.For, key.Name, Content()));
                    break;
                case "graph":
                    _isDirected = xml["edgedefault"] == "directed";
                    break;
                case "node":
                    _nodes.Add((At.Line, Begin([("id", Required("id"))])));
                    break;
                case "edge":
                    var isOneWay = xml["directed"] is { } own ? own is "true" or "1" : _isDirected;
                    var oneWay = ("one_way", isOneWay ? "true" : "false");
                    _edges.Add((At.Line, Begin([("from", Required("source")), ("to", Required("target")), oneWay])));
                    break;
                case "data":
                    var id = Required("key");
                    _current.Add((_keys.TryGetValue(id, out var declared) ? declared.Name : id, Content()));
                    break;
                case "hyperedge":
                    throw new InputException(At, "a hyperedge joins more than two places, so it cannot be a lane.");
            }
        }

        private List<(string, string)> Begin(List<(string, string)> attributes)
        {
            _current = xml.IsEmptyElement ? [] : attributes;
            return attributes;
        }

        private string Required(string attribute) =>
            xml[attribute] ?? throw new InputException(At, $"<{xml.LocalName}> has no '{attribute}'.");

        // Text only: a drawing program's own elements inside a value are passed over.
        private string Content()
        {
            using var inner = xml.ReadSubtree();
            var text = "";
            while (inner.Read())
                text += inner is { Depth: 1, NodeType: XmlNodeType.Text or XmlNodeType.CDATA } ? inner.Value : "";
            return text.Trim();
        }
    }
}
