namespace ActorMarket.Input;

/// <summary>One sheet of a workbook, in either of Excel's formats. Nothing is read until it is asked for.</summary>
/// <param name="Cells">
/// Reads those that hold something, row by row. By the end it has added the merged ranges to the list that it is given.
/// </param>
internal sealed record Sheet(string Name, bool IsHidden, Func<List<MergedRange>, IEnumerable<SheetCell>> Cells);

/// <summary>Rows and columns count from 0.</summary>
internal readonly record struct SheetCell(int Row, int Column, string Text, bool IsNumber = false)
{
    /// <summary>Stands for a formula that has no stored result, as #DIV/0! stands for one that failed.</summary>
    public const string NoResult = "#FORMULA!";
}

/// <summary>Both ends included.</summary>
internal sealed record MergedRange(int Top, int Left, int Bottom, int Right);
