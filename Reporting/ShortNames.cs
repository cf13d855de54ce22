using System.Globalization;

namespace ActorMarket.Reporting;

/// <summary>Names cut to fit a map or an axis. Those that differ still do.</summary>
internal static class ShortNames
{
    /// <param name="most">The letters that each may have.</param>
    public static string[] Of(IReadOnlyList<string> names, int most)
    {
        // In order, the name that shares most of another's start is next to it.
        var sorted = names.Distinct().Order(StringComparer.Ordinal).Select(Letters).ToList();
        var cut = sorted.Select((name, i) =>
            (Name: string.Concat(name), Short: Cut(name, Math.Max(Shared(i - 1, i), Shared(i, i + 1)), most)));
        var shortOf = cut.GroupBy(each => each.Short)
            .SelectMany(same => same.Select((each, i) =>
                KeyValuePair.Create(each.Name, same.Skip(1).Any() ? $"{each.Short} #{i + 1}" : each.Short)))
            .ToDictionary();
        return [.. names.Select(name => shortOf[name])];

        int Shared(int first, int second) =>
            first < 0 || second == sorted.Count ? 0 : sorted[first].AsSpan().CommonPrefixLength(sorted[second]);
    }

    // It keeps the start and, if others share that, the words from which on they differ.
    private static string Cut(string[] name, int shared, int most)
    {
        if (name.Length <= most)
            return string.Concat(name);
        if (shared < most - 1)
            return $"{string.Concat(name[..(most - 1)])}…";
        var room = most - 1 - most / 4;
        var earliest = Math.Min(shared, name.Length - room);
        var words = Enumerable.Range(1, Math.Min(shared, name.Length - 1)).Where(i => name[i - 1] is " " or "-" or "_");
        var word = words.FirstOrDefault(start => start >= earliest, words.LastOrDefault());
        var from = Math.Max(word, shared + 2 - room);
        var tail = from + room < name.Length ? $"{string.Concat(name[from..(from + room - 1)])}…" : null;
        return $"{string.Concat(name[..(most / 4)])}…{tail ?? string.Concat(name[from..])}";
    }

    private static string[] Letters(string name)
    {
        int[] starts = [.. StringInfo.ParseCombiningCharacters(name), name.Length];
        return [.. starts.Zip(starts.Skip(1), (start, end) => name[start..end])];
    }
}
