using System.Globalization;
using System.Text.RegularExpressions;

namespace ActorMarket.Input;

/// <summary>What a cell's number format changes in its meaning. Separators and rounding change nothing.</summary>
/// <param name="IsDate">Excel stores a date as a number of days, and only its format tells.</param>
/// <param name="Zeros">An id shown as 007 is stored as 7, with the zeros in its format.</param>
internal sealed partial record CellFormat(bool IsDate = false, string? Zeros = null)
{
    private const int DaysFrom1900To1904 = 1462;
    private const int DaysToYear10000 = 2_958_466;

    public static CellFormat General { get; } = new();

    public static CellFormat Of(string? code) => code switch
    {
        null => General,
        ['0', '0', ..] when code.All(digit => digit == '0') => new(Zeros: code),
        _ => new(DatePart().IsMatch(Literals().Replace(code, ""))),
    };

    /// <summary>The formats that a file names by number alone, with the East Asian and Thai dates.</summary>
    public static CellFormat BuiltIn(int id) =>
        new(id is (>= 14 and <= 22) or (>= 27 and <= 36) or 45 or 47 or (>= 50 and <= 58) or (>= 71 and <= 81));

    /// <summary>A date, or else the number to the 15 digits that Excel keeps.</summary>
    /// <param name="countsFrom1904">Whether the workbook's dates count from 1904, as those of early Macs did.</param>
    public CellValue Read(double number, bool countsFrom1904)
    {
        var days = number + (countsFrom1904 ? DaysFrom1900To1904 : 0);
        if (IsDate && number > 0 && days < DaysToYear10000)
            return new(PeriodSpelling.Written(DateTime.FromOADate(days)));
        var digits = Zeros is not null && double.IsInteger(number) ? Zeros : "G15";
        return new(number.ToString(digits, CultureInfo.InvariantCulture), IsNumber: true);
    }

    // The Japanese day of the week is aaa. Digits make a number, whatever letters follow, as in 0.00 USD. Hours in
    // brackets, as in [h]:mm, are a length of time.
    [GeneratedRegex(@"^[^[0#?]*([ymdhs]|aaa)[^[0#?]*(s\.0+[^[0#?]*)?$", RegexOptions.IgnoreCase)]
    private static partial Regex DatePart();

    // Quoted and escaped text, padding, and a colour, condition or locale in brackets.
    [GeneratedRegex(@"""[^""]*""|[\\_*].|\[(?![hms]+\])[^\]]*\]", RegexOptions.IgnoreCase)]
    private static partial Regex Literals();
}
