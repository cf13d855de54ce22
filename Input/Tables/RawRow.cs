using System.Text.RegularExpressions;

namespace ActorMarket.Input;

/// <summary>A row of a file, as text, with the line on which it starts.</summary>
/// <param name="IsNumber">Which cells the file stores as numbers, so that their spelling is not in doubt.</param>
internal sealed partial record RawRow(int Line, string[] Cells, bool[]? IsNumber = null)
{
    // Trim leaves the marks of zero width that come with text pasted from a web page.
    private static readonly char[] Invisible = ['\u200B', '\u200E', '\u200F', '\u2060', '\uFEFF'];

    public int Filled => Cells.Count(cell => !string.IsNullOrWhiteSpace(cell));

    public bool IsBlank => Array.TrueForAll(Cells, string.IsNullOrWhiteSpace);

    /// <summary>Whether it has nothing but units, such as (kg), $ or a dash, as under some headers.</summary>
    public bool IsUnits => Array.TrueForAll(Cells, cell => Unit().IsMatch(cell.Trim()));

    public string this[int index] => index < Cells.Length ? Trimmed(Cells[index]) : "";

    public static string Trimmed(string cell) => cell.Trim().Trim(Invisible);

    public bool IsSpelt(int index) => IsNumber is null || index >= IsNumber.Length || !IsNumber[index];

    [GeneratedRegex(@"^([-–%\p{Sc}]?|[(\[][^0-9]*[)\]]|units?|pcs|each|kg|km|USD|EUR|GBP)$", RegexOptions.IgnoreCase)]
    private static partial Regex Unit();
}
