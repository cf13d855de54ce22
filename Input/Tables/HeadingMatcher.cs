using static ActorMarket.Simulation.Phrases;

namespace ActorMarket.Simulation.Input;

/// <summary>How sure it is that a heading is a column, surest first.</summary>
internal enum Fit
{
    /// <summary>The user said so.</summary>
    Mapped,
    Named,
    Likely,
    Weak,
}

internal sealed record ColumnMatch(Column Column, Heading Heading, Fit Fit);

/// <summary>Pairs columns with headings by their words alone. The surest pairs are made first.</summary>
internal static class HeadingMatcher
{
    /// <param name="at">The header's place.</param>
    public static Dictionary<string, ColumnMatch> Match(
        IReadOnlyList<Column> columns, IReadOnlyList<Heading> headings, TableSource source, Location at)
    {
        source.Columns?.Allowing([.. columns.Select(column => column.Key)]);
        Dictionary<string, ColumnMatch> matches = [];
        var free = headings.ToList();
        foreach (var fit in Enum.GetValues<Fit>())
        {
            foreach (var column in columns.Where(column => !matches.ContainsKey(column.Key)))
            {
                var found = fit == Fit.Mapped ? Mapped(column, free, source) : Candidates(column, fit, free);
                if (found.Count > 1)
                    throw new InputException(
                        at,
                        $"{string.Join(" and ", found)} could each be '{column.Key}'. "
                            + $"Rename one, or choose with {{file: …, columns: {{{column.Key}: HEADING}}}}.");
                if (found.Count == 0)
                    continue;
                matches[column.Key] = new ColumnMatch(column, found[0], fit);
                free.Remove(found[0]);
            }
        }
        return matches;
    }

    /// <summary>The headings that a user means by a name: those spelt just so, or else those spelt much so.</summary>
    public static List<Heading> Named(Field name, List<Heading> headings, string path)
    {
        var found = headings.FindAll(heading => heading.Text == name.Text());
        if (found.Count == 0)
            found = headings.FindAll(heading => heading.Is(name.Text()));
        return found.Count > 0
            ? found
            : throw name.Node.Error(Unknown($"column of {path}:", name.Text(), headings.Select(each => each.Text)));
    }

    private static List<Heading> Mapped(Column column, List<Heading> free, TableSource source) =>
        source.Columns?[column.Key] is { } own ? Named(own, free, source.Path) : [];

    private static List<Heading> Candidates(Column column, Fit fit, List<Heading> free)
    {
        IEnumerable<string[]> ranks = fit switch
        {
            Fit.Named => [[column.Key], column.Aliases],
            Fit.Likely => column.Likely.Chunk(1),
            _ => column.Weak.Chunk(1),
        };
        var found = ranks
            .Select(names => free.FindAll(heading => heading.Is(names)))
            .FirstOrDefault(rank => rank.Count > 0, []);

        // Of "Sales (units)" and "Sales ($)", only one can count goods.
        var unpriced = found.FindAll(heading => !NumberSpelling.ShowsCurrency(heading.Text));
        return column.IsUnits && unpriced.Count > 0 ? unpriced : found;
    }
}
