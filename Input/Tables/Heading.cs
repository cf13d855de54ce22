using System.Text;
using System.Text.RegularExpressions;

namespace ActorMarket.Input;

/// <summary>A cell of a table's header.</summary>
/// <param name="Index">Its place in the row.</param>
internal sealed partial record Heading(int Index, string Text)
{
    private readonly string _folded = Fold(Text);

    /// <summary>What several files of a table must share. "Qty (kg)" in one is not "Qty (each)" in the next.</summary>
    public string InAnyFile => string.Concat(Text.ToUpperInvariant().Split(' ', '_', '-', '.'));

    /// <summary>Without its case, spacing, punctuation or bracketed unit: "Unit Price ($)" is UNITPRICE.</summary>
    public static string Fold(string text)
    {
        var bracket = text.Length > 1 ? text.IndexOfAny(['(', '['], 1) : -1;
        var letters = (bracket < 0 ? text : text[..bracket]).Where(char.IsLetterOrDigit);
        return string.Concat(letters).Normalize(NormalizationForm.FormKC).ToUpperInvariant();
    }

    /// <summary>Every stem followed by every ending.</summary>
    public static IEnumerable<string> Joined(string[] stems, string[] endings) =>
        endings.SelectMany(_ => stems, (ending, stem) => $"{stem}_{ending}");

    public bool Is(params IEnumerable<string> names) => names.Any(name => Fold(name) == _folded);

    /// <summary>As a YAML list.</summary>
    public static string AsYaml(IEnumerable<Heading> headings) =>
        $"[{string.Join(", ", headings.Select(heading => heading.AsYaml()))}]";

    /// <summary>Whether one of its words is among these, or their plurals. "avgUnitPrice_2" has four words.</summary>
    public bool HasWord(params IEnumerable<string> words) =>
        Word().Matches(Text)
            .Select(word => word.Value.ToLowerInvariant())
            .Any(own => words.Any(word => own == word || own == word + "s"));

    /// <summary>Whether it has one of these as a word or, if that is long enough to tell, within one.</summary>
    public bool Mentions(IReadOnlyList<string> clues) =>
        HasWord(clues) || clues.Any(clue => clue.Length > 4 && _folded.Contains(Fold(clue), StringComparison.Ordinal));

    /// <summary>As it must be typed in a scenario.</summary>
    public string AsYaml() => Yaml.Written(Text);

    public override string ToString() => Phrases.Quote(Text);

    [GeneratedRegex(@"\p{Lu}?\p{Ll}+|\p{Lu}+(?!\p{Ll})|\p{Lo}+|[0-9]+")]
    private static partial Regex Word();
}
