using System.Globalization;
using System.Text.RegularExpressions;

namespace ActorMarket.Input;

/// <summary>What a period's label says.</summary>
/// <param name="Order">Greater for a later period of the same spelling.</param>
/// <param name="Day">Its first day, where the calendar can tell.</param>
internal readonly record struct Moment(decimal Order, DateTime? Day = null);

/// <summary>
/// The ways in which periods are written. A time is taken as the clock showed it, whatever zone follows, since a
/// shop's day is its local one.
/// </summary>
internal static partial class PeriodSpelling
{
    private const double FewYears = 5 * 365;

    private static readonly string[] DayFirst = ["d-M-yyyy", "d-M-yy"];
    private static readonly string[] MonthFirst = ["M-d-yyyy", "M-d-yy"];

    private static readonly string[] Unambiguous =
    [
        "yyyy-M-d", "yyyy-M", "M-yyyy", "MMM-yyyy", "MMMM-yyyy", "d-MMM-yyyy", "d-MMMM-yyyy", "d-MMM-yy", "d-MMMM-yy",
        "MMM-d-yyyy", "MMMM-d-yyyy", "MMM-d-yy", "yyyy-MMM", "yyyy-MMMM", "yyyy-MMM-d", "yyyy-MMMM-d", "ddMMMyyyy",
        "ddMMMyy", "MMMyyyy", "yyyyMMM", "yyyy'M'M", "yyyy'年'M'月'd'日'", "yyyy'年'M'月'",
    ];

    /// <summary>Reads a label, or gives null where it is not spelt that way.</summary>
    public delegate Moment? Reader(string label);

    /// <summary>Groups of rival spellings. The first group that reads every label is the one that counts.</summary>
    /// <param name="dates">The user's word on how dates are written.</param>
    public static Reader[][] Candidates(IReadOnlyList<string> labels, string? dates)
    {
        if (dates is not (null or "day-first" or "month-first"))
            return [[label => AsPattern(label, dates)]];
        Reader[] dayFirst = [Dates(DayFirst), label => AsDigits(label, "ddMMyyyy")];
        Reader[] monthFirst = [Dates(MonthFirst), label => AsDigits(label, "MMddyyyy")];
        Reader[] yearFirst = [];

        // 130125 and 25/01/06 can be read in several orders. A wrong one scatters the days over decades.
        var asYearFirst = Span(labels, label => AsDigits(label, "yyMMdd"));
        if (Span(labels, label => AsDigits(label, "ddMMyy")) < Math.Min(asYearFirst, FewYears))
            dayFirst = [.. dayFirst, label => AsDigits(label, "ddMMyy")];
        if (Span(labels, label => AsDigits(label, "MMddyy")) < Math.Min(asYearFirst, FewYears))
            monthFirst = [.. monthFirst, label => AsDigits(label, "MMddyy")];
        if (dates is null && Span(labels, Dates("yy-M-d")) < Span(labels, dayFirst[0]) / 4)
            yearFirst = [Dates("yy-M-d")];
        return
        [
            [Dates(Unambiguous)],
            [label => AsDigits(label, "yyyyMMdd")],
            [label => AsDigits(label, "MMyyyy")],
            [.. dates == "month-first" ? [] : dayFirst, .. dates == "day-first" ? [] : monthFirst, .. yearFirst],
            [AsNumber],
            AreMonthsOfYears(labels) ? [AsMonthOfYear] : [],
            [AsMonthName],
            [label => AsNumbered(label, labels[0])],
        ];
    }

    /// <summary>A date that a file stores as one, in the spelling that is never in doubt.</summary>
    public static string Written(DateTime time) =>
        time.ToString(time.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "s", CultureInfo.InvariantCulture);

    /// <summary>Whether a label tells only the week, month or the like, and not the year.</summary>
    public static bool LacksYear(string label) => WithinYear().IsMatch(label);

    /// <summary>Whether a date has a month and a year, but no day.</summary>
    public static bool IsMonthAlone(string label) => Separators().Split(label).Length == 2;

    // In days; infinite where a label is not spelt that way.
    private static double Span(IReadOnlyList<string> labels, Reader read)
    {
        var days = labels.Select(label => read(label)?.Day).TakeWhile(day => day is not null).ToList();
        return days.Count < labels.Count ? double.PositiveInfinity : (days.Max() - days.Min())!.Value.TotalDays;
    }

    private static Moment Of(DateTime time) => new(time.Ticks, time.Date);

    private static DateTime? Parsed(string text, params string[] formats) =>
        DateTime.TryParseExact(text, formats, CultureInfo.InvariantCulture, DateTimeStyles.None, out var time)
            ? time
            : null;

    private static Moment? AsPattern(string label, string pattern)
    {
        // A spreadsheet drops the leading zero of 012025.
        var padded = label.All(char.IsAsciiDigit) ? label.PadLeft(pattern.Length, '0') : label;
        return Parsed(padded, pattern) is { } time ? Of(time) : null;
    }

    // A log has another time in nearly every row, but few days. Each of those is parsed once.
    private static Reader Dates(params string[] formats)
    {
        var days = new Dictionary<string, DateTime?>().GetAlternateLookup<ReadOnlySpan<char>>();
        return label =>
        {
            var (length, time) = ClockOf(label);
            if (!days.TryGetValue(label.AsSpan(0, length), out var day))
                days[label.AsSpan(0, length)] = day = DayOf(label[..length], formats);
            return day + time is { } moment ? Of(moment) : null;
        };
    }

    private static DateTime? DayOf(string date, params string[] formats) =>
        Parsed(Separators().Replace(Trimmings().Replace(date, ""), "-").Trim('-'), formats);

    // The length of the date, and the time of day that follows it; null where that is no time.
    private static (int Length, TimeSpan? Time) ClockOf(string label)
    {
        if (!label.Contains(':'))
            return (label.Length, TimeSpan.Zero);
        if (label is [.., >= '0' and <= '9', ' ' or 'T', _, _, ':', _, _, ':', _, _]
            && TimeSpan.TryParseExact(label.AsSpan(^8), "c", CultureInfo.InvariantCulture, out var plain))
            return (label.Length - 9, plain);
        if (Clock().Match(label) is not { Success: true } clock)
            return (label.Length, TimeSpan.Zero);
        var (digits, half) = (clock.Groups["time"].Value.Replace(',', '.'), clock.Groups["half"].Value);
        var isTime = TimeOnly.TryParse($"{digits} {half.Replace(".", "")}", CultureInfo.InvariantCulture, out var time);
        return (clock.Index, isTime ? time.ToTimeSpan() : null);
    }

    private static Moment? AsDigits(string label, string format)
    {
        var isPlain = label.All(char.IsAsciiDigit) && format.Length - label.Length is 0 or 1;
        return isPlain && Parsed(label.PadLeft(format.Length, '0'), format) is { Year: >= 1950 and < 2100 } day
            ? Of(day)
            : null;
    }

    // Whole numbers only, as 2024.10 is more likely October than a tenth. Excel's count of days may have a time.
    private static Moment? AsNumber(string label)
    {
        if (!decimal.TryParse(label, NumberStyles.Float, CultureInfo.InvariantCulture, out var number))
            return null;

        // Excel counts days, and Unix seconds or thousandths. These ranges are the decades around now.
        return number switch
        {
            > 30_000 and < 60_000 => new Moment(number, DateTime.FromOADate((double)number).Date),
            _ when !decimal.IsInteger(number) => null,
            > 6e8m and < 4e9m => new Moment(number, DateTime.UnixEpoch.AddSeconds((double)number).Date),
            > 6e11m and < 4e12m => new Moment(number, DateTime.UnixEpoch.AddMilliseconds((double)number).Date),
            _ => new Moment(number),
        };
    }

    private static Moment? AsMonthOfYear(string label) => Dates("MMM-yy", "MMMM-yy", "MMMyy", "yy-MMM")(label);

    // Jan-25 could be a day. But days, read as years, lie scattered over decades.
    private static bool AreMonthsOfYears(IReadOnlyList<string> labels)
    {
        var months = labels.Select(AsMonthOfYear)
            .TakeWhile(moment => moment is not null)
            .Select(moment => 12 * moment!.Value.Day!.Value.Year + moment.Value.Day.Value.Month)
            .ToList();
        return months.Count == 0 || months.Max() - months.Min() <= Math.Min(15 * 12, Math.Max(12, 3 * months.Count));
    }

    private static Moment? AsMonthName(string label) =>
        Dates("yyyy-MMM", "yyyy-MMMM")($"2000 {label}") is { Day: { } day } ? new Moment(day.Month) : null;

    // Such as week 9, 2024-W09 or Q1 2025, where every label has the same words as the first.
    private static Moment? AsNumbered(string label, string first)
    {
        var (own, model) = (Numbered(label), Numbered(first));
        var words = Heading.Fold(own.Groups["words"].Value);
        if (!own.Success
            || words != Heading.Fold(model.Groups["words"].Value)
            || own.Groups["year"].Length != model.Groups["year"].Length
            || (words.Length > 0 && AsMonthName(words) is not null))
            return null;
        var number = int.Parse(own.Groups["number"].Value, CultureInfo.InvariantCulture);
        if (!own.Groups["year"].Success)
            return new Moment(number);

        var year = int.Parse(own.Groups["year"].Value, CultureInfo.InvariantCulture);
        year = year < 100 ? CultureInfo.InvariantCulture.Calendar.ToFourDigitYear(year) : year;
        DateTime? day = (words, number) switch
        {
            _ when year is < 1900 or > 2200 => null,
            ("W" or "WK" or "WEEK" or "KW" or "CW", >= 1 and <= 53) =>
                ISOWeek.ToDateTime(year, number, DayOfWeek.Monday),
            ("Q" or "QTR" or "QUARTER", >= 1 and <= 4) => new DateTime(year, 3 * number - 2, 1),
            _ => null,
        };
        return new Moment(year * 1_000_000m + number, day);
    }

    private static Match Numbered(string label) =>
        YearLast().Match(label) is { Success: true } match ? match : YearFirst().Match(label);

    [GeneratedRegex("^[^0-9]*[0-9]{0,3}$")]
    private static partial Regex WithinYear();

    [GeneratedRegex("[-/.,'_\\s]+")]
    private static partial Regex Separators();

    [GeneratedRegex(
        """
        (T|[\s,_:-]+) (?<time>[0-9]{1,2}:[0-9]{2}(:[0-9]{2}([.,][0-9]{1,7})?)?) [0-9]*
        \s* (?<half>[AP]\.?M\.?)? \s* (Z|[A-Z]{3,4})? \s* ([+-][0-9]{2}(:?[0-9]{2})?)? (\s[A-Z]{3,4})? $
        """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Clock();

    [GeneratedRegex(
        """
        ^(w/?[ce]|w(ee)?k\s(end|commenc|beginn|start)ing|week\sof)\b:?     # week ending
        | \b(mon|tues?|wed(nes)?|thu(rs)?|fri|sat(ur)?|sun)(day)?\b        # the day of the week
        | (?<=[0-9])(st|nd|rd|th)\b | (?<=\bsep)t\b                        # 6th, Sept
        | (?<=^[0-9-]{10})/[0-9-]{10}$                                     # the end of a week, as pandas adds it
        """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Trimmings();

    [GeneratedRegex(
        """
        ^(?<words>[^0-9]*) (?<number>[0-9]{1,3}) [-/.,'\s]+ (FY\s?|of\s)? (?<year>[0-9]{4})$
        | ^(?<words>[QWHPM]|wk|week)\s? (?<number>[0-9]{1,2}) [-/.,'\s]+ (FY\s?)? (?<year>[0-9]{2})$
        | ^(?<number>[1-4]) (?<words>Q) \s? (?<year>[0-9]{4}|[0-9]{2})$
        """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex YearLast();

    [GeneratedRegex(
        @"^((FY\s?)?(?<year>[0-9]{4})|FY\s?(?<year>[0-9]{2}))?(?<words>[^0-9]+)(?<number>[0-9]{1,6})$",
        RegexOptions.IgnoreCase)]
    private static partial Regex YearFirst();
}
