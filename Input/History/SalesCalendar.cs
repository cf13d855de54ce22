using System.Globalization;

namespace ActorMarket.Input;

/// <summary>Gives a history's rounds their dates and lengths, and places another table's dates among them.</summary>
internal sealed class SalesCalendar
{
    private const int GapsCompared = 30;
    private const double DaysInMonth = 30.44;
    private const decimal AYearLater = 1e12m;

    // A larger leap between numbered periods is a new year, as from 202452 to 202501.
    private const int MostPeriodsSkipped = 20;

    private readonly IReadOnlyList<Stamp> _rounds;
    private readonly Interval? _every;
    private readonly bool _labelsAreEnds;

    // The length of a round, in months or else in days. Both are 0 where that is not known.
    private readonly (int Months, int Days) _length;

    // The days that one row covers, where several are added up to a round.
    private readonly int _daysOfRow = 1;
    private readonly decimal _numberStep;
    private readonly HashSet<DayOfWeek?>? _openDays;

    /// <param name="rounds">One for each, in order of time.</param>
    /// <param name="stamps">Each different one that a row has.</param>
    /// <param name="heading">Of the periods. It may say that a date is a week's last.</param>
    public SalesCalendar(
        IReadOnlyList<Stamp> rounds, IEnumerable<Stamp> stamps, Interval? every, Heading? heading, int horizon)
    {
        (_rounds, _every, _labelsAreEnds) = (rounds, every, NamesEnds(heading, rounds[0]));
        var days = stamps.Select(stamp => stamp.Day).OfType<DateTime>().Distinct().Order().ToList();
        _length = every is { } interval ? LengthOf(interval)
            : rounds.Count == 1 ? LengthNamedBy(rounds[0]) ?? default
            : days.Count == rounds.Count ? UsualStep(days)
            : default;
        _numberStep = rounds.Zip(rounds.Skip(1), (one, next) => next.Round - one.Round).Where(step => step > 0)
            .DefaultIfEmpty(1).Min();

        List<Period> past = [];
        foreach (var (i, round) in rounds.Index())
        {
            var start = StartOf(round);
            past.Add(
                new(round.Label, i == 0 ? 0 : past[^1].Position + Steps(rounds[i - 1], round), start, Later(start, 1)));
        }
        if (every is not null && days.Count > 1)
        {
            _daysOfRow = UsualStep(days) is (0, <= 7 and var step) ? step : 1;
            MarkPartial(past, days);
        }

        if (_length == (0, 1) && past[^1].Position >= 2 * 7)
            _openDays = [.. past.Select(period => period.Start?.DayOfWeek)];
        var next = Enumerable.Range(1, 7 * horizon).Select(steps => After(past[^1], steps)).Where(IsOpen);
        Timeline = new Timeline(past, [.. next.Take(horizon)]);
    }

    public Timeline Timeline { get; }

    /// <summary>The last day that has sales, where the rows have dates.</summary>
    public DateTime? LastDay { get; private set; }

    /// <summary>The periods between its first and its last in which no store has a row.</summary>
    public IEnumerable<Period> Skipped =>
        Timeline.Past.Zip(Timeline.Past.Skip(1))
            .Where(pair => pair.First.Start is not null || IsCounted(pair.First.Label))
            .SelectMany(pair => Enumerable.Range(1, pair.Second.Position - pair.First.Position - 1)
                .Select(steps => After(pair.First, steps) with { Label = "" }))
            .Where(IsOpen);

    public static SalesCalendar Of(Panel sales, Interval? every, int horizon) =>
        new(sales.Rounds, sales.Stamps, every, sales.Table["period"]?.Heading, horizon)
        {
            LastDay = sales.Stamps.Max(stamp => stamp.Day),
        };

    public static bool NamesEnds(Heading? heading, Stamp first) =>
        heading?.HasWord("ending", "end", "ended") == true || heading?.Is("we") == true
        || first.Label.StartsWith("w/e", StringComparison.OrdinalIgnoreCase)
        || first.Label.Contains("ending", StringComparison.OrdinalIgnoreCase);

    /// <summary>A label such as 2025-W52 or Jun-25 tells its own length. A date does not.</summary>
    public static (int Months, int Days)? LengthNamedBy(Stamp stamp)
    {
        if (stamp.Day is not { } day)
            return null;
        foreach (var interval in (Interval[])[Interval.Week, Interval.Quarter])
        {
            if (Periods.RoundOf(day, interval).Label == stamp.Label)
                return LengthOf(interval);
        }
        return PeriodSpelling.IsMonthAlone(stamp.Label) ? LengthOf(Interval.Month) : null;
    }

    /// <summary>The commonest wait between some days, which are in order.</summary>
    public static (int Months, int Days) UsualStep(List<DateTime> days) =>
        days.Zip(days.Skip(1), (day, next) => (next - day).Days)
            .Select(gap => Math.Round(gap / DaysInMonth) is > 0 and var months
                && Math.Abs(gap - months * DaysInMonth) < 2.5
                && gap % 28 != 0 || (gap == 28 && days.TrueForAll(IsEdgeOfMonth))
                    ? ((int)Math.Round(gap / DaysInMonth), 0)
                    : (0, gap))
            .CountBy(step => step)
            .OrderByDescending(step => step.Value).ThenBy(step => step.Key)
            .FirstOrDefault().Key;

    /// <summary>Whether another table's period can be placed among the sales.</summary>
    public bool CanPlace(Stamp stamp) => stamp.Label.Length > 0 && (stamp.Day is null) == (_rounds[0].Day is null);

    /// <summary>The place of a date among the past periods and then the next ones; -1 if it is in none.</summary>
    public int PlaceOf(Stamp stamp)
    {
        var periods = Timeline.Past.Concat(Timeline.Next).ToList();
        if (stamp.Day is { } day && _length != default)
            return periods.FindIndex(period => period.Contains(day));
        if (When(stamp) <= When(_rounds[^1]))
            return _rounds.ToList().FindIndex(round => round.Round == stamp.Round);

        // Of a period that has no length, or after the turn of a year, only the order is known.
        var steps = stamp.Day is null ? Steps(_rounds[^1], stamp) : 1;
        return steps <= Timeline.Next.Count ? _rounds.Count - 1 + steps : -1;
    }

    /// <summary>The share of a row's sales that came after a count.</summary>
    public double ShareAfter(Stamp sale, Stamp count, CountedAt countedAt)
    {
        if (!CanPlace(count))
            return 0;
        var closes = countedAt == CountedAt.Closing;
        if (sale.Day is not { } day || count.Day is not { } counted || (sale.HasClockTime && count.HasClockTime))
            return When(sale) > When(count) || (When(sale) == When(count) && !closes) ? 1 : 0;
        if (day == counted)
            return closes || _labelsAreEnds ? 0 : 1;

        var start = _every is null ? StartOf(sale) ?? day : day.AddDays(_labelsAreEnds ? 1 - _daysOfRow : 0);
        var end = _every is null ? Later(start, 1) ?? day.AddDays(1) : start.AddDays(_daysOfRow);
        var closesRound = closes && _every is not null && counted.Ticks == count.Round && sale.Round == count.Round;
        return closesRound ? 0 : Math.Clamp((end - counted.AddDays(closes ? 1 : 0)) / (end - start), 0, 1);
    }

    /// <summary>Whether a count was made before the last period began.</summary>
    public bool IsOld(Stamp count) =>
        CanPlace(count) && (count.Day is { } day && Timeline.Past[^1].Start is { } start
            ? day < start.AddDays(-1)
            : When(count) < When(_rounds[^1]));

    private static (int Months, int Days) LengthOf(Interval interval) => interval switch
    {
        Interval.Day => (0, 1),
        Interval.Week => (0, 7),
        Interval.Month => (1, 0),
        _ => (3, 0),
    };

    // A longer number may be a date, such as 202512.
    private static bool IsCounted(string label) => label.Length is > 0 and <= 3 && label.All(char.IsAsciiDigit);

    // A day of the week on which no store has ever sold is no period, in the future as in the past.
    private bool IsOpen(Period period) => period.Start is not { } day || _openDays?.Contains(day.DayOfWeek) != false;

    private static bool IsEdgeOfMonth(DateTime day) => day.Day == 1 || day.AddDays(1).Day == 1;

    // Greater for a later period. Weeks without a year may start again from 1.
    private decimal When(Stamp stamp)
    {
        var (first, last) = (_rounds[0].Time, _rounds[^1].Time);
        if (stamp.Day is { } day)
            return Math.Max(day.Ticks, stamp.Time);
        return stamp.Time + (last < first && stamp.Time < (first + last) / 2 ? AYearLater : 0);
    }

    private DateTime? StartOf(Stamp round) => (round.Day, _length) switch
    {
        (null, _) or (_, (0, 0)) => null,
        _ when _every is not null => new DateTime((long)round.Round),
        ({ } day, ( > 0, _)) when _labelsAreEnds || day.AddDays(1).Day == 1 =>
            day.AddDays(1).AddMonths(-_length.Months),
        ({ } day, _) => _labelsAreEnds ? day.AddDays(1 - _length.Days) : day,
    };

    private DateTime? Later(DateTime? start, int steps) =>
        start?.Year + (_length.Months / 12.0 + _length.Days / 365.0) * steps < 9998
            ? start!.Value.AddMonths(steps * _length.Months).AddDays(steps * _length.Days)
            : null;

    private int Steps(Stamp from, Stamp to)
    {
        if (StartOf(to) - StartOf(from) is { } wait)
            return Math.Max(1, (int)Math.Round(wait.TotalDays / (_length.Months * DaysInMonth + _length.Days)));
        return (to.Round - from.Round) / _numberStep is >= 1 and <= MostPeriodsSkipped and var steps ? (int)steps : 1;
    }

    // A period is cut short if even the longest wait between two days of sales would have ended within it.
    private static void MarkPartial(List<Period> past, List<DateTime> days)
    {
        var gaps = days.Zip(days.Skip(1), (day, next) => next - day).ToList();
        if (days[0] - past[0].Start >= gaps.Take(GapsCompared).Max())
            past[0] = past[0] with { IsPartial = true };
        if (days[^1] + gaps.TakeLast(GapsCompared).Max() < past[^1].End)
            past[^1] = past[^1] with { IsPartial = true };
    }

    private Period After(Period last, int steps)
    {
        var start = Later(last.Start, steps);
        return new Period(LabelOf(start, steps) ?? Unnamed(), last.Position + steps, start, Later(start, 1));

        string Unnamed() =>
            last.Label.Length is > 0 and < Limits.NameLength - 6 ? $"after {last.Label}" : Timeline.Unnamed;
    }

    // In the way of the history's own labels, where that is a usual one.
    private string? LabelOf(DateTime? start, int steps)
    {
        var last = _rounds[^1];
        if (start is not { } first)
        {
            var number = last.Round + steps * _numberStep;
            return IsCounted(last.Label) ? number.ToString(CultureInfo.InvariantCulture) : null;
        }
        var lastStart = StartOf(last)!.Value;
        foreach (var interval in Enum.GetValues<Interval>())
        {
            if (Periods.RoundOf(lastStart, interval).Label == last.Label)
                return Periods.RoundOf(first, interval).Label;
        }
        return PeriodSpelling.Written(last.Day == lastStart ? first : Later(first, 1)?.AddDays(-1) ?? first);
    }
}
