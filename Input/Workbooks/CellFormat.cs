using System.Globalization;
using ExcelNumberFormat;

namespace ActorMarket.Input;

/// <summary>What a cell's number format changes in its meaning. Separators and rounding change nothing.</summary>
/// <param name="IsDate">Excel stores a date as a number of days, and only its format tells.</param>
/// <param name="Zeros">An id shown as 007 is stored as 7, with the zeros in its format.</param>
internal sealed record CellFormat(bool IsDate = false, string? Zeros = null)
{
    public static CellFormat General { get; } = new();

    public static CellFormat Of(string? code) => code switch
    {
        null => General,
        ['0', '0', ..] when code.All(digit => digit == '0') => new(Zeros: code),
        _ => new(new NumberFormat(code).IsDateTimeFormat),
    };

    /// <summary>The formats that a file names by number alone, with the East Asian and Thai dates.</summary>
    public static CellFormat BuiltIn(int id) =>
        new(id is (>= 14 and <= 22) or (>= 27 and <= 36) or 45 or 47 or (>= 50 and <= 58) or (>= 71 and <= 81));

    /// <summary>To the 15 digits that Excel keeps.</summary>
    public string Text(double number) =>
        number.ToString(Zeros is not null && double.IsInteger(number) ? Zeros : "G15", CultureInfo.InvariantCulture);
}
