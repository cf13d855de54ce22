using System.Text;

namespace ActorMarket.Live;

/// <summary>Someone's correction of their name. All that they did goes with it.</summary>
internal sealed record Renaming(string From, string To)
{
    public string Of(string name) => PlayerNames.Key(name) == PlayerNames.Key(From) ? To : name;
}

/// <summary>The names that people give. A teacher grades by them, so no two in a room may read alike.</summary>
internal static class PlayerNames
{
    private const int Longest = 24;

    /// <summary>Why someone may not have this name, or null.</summary>
    public static string? FaultOf(string name, IEnumerable<string> taken)
    {
        if (name.Length > Longest || ScenarioChecks.NameFault(name) is not null || Key(name).Length == 0)
            return $"Give a name of 1 to {Longest} ordinary characters.";
        return taken.Select(Key).Contains(Key(name))
            ? "That name is taken. If it is you, on another phone, ask the host to free your seat, and then join again "
                + "under the same name. If it is someone else, add to your name."
            : null;
    }

    /// <summary>The same for names that differ only in case, spacing or how their letters are encoded.</summary>
    public static string Key(string name) =>
        string.Concat(name.Normalize(NormalizationForm.FormKC).Where(IsVisible)).ToUpperInvariant();

    private static bool IsVisible(char letter) =>
        !char.IsWhiteSpace(letter) && char.GetUnicodeCategory(letter) != System.Globalization.UnicodeCategory.Format;
}
