namespace ActorMarket.Input;

/// <summary>Refuses a cell that only stands for a value, where it would otherwise pass for a name or a blank.</summary>
internal static class FailedCells
{
    private static readonly HashSet<string> Errors =
        ["#N/A", "#REF!", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!", "#SPILL!", "#CALC!"];

    /// <param name="isName">Whether the column is of text. One of numbers refuses a spreadsheet's error itself.</param>
    public static void Refuse(Table table, Heading heading, bool isName)
    {
        var cells = table.Under(heading);
        if (cells.FirstRow(text => text is ['#', ..] && Fault(text, isName) is not null) is { } row)
            throw new InputException(table.At(row), $"{heading} {Fault(cells[row], isName)}");
    }

    private static string? Fault(string text, bool isName) => text switch
    {
        SheetCell.NoResult =>
            "has a formula with no stored result, or with a 0 that may stand for none. Open it in Excel, and save it.",
        ParquetFile.Unreadable => "is of a type that cannot be read from Parquet. Save the table as CSV.",
        _ when isName && Errors.Contains(text) =>
            $"has the spreadsheet error {text}. Mend the cell, or leave its row out with 'where'.",
        _ => null,
    };
}
