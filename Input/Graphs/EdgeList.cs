namespace ActorMarket.Input;

/// <summary>
/// NetworkX's edge list: <c>a b</c>, <c>a b 2.5</c> or <c>a b {'weight': 2.5}</c> on each line, and # for comments.
/// </summary>
internal static class EdgeList
{
    /// <summary>A table of the edges, with a heading for each attribute.</summary>
    public static Grid Edges(TableSource source)
    {
        var edges = source.Text().ReplaceLineEndings("\n").Split('\n')
            .Select((text, index) => (
                Line: index + 1,
                Words: text.Split('#')[0].Split(
                    (char[]?)null, 3, StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)))
            .Where(line => line.Words.Length > 0)
            .Select(line => (line.Line, Attributes: Attributes(line.Words, new Location(source.Path, line.Line))))
            .ToList();
        return GridReader.FromAttributes(source.Path, ["from", "to"], edges);
    }

    public static Grid Nodes(TableSource source)
    {
        var ends = Edges(source).RawRows()
            .SelectMany(edge => edge.Cells[..2], (edge, id) => new RawRow(edge.Line, [id]));
        return GridReader.Of(source.Path, ["id"], ends.DistinctBy(node => node[0]));
    }

    private static List<(string, string)> Attributes(string[] words, Location at) => words switch
    {
        [var from, var to] => [("from", from), ("to", to)],
        [var from, var to, ['{', ..] data] =>
        [
            ("from", from), ("to", to),
            .. new Field("attributes", Yaml.Parse(data, at))
                .Mapping().Entries
                .Where(entry => entry.Value is Scalar)
                .Select(entry => (entry.Key.Text, ((Scalar)entry.Value).Text)),
        ],
        [var from, var to, var weight] when !weight.Any(char.IsWhiteSpace) =>
            [("from", from), ("to", to), ("weight", weight)],
        _ => throw new InputException(
            at, "an edge is two names without spaces, and then perhaps a weight or {'weight': …}."),
    };
}
