using System.Globalization;

namespace ActorMarket.Model;

/// <summary>The wording that messages about input share.</summary>
internal static class Phrases
{
    /// <summary>A user's text, cut short and made safe for a terminal.</summary>
    public static string Quote(string text) => $"'{Printable(text.Length > 60 ? text[..60] + "…" : text)}'";

    public static string Printable(string text) =>
        string.Concat(text.Select(letter => IsUnprintable(letter) ? '�' : letter));

    /// <summary>Control characters, and the marks that reverse the direction of text.</summary>
    public static bool IsUnprintable(char letter) =>
        char.IsControl(letter) || letter is (>= '\u202A' and <= '\u202E') or (>= '\u2066' and <= '\u2069');

    public static string Grouped(decimal number) => number.ToString("#,0.####", CultureInfo.InvariantCulture);

    public static string Counted(long count, string noun) => $"{Grouped(count)} {noun}{(count == 1 ? "" : "s")}";

    public static string Unknown(string what, string given, IEnumerable<string> choices)
    {
        var valid = choices.ToList();
        var hint = Nearest(given, valid) is { } nearest ? $" Did you mean '{nearest}'?" : "";
        return $"unknown {what} {Quote(given)}.{hint} "
            + (valid.Count == 0 ? "There are none to give." : $"Valid choices: {Some(valid, 30)}.");
    }

    /// <summary>The first few of a list, and how many more there are.</summary>
    public static string Some(IReadOnlyCollection<string> items, int most = 5) =>
        string.Join(", ", items.Take(most).Select(Printable))
            + (items.Count > most ? $" and {Grouped(items.Count - most)} more" : "");

    /// <summary>The choice that the given text is most likely a slip for.</summary>
    public static string? Nearest(string given, IEnumerable<string> choices) =>
        choices.Where(choice => Math.Abs(choice.Length - given.Length) <= 2)
            .Select(choice => (Choice: choice, Edits: Edits(given.ToUpperInvariant(), choice.ToUpperInvariant())))
            .Where(near => near.Edits <= Math.Min(2, (near.Choice.Length + 1) / 3))
            .OrderBy(near => near.Edits)
            .Select(near => near.Choice)
            .FirstOrDefault();

    /// <summary>Whether one letter is added, left out or changed, or two have changed places.</summary>
    public static bool IsOneSlipApart(string left, string right) =>
        Math.Abs(left.Length - right.Length) <= 1
        && Edits(left, right) <= (left.Order().SequenceEqual(right.Order()) ? 2 : 1);

    private static int Edits(string left, string right)
    {
        var row = Enumerable.Range(0, right.Length + 1).ToArray();
        foreach (var letter in left)
        {
            var diagonal = row[0]++;
            for (var i = 1; i <= right.Length; i++)
                (diagonal, row[i]) =
                    (row[i], Math.Min(Math.Min(row[i], row[i - 1]) + 1, diagonal + (letter == right[i - 1] ? 0 : 1)));
        }
        return row[^1];
    }
}
