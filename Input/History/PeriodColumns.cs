using System.Globalization;

namespace ActorMarket.Input;

/// <summary>The columns that say when: one period, or a year, a month and a day apart.</summary>
internal static class PeriodColumns
{
    private static readonly string[] Dates =
    [
        .. Heading.Joined(
            ["sale", "sales", "transaction", "txn", "invoice", "order", "business", "trading", "calendar", "snapshot"],
            ["date", "datetime", "timestamp"]),
        "week_ending", "week_end_date", "week_end", "week_start", "week_start_date", "week_starting", "week_beginning",
        "week_commencing", "stock_date", "inventory_date", "date_time", "timestamp", "sold_at", "created_at",
        "ds", "dt", "datum", "fecha", "year_week", "year_month",
    ];

    private static readonly string[] Weeks = ["week", "week_no", "week_number", "week_num", "wk", "fiscal_week"];

    public static Column[] All { get; } =
    [
        new("period")
        {
            Likely = ["date", "round", .. Weeks, "fiscal_period"],
            Weak = [.. Dates, "quarter"],
            IsText = true,
        },
        new("year", "fiscal_year") { Likely = ["yr", "calendar_year"], IsText = true },
        new("month") { Likely = ["month_no", "month_number", "month_name"], IsText = true },
        new("day") { Likely = ["day_of_month"], IsText = true },
    ];

    /// <summary>Chooses among the columns that tell the time, and leaves the finest as 'period'.</summary>
    /// <param name="isAddedUp">Whether the history has an 'every', which needs dates.</param>
    public static void Infer(Table table, bool isAddedUp)
    {
        var (period, month, day) = (table["period"], table["month"], table["day"]);
        var isDayOfMonth = period is not null
            && period.Heading.Is("date")
            && table.Sample.All(row => table.Text(row, "period").Length <= 2);
        var ofMonth = isDayOfMonth ? period : day;
        table.Drop("day");
        if (period?.Fit == Fit.Mapped && !isDayOfMonth)
        {
            if (month?.Fit != Fit.Mapped)
                table.Drop("month");
        }
        else if (ofMonth is not null && month is not null && table.Has("year")
            && table.Profile(ofMonth.Heading).IsNumeric)
            table.Take("period", ofMonth.Heading);
        else
        {
            if (period is null && month is not null && day is not null && table.Profile(day.Heading).IsNumeric)
                throw new InputException(
                    table.HeaderAt, $"{month.Heading} and {day.Heading} make a date only with a column for the year.");
            table.Drop("month");
            if (period is null or { Fit: Fit.Weak } && (month ?? day) is { } part)
                table.Take("period", part.Heading);
            PreferDates(table, isAddedUp);
        }

        if (!table.Sample.Any(row => PeriodSpelling.LacksYear(table.Text(row, "period"))) || !table.Has("period"))
            table.Drop("year");
    }

    /// <summary>A row's period, with its year and month put before it where they have columns of their own.</summary>
    public static string Label(Table table, int row)
    {
        var period = table.Text(row, "period");
        if (period.Length == 0)
            throw table.Missing(row, "period");
        if (!table.Has("year") || !PeriodSpelling.LacksYear(period))
            return period;
        var year = YearOf(table.Require(row, "year"));
        return table.Has("month") ? $"{year}-{table.Require(row, "month").Text()}-{period}" : $"{year}-{period}";
    }

    /// <summary>Weeks that are merely numbered are already weeks, and no calendar can make them other.</summary>
    public static Interval? IntervalFor(Table table, Interval? every)
    {
        if (every is not { } interval || table.Has("month"))
            return every;
        if (!table.Sample.All(row => PeriodSpelling.LacksYear(table.Text(row, "period"))))
            return every;
        var heading = table["period"]!.Heading;
        if (heading.HasWord(interval.Name()))
            return null;

        // Joined to its year, week 3 would pass for March.
        if (table.Has("year") && table.Profile(heading).IsNumeric && !heading.HasWord("month"))
            throw new InputException(
                table.HeaderAt, $"{heading} has no dates, so rows cannot be added up by {interval.Name()}.");
        return every;
    }

    private static long YearOf(Field cell)
    {
        var digits = cell.Text().StartsWith("FY", StringComparison.OrdinalIgnoreCase) ? cell.Text()[2..] : cell.Text();
        var year = new Field(cell.Name, new Scalar(cell.Node.At, digits)).Whole(0, 9999);
        return year < 100 ? CultureInfo.InvariantCulture.Calendar.ToFourDigitYear((int)year) : year;
    }

    // A month or a week beside a date serves well enough, until rows must be added up.
    private static void PreferDates(Table table, bool isAddedUp)
    {
        var dated = Dates.Select(name => table.Unexplained.Find(heading => heading.Is(name)))
            .FirstOrDefault(heading => heading is not null);
        if (dated is null || table["period"] is not { } period || period.Heading.Is([.. Dates, "date"]))
            return;
        if (isAddedUp || table.GroupsBy("store", "product", "year", "period").Count < table.Rows)
            table.Take("period", dated);
    }
}
