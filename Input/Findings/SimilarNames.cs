using System.Text;
using System.Text.RegularExpressions;
using static ActorMarket.Model.Phrases;

namespace ActorMarket.Input;

/// <summary>Names that are read as two, but that a person would take for one.</summary>
internal static partial class SimilarNames
{
    private const long MostPairsCompared = 1_000_000;

    /// <summary>Asks about a table's stores and products.</summary>
    public static void Question(Table table)
    {
        foreach (var key in ((string[])[table.StoreKey, "product"]).Where(table.Has))
            Question(table, table[key]!);
    }

    /// <summary>
    /// Takes another table's spelling of a name, where that differs only by case, spacing or the like.
    /// </summary>
    public static void Respell(Table table, string key, IReadOnlySet<string> known)
    {
        var own = table.Names(key);
        if (own.IsSubsetOf(known))
            return;
        var theirs = known.Except(own).ToLookup(Loosely);
        var same = own.Except(known).Where(name => theirs[Loosely(name)].Count() == 1)
            .ToDictionary(name => name, name => theirs[Loosely(name)].Single());
        if (same.Count == 0)
            return;
        table.Respell(table[key]!.Heading, same);
        var pairs = same.Select(pair => $"{Quote(pair.Key)} as {Quote(pair.Value)}").ToList();
        table.Report(Verdict.Settled, $"Names are read as the other tables spell them: {Some(pairs, 3)}.");
    }

    /// <summary>A store that a count names otherwise would pass for a depot, and be emptied.</summary>
    public static void QuestionStrangers(Table table, KnownNames known)
    {
        var own = table.Names("store");
        var (strangers, missing) = (own.Except(known.Stores).ToList(), known.Stores.Except(own).ToList());
        strangers.RemoveAll(KeyColumns.IsDepot);
        if (strangers.Count > 0 && missing.Count > 0)
            table.Question(
                table["store"]!,
                Verdict.Unresolved,
                $"{Some(strangers.ConvertAll(Quote))} would be a store that sells nothing, while {known.File} has "
                    + $"{Some(missing.ConvertAll(Quote))}, which this file lacks. If they are one, spell them alike.");
    }

    /// <summary>Those of the names that nearly match one of the known.</summary>
    public static IEnumerable<string> NearlyAmong(IReadOnlyCollection<string> names, IReadOnlyCollection<string> known)
    {
        var loose = known.Select(Loosely).ToHashSet();

        // Short names and numbered ones are a letter apart by design.
        var spelt = loose.Where(name => name.Length > 4 && !name.Any(char.IsDigit)).ToList();
        if ((long)names.Count * spelt.Count > MostPairsCompared)
            spelt.Clear();
        return names.Where(name =>
        {
            var own = Loosely(name);
            return loose.Contains(own) || spelt.Exists(other => IsOneSlipApart(own, other));
        });
    }

    private static void Question(Table table, ColumnMatch match)
    {
        var (heading, names) = (match.Heading, table.Under(match.Heading));
        var clashes = names.Groups.FirstRows
            .DistinctBy(row => names[row].Normalize())
            .GroupBy(row => Loosely(names[row]), (_, rows) => rows.Take(2).ToList())
            .Where(rows => rows.Count > 1)
            .ToList();
        if (clashes.Count == 0)
            return;
        var pairs = clashes.ConvertAll(rows => $"{Quote(names[rows[0]])} and {Quote(names[rows[1]])}");
        table.Question(
            match,
            Verdict.Unresolved,
            $"names under {heading} differ only by case, spacing, punctuation or leading zeros, and would be "
                + $"kept apart: {Some(pairs, 3)}. If they are one, spell them alike in the file.",
            table.At(clashes[0][1]));
    }

    // Numbers stay apart, so that 1-11 is not 11-1.
    private static string Loosely(string name)
    {
        var plain = Accents().Replace(name.Normalize(NormalizationForm.FormKD), "");
        var parts = Part().Matches(plain).Select(part =>
            char.IsAsciiDigit(part.Value[0]) ? $"{part.Value.TrimStart('0')}#" : part.Value.ToUpperInvariant());
        return string.Concat(parts) is { Length: > 0 } loose ? loose : name;
    }

    [GeneratedRegex(@"[0-9]+|[\p{L}\p{M}\p{S}]+")]
    private static partial Regex Part();

    [GeneratedRegex(@"[\u0300-\u036F]")]
    private static partial Regex Accents();
}
