using static ActorMarket.Model.Phrases;

namespace ActorMarket.Input;

/// <summary>Pairs columns with headings by their words alone. The surest pairs are made first.</summary>
internal static class HeadingMatcher
{
    /// <param name="ignored">Headings that are never taken unless the user names them.</param>
    public static List<ColumnMatch> Match(
        IReadOnlyList<Column> columns, List<Heading> headings, IEnumerable<Heading> ignored, TableSource source)
    {
        source.Columns?.Allowing([.. columns.Select(column => column.Key)]);
        var matches = columns.Select(column => Mapped(column, headings, source)).OfType<ColumnMatch>().ToList();

        // A leftover may be worth what it cost.
        var plain = matches.Where(match => match.Form == ColumnForm.Plain)
            .DistinctBy(match => (match.Heading, match.Column.Key == "salvage" ? "purchase_cost" : match.Column.Key))
            .CountBy(match => match.Heading);
        if (plain.FirstOrDefault(uses => uses.Value > 1).Key is { } twice)
            throw source.Columns!.Error($"{twice} is given for two columns.");

        // A closing stock plus the units sold is the opening one, so those units may be in the sum and be demand too.
        var terms = matches.Where(match => match.Column.Key == "stock").SelectMany(sum => sum.Parts.Skip(1)).ToList();
        var free = headings.Except(ignored).Except(matches.SelectMany(match => match.Sources)).ToList();
        foreach (var fit in (Fit[])[Fit.Named, Fit.Likely, Fit.Weak])
        {
            foreach (var column in columns.Where(column => !matches.Exists(match => match.Column == column)))
            {
                var found = Candidates(column, fit, free);
                if (found.Count == 0 && column.Key == "demand")
                    found = Candidates(column, fit, terms);
                if (found.Count == 0)
                    continue;
                matches.Add(new ColumnMatch(column, found[0], fit) { Rivals = found[1..] });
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

    /// <summary>The one heading that a user means by a name.</summary>
    public static Heading One(Field name, List<Heading> headings, string path) => Named(name, headings, path) switch
    {
        [var only] => only,
        var several => throw name.Node.Error(
            $"{string.Join(" and ", several)} could each be {Quote(name.Text())}. Spell it in full, or rename one."),
    };

    private static ColumnMatch? Mapped(Column column, List<Heading> headings, TableSource source)
    {
        if (source.Columns?[column.Key] is not { } own)
            return null;
        var (form, parts, subtracted) = ColumnChoice.Read(own, column);
        var match = ColumnMatch.Of(column, form, parts.ConvertAll(Find), subtracted.ConvertAll(Find));
        return match.Sources.CountBy(part => part).FirstOrDefault(uses => uses.Value > 1).Key is { } twice
            ? throw own.Error($"has {twice} twice.")
            : match;

        Heading Find(Field name) => One(name, headings, source.Path);
    }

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
