using System.Text.RegularExpressions;

namespace ActorMarket.Input;

/// <summary>Finds barcodes that a spreadsheet has rounded, so that several products may share one.</summary>
internal static partial class RoundedCodes
{
    /// <summary>It must come before a lone product is dropped, as rounding may have made one of all.</summary>
    public static void Question(Table table)
    {
        const string Key = "product";
        foreach (var heading in table[Key]?.Parts ?? [])
        {
            // Saved once more as a number, 5.01235E+12 is 5012350000000. One real code may end so, but not most.
            var cells = table.Under(heading);
            var areZeroed = 2 * cells.Texts.Count(Zeroed().IsMatch) > cells.Values.Count;
            var row = cells.FirstRow(Scientific().IsMatch) ?? (areZeroed ? cells.FirstRow(Zeroed().IsMatch) : null);
            if (row is { } rounded)
                table.Question(
                    table[Key]!,
                    Verdict.Unresolved,
                    $"{heading} has {Phrases.Quote(cells[rounded])}, a code that a spreadsheet has rounded, so "
                        + "different ones may count as one. Unless the column is exported again as text, they stay so.",
                    table.At(rounded));
        }
    }

    [GeneratedRegex(@"^[0-9]([.,][0-9]{1,9})?[eE]\+[0-9]{2}$|^[0-9][.,][0-9]{1,9}[eE][0-9]{2}$")]
    private static partial Regex Scientific();

    [GeneratedRegex(@"^[0-9]{6,8}0{6}(\.0+)?$")]
    private static partial Regex Zeroed();
}
