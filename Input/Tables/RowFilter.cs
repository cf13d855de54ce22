using static ActorMarket.Model.Phrases;

namespace ActorMarket.Input;

/// <summary>One entry of 'where': the rows to keep, by their value under a heading, whatever its case.</summary>
/// <param name="IsNegated">Whether the values are those to leave out.</param>
internal sealed record RowFilter(Heading Heading, IReadOnlyList<string> Values, bool IsNegated = false)
{
    /// <summary>The filter that leaves out these values, and whatever the table leaves out by that heading.</summary>
    public static RowFilter Without(Table table, Heading heading, params IReadOnlyList<string> values) =>
        table.Filters.LastOrDefault(filter => filter.Heading == heading) switch
        {
            { IsNegated: false } kept => new(heading, [.. kept.Values.ExceptBy(values.Select(Folded), Folded)]),
            var left => new RowFilter(heading, [.. left?.Values ?? [], .. values], IsNegated: true),
        };

    public static RowFilter Read(Scalar name, Node given, List<Heading> headings, string path)
    {
        var heading = HeadingMatcher.One(new Field("where", name), headings, path);
        var listed = given is Mapping negated ? negated.Allowing("not").Require("not") : new Field(name.Text, given);
        var values = listed.OneOrMore().Select(value => value.Node is Blank
            ? throw value.Error("lacks a value. For a blank cell, write \"\".")
            : value.Text().Trim());
        return new RowFilter(heading, [.. values], IsNegated: given is Mapping);
    }

    /// <summary>Leaves out a table's other rows.</summary>
    /// <param name="at">Where the user gave it.</param>
    public void Apply(Table table, Location at)
    {
        var cells = table.Under(Heading);
        var texts = cells.Texts.Distinct().ToList();
        var values = Values.Select(Folded).ToHashSet();
        var keeps = cells.Test(text => values.Contains(Folded(text)) != IsNegated);
        if (table.Rows > 0 && !cells.Groups.FirstRows.Any(keeps))
            throw new InputException(at, $"'where' keeps no row. Under {Heading} there is: {Some(texts, 20)}.");

        // One month's file may well have no returns, so only what looks like a slip is refused.
        var others = texts.FindAll(text => !values.Contains(Folded(text)));
        foreach (var absent in Values.ExceptBy(texts.Select(Folded), Folded))
        {
            if (Nearest(absent, others) is { } near)
                table.Report(
                    Verdict.Unresolved, $"no row has {Quote(absent)} under {Heading}. Did you mean {Quote(near)}?", at);
            else
                table.Report(Verdict.Settled, $"No row has {Quote(absent)} under {Heading}.");
        }
        var left = Some([.. cells.Groups.FirstRows.Where(row => !keeps(row)).Select(row => Quote(cells[row]))]);
        table.Keep(keeps, $"with {left} under {Heading}");
    }

    /// <summary>As it is typed under 'where'.</summary>
    public override string ToString()
    {
        var written = string.Join(", ", Values.Select(Yaml.Written));
        var values = Values.Count == 1 ? written : $"[{written}]";
        return $"{Heading.AsYaml()}: {(IsNegated ? $"{{not: {values}}}" : values)}";
    }

    // By runes, as half of a surrogate pair cannot be normalised.
    private static string Folded(string text) => string.Concat(text.EnumerateRunes()).Normalize().ToUpperInvariant();
}
