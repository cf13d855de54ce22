using System.Globalization;
using static ActorMarket.Model.Phrases;

namespace ActorMarket.Input;

/// <summary>The length of a round, within which rows are added up.</summary>
internal enum Interval
{
    Day,
    Week,
    Month,
    Quarter,
}

/// <summary>When a row happened.</summary>
/// <param name="Time">The order of its own label.</param>
/// <param name="Round">The order of the round that it falls in.</param>
/// <param name="Label">That round's name.</param>
internal sealed record Stamp(decimal Time, decimal Round, string Label, DateTime? Day = null)
{
    public bool HasClockTime => Time > Day?.Ticks;
}

/// <summary>Puts periods in order of time. An order that cannot be told is an error.</summary>
internal static class Periods
{
    /// <summary>The period of each label.</summary>
    /// <param name="spellings">A cell for each different label.</param>
    public static List<Stamp> Read(List<Field> spellings, Interval? every, Field? dates)
    {
        var labels = spellings.ConvertAll(cell => cell.Text());
        var groups = PeriodSpelling.Candidates(labels, Pattern(dates));
        var readers = groups
            .Select(rivals => Array.FindAll(rivals, read => labels.TrueForAll(label => read(label) is not null)))
            .FirstOrDefault(rivals => rivals.Length > 0)
            ?? throw Unreadable(spellings, groups);

        var readings = Array.ConvertAll(readers, read => StampsOf(spellings, read, every));
        if (readings is [var only])
            return only;
        var ranks = Array.ConvertAll(readings, periods => Ranks(periods.Select(period => period.Round)));
        if (Array.Find(ranks, rival => !rival.SequenceEqual(ranks[0])) is { } other)
        {
            var doubtful = spellings.Where((_, i) => other[i] != ranks[0][i]).First();
            throw doubtful.Error(
                $"could have the day or the month first: {Quote(doubtful.Text())}. "
                    + "Beside the file's name, add dates: day-first, dates: month-first, or a pattern such as "
                    + "dates: yy/MM/dd.");
        }

        // Both give the same rounds. The one that keeps them closer together names them, and joins other tables.
        return readings.MinBy(periods => periods.Max(each => each.Time) - periods.Min(each => each.Time))!;
    }

    /// <summary>Whether the labels are periods in one spelling.</summary>
    public static bool CanRead(IReadOnlyList<string> labels, Field? dates) =>
        PeriodSpelling.Candidates(labels, Pattern(dates))
            .SelectMany(rivals => rivals)
            .Any(read => labels.All(label => read(label) is not null));

    /// <summary>The place of each among the different ones, in order.</summary>
    public static int[] Ranks(IEnumerable<decimal> times)
    {
        var sorted = times.ToArray();
        var (places, ranks) = (Enumerable.Range(0, sorted.Length).ToArray(), new int[sorted.Length]);
        Array.Sort(sorted, places);
        for (var i = 1; i < sorted.Length; i++)
            ranks[places[i]] = ranks[places[i - 1]] + (sorted[i] > sorted[i - 1] ? 1 : 0);
        return ranks;
    }

    /// <summary>The first day and the name of the round that a day falls in.</summary>
    public static (DateTime Start, string Label) RoundOf(DateTime day, Interval every)
    {
        var quarter = (day.Month + 2) / 3;
        var (year, week) = (ISOWeek.GetYear(day), ISOWeek.GetWeekOfYear(day));
        (DateTime Start, FormattableString Label) round = every switch
        {
            Interval.Day => (day, (FormattableString)$"{day:yyyy-MM-dd}"),
            Interval.Week => (ISOWeek.ToDateTime(year, week, DayOfWeek.Monday), $"{year}-W{week:00}"),
            Interval.Month => (new DateTime(day.Year, day.Month, 1), $"{day:yyyy-MM}"),
            _ => (new DateTime(day.Year, 3 * quarter - 2, 1), $"{day.Year}-Q{quarter}"),
        };
        return (round.Start, round.Label.ToString(CultureInfo.InvariantCulture));
    }

    private static string? Pattern(Field? dates)
    {
        var text = dates?.Text();
        if (text is null or "day-first" or "month-first")
            return text;
        return text.Contains("yy", StringComparison.Ordinal) && text.Contains('M') && text.IndexOfAny(['%', '\\']) < 0
            ? text
            : throw dates!.Error(
                $"must be day-first, month-first, or a pattern of yyyy, MM and dd such as MMyyyy, not {Quote(text)}.");
    }

    private static InputException Unreadable(List<Field> spellings, PeriodSpelling.Reader[][] groups)
    {
        var best = groups.SelectMany(rivals => rivals)
            .MaxBy(read => spellings.Count(cell => read(cell.Text()) is not null))!;
        var odd = spellings.First(cell => best(cell.Text()) is null);
        return odd.Error(
            $"cannot be put in order: {Quote(odd.Text())}. Use numbers, or dates with a year such as 2024-03-31, in "
                + "one form throughout; or state the form beside the file's name, as in dates: yy.MM.dd.");
    }

    // The round of a day is worked out once, however many times that day has.
    private static List<Stamp> StampsOf(List<Field> spellings, PeriodSpelling.Reader read, Interval? every)
    {
        Dictionary<DateTime, Stamp> byDay = [];
        return spellings.ConvertAll(cell =>
        {
            var moment = read(cell.Text())!.Value;
            if (every is null || moment.Day is not { } day)
                return StampOf(cell, moment, every);
            return byDay.TryGetValue(day, out var period)
                ? period with { Time = moment.Order }
                : byDay[day] = StampOf(cell, moment, every);
        });
    }

    private static Stamp StampOf(Field cell, Moment moment, Interval? every)
    {
        if (every is null)
            return new Stamp(moment.Order, moment.Order, cell.Identifier(), moment.Day);
        if (moment.Day is not { } day)
            throw cell.Error(
                $"is no date, so rows cannot be added up by {every.Value.Name()}: {Quote(cell.Text())}. Take out "
                    + "'every', or state the form beside the file's name, as in dates: yyyyMM.");

        var (start, label) = RoundOf(day, every.Value);
        return new Stamp(moment.Order, start.Ticks, label, day);
    }
}
