using YamlDotNet.Core;
using YamlDotNet.Core.Events;
using YamlScalar = YamlDotNet.Core.Events.Scalar;

namespace ActorMarket.Input;

/// <summary>
/// Turns YamlDotNet's events into located <see cref="Node"/>s, within the limits on nesting and aliases.
/// </summary>
internal sealed class Yaml
{
    private readonly Parser _parser;
    private readonly Location _origin;
    private readonly Dictionary<AnchorName, (Node Node, long Size)> _anchors = [];
    private readonly Dictionary<long, ReadOnlyMemory<char>> _series;
    private long _values;
    private long _aliasedValues;

    /// <param name="series">Lists of numbers that the parser is not to see, by the position of each.</param>
    private Yaml(string text, Location origin, Dictionary<long, ReadOnlyMemory<char>> series)
    {
        // Spaces in their place keep every other position as it is.
        var blanked = series.Count == 0 ? text : string.Create(text.Length, text, (letters, original) =>
        {
            original.CopyTo(letters);
            foreach (var (bracket, numbers) in series)
                letters.Slice((int)bracket + 1, numbers.Length).Fill(' ');
        });
        (_parser, _origin, _series) = (new Parser(new StringReader(blanked)), origin, series);
    }

    /// <param name="origin">The file; with a line, where the text is only a cell of it.</param>
    public static Node Parse(string text, Location origin)
    {
        // A series that the parser never came to was within a name or a comment, and had to be left alone.
        var series = NumberList.In(text);
        var root = Parse(text, origin, series);
        return series.Count == 0 ? root : Parse(text, origin, []);
    }

    /// <summary>A text as a YAML value: bare where that is safe, and otherwise quoted.</summary>
    public static string Written(string text)
    {
        var isPlain = text.Length > 0
            && char.IsLetter(text[0])
            && text == text.Trim()
            && text.ToUpperInvariant() is not ("NULL" or "TRUE" or "FALSE")
            && text.All(letter => char.IsLetterOrDigit(letter) || letter is ' ' or '_' or '-' or '.' or '/');
        return isPlain
            ? text
            : string.Concat(ScenarioWriter.Quoted(text)
                .Select(letter => Phrases.IsUnprintable(letter) ? $"\\u{(int)letter:X4}" : $"{letter}"));
    }

    private static Node Parse(string text, Location origin, Dictionary<long, ReadOnlyMemory<char>> series)
    {
        var yaml = new Yaml(text, origin, series);
        try
        {
            yaml.RefuseDeepBrackets(text);
            return yaml.Document();
        }
        catch (Exception error) when (error is YamlException or InvalidOperationException or ArgumentException)
        {
            var at = yaml.At((error as YamlException)?.End ?? yaml._parser.Current?.End ?? Mark.Empty);

            // YamlDotNet's own words for these name neither the line nor the remedy.
            if (origin.Line == 0 && !origin.IsPinned && LikelySlip(text, origin) is { } slip)
                throw slip;
            throw new InputException(at, $"this is not valid YAML: {Phrases.Printable(error.Message)}");
        }
    }

    private static InputException? LikelySlip(string text, Location origin)
    {
        foreach (var (index, line) in text.Split('\n').Index())
        {
            var start = line.TrimStart(' ');
            var cause = start switch
            {
                ['\t', ..] when !string.IsNullOrWhiteSpace(start) => "this line is indented with a tab. Use spaces.",
                ['`', '`', '`', ..] => "this line is a Markdown fence. Remove it, and the one that closes it.",
                _ when start.StartsWith('\u00A0') || start.Contains(":\u00A0", StringComparison.Ordinal) =>
                    "this line has a no-break space, as pasted from a web page. Type an ordinary space in its place.",
                _ => null,
            };
            if (cause is not null)
                return new InputException(origin with { Line = index + 1 }, $"this is not valid YAML: {cause}");
        }
        return null;
    }

    // The scanner reads ahead over opening brackets before it yields an event, at a cost of their number squared.
    private void RefuseDeepBrackets(string text)
    {
        var run = 0;
        for (var i = 0; i < text.Length; i++)
        {
            run = text[i] is '[' or '{' ? run + 1 : text[i] is ']' or '}' ? 0 : run;
            if (run > 100 * Limits.Nesting)
                throw TooDeep(_origin with { Line = Math.Max(_origin.Line, text.AsSpan(0, i).Count('\n') + 1) });
        }
    }

    private static InputException TooDeep(Location at) =>
        new(at, $"values are nested deeper than the limit of {Limits.Nesting}.");

    private Node Document()
    {
        _parser.Consume<StreamStart>();
        if (!_parser.TryConsume<DocumentStart>(out _))
            return new Blank(_origin);
        var root = Read(depth: 0);
        _parser.Consume<DocumentEnd>();
        while (_parser.TryConsume<DocumentStart>(out var next))
        {
            if (Read(depth: 0) is not Blank)
                throw new InputException(At(next.Start), "a second YAML document starts here; give one in each file.");
            _parser.Consume<DocumentEnd>();
        }
        return root;
    }

    private Node Read(int depth)
    {
        var start = _parser.Consume<ParsingEvent>();
        var at = At(start.Start);
        if (depth > Limits.Nesting)
            throw TooDeep(at);

        var before = _values++;
        var node = start switch
        {
            AnchorAlias alias => Resolve(alias, at),
            YamlScalar { Style: ScalarStyle.Plain, Value: "" or "~" or "null" } => new Blank(at),
            YamlScalar scalar => new Scalar(at, scalar.Value),
            SequenceStart when _series.Remove(start.Start.Index, out var numbers) => ReadSeries(numbers, at),
            SequenceStart => ReadSequence(at, depth),
            _ => ReadMapping(at, depth),
        };
        if (start is NodeEvent { Anchor.IsEmpty: false } anchored)
            _anchors[anchored.Anchor] = (node, _values - before);
        return node;
    }

    private Node Resolve(AnchorAlias alias, Location at)
    {
        if (!_anchors.TryGetValue(alias.Value, out var anchored))
            throw new InputException(
                at, $"the alias {Phrases.Quote(alias.Value.Value)} has no finished anchor before it.");
        _values += anchored.Size;
        return (_aliasedValues += anchored.Size) <= Limits.AliasedValues
            ? anchored.Node
            : throw new InputException(
                at, $"aliases expand to more than the limit of {Phrases.Grouped(Limits.AliasedValues)} values.");
    }

    private Sequence ReadSeries(ReadOnlyMemory<char> text, Location at)
    {
        _parser.Consume<SequenceEnd>();
        var numbers = new NumberList(text, at);
        _values += numbers.Count;
        return new Sequence(at, numbers);
    }

    private Sequence ReadSequence(Location at, int depth)
    {
        List<Node> items = [];
        while (!_parser.TryConsume<SequenceEnd>(out _))
            items.Add(Read(depth + 1));
        return new Sequence(at, items);
    }

    private Mapping ReadMapping(Location at, int depth)
    {
        List<(Scalar Key, Node Value)> entries = [];
        List<Node> merged = [];
        HashSet<string> keys = [];
        while (!_parser.TryConsume<MappingEnd>(out _))
        {
            var name = Read(depth + 1);
            var key = name as Scalar ?? throw name.Error("a key must be a plain name.");
            var value = Read(depth + 1);
            if (!keys.Add(key.Text))
                throw key.Error($"the key {Phrases.Quote(key.Text)} is given twice.");
            if (key.Text == "<<")
                merged.AddRange(value is Sequence several ? several.Items : [value]);
            else
                entries.Add((key, value));
        }
        entries.AddRange(
            merged.SelectMany(source => new Field("<<", source).Mapping().Entries)
                .Where(entry => keys.Add(entry.Key.Text)));
        return new Mapping(at, entries);
    }

    private Location At(Mark mark) =>
        _origin.Line > 0 || _origin.IsPinned
            ? _origin
            : _origin with { Line = (int)mark.Line, Column = (int)mark.Column };
}
