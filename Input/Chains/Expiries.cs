using static ActorMarket.Model.Phrases;

namespace ActorMarket.Input;

/// <summary>Keeps a table's expired lots out of a plan. A market has no today, so there every lot counts.</summary>
internal sealed class Expiries
{
    private readonly Table _table;
    private readonly DateTime? _today;
    private readonly Dictionary<string, DateTime> _days = [];
    private readonly List<(DateTime Day, decimal Units)> _counted = [];

    /// <param name="today">As far as the dates of the sales and the count tell.</param>
    public Expiries(Table table, DateTime? today)
    {
        _table = table;
        if (!table.Context.IsForPlan || table.Under("expiry") is not { } cells)
            return;
        var labels = cells.Groups.FirstRows.Where(row => cells[row].Any(char.IsAsciiDigit))
            .DistinctBy(row => cells[row])
            .Select(row => table.Require(row, "expiry"))
            .ToList();
        if (labels.Count == 0)
            return;
        _days = labels.Zip(DaysOf(labels, table.Source.Dates), (label, day) => (label.Text(), day)).ToDictionary();
        _today = table.Source.AsOf is { } stated ? DaysOf([stated], dates: null)[0] : today;
        if (_today is null)
            table.Report(
                new Finding(
                    Verdict.Likely,
                    "lots have expiry dates, but no file tells today's. Beside the file's name, give it")
                {
                    Setting = $"as_of: {PeriodSpelling.Written(DateTime.Today)}",
                });
    }

    /// <summary>The units in those of some rows that have not expired.</summary>
    public decimal Saleable(Counts stock, IReadOnlyList<int> rows)
    {
        foreach (var row in rows.Where(row => DayOf(row) is not null))
            _counted.Add((DayOf(row)!.Value, stock[row] ?? 0));
        return stock.Sum(rows.Where(row => !(DayOf(row) < _today))) ?? 0;
    }

    /// <summary>Those that may be picked, with the first to expire first.</summary>
    public List<Lot> Lots(Counts stock, IReadOnlyList<int> rows) =>
    [
        .. rows.Where(row => _table.HasLots && stock[row] >= 1 && !(DayOf(row) < _today))
            .OrderBy(row => DayOf(row) ?? DateTime.MaxValue)
            .Select(row => new Lot(
                _table.Text(row, "lot") is { Length: > 0 } name ? name : null,
                DayOf(row) is { } day ? DateOnly.FromDateTime(day) : null,
                new Units((long)stock[row]!.Value))),
    ];

    /// <param name="until">The day after the horizon's last, where that is known.</param>
    public void Report(DateTime? until)
    {
        if (_counted.Where(lot => lot.Day < _today).Sum(lot => lot.Units) is > 0 and var expired)
            _table.Report(
                Verdict.Possible,
                $"Left out: {Counted((long)expired, "unit")} that expired before "
                    + $"{PeriodSpelling.Written(_today!.Value)}.");
        var soon = _counted.Where(lot => lot.Day >= _today && lot.Day < until?.AddDays(-1)).Sum(lot => lot.Units);
        if (soon > 0)
            _table.Report(
                Verdict.Possible,
                $"{Counted((long)soon, "unit")} will expire within the horizon, but the plan takes them to keep "
                    + "until its end.");
    }

    // A lot that is marked with a month alone keeps until the end of it.
    private static List<DateTime> DaysOf(List<Field> labels, Field? dates) =>
    [
        .. labels.Zip(Periods.Read(labels, every: null, dates), (label, stamp) => stamp.Day switch
        {
            null => throw label.Error($"must be a date, such as 2025-04-28, not {Quote(label.Text())}."),
            { Day: 1, Year: < 9999 } first when PeriodSpelling.IsMonthAlone(label.Text()) =>
                first.AddMonths(1).AddDays(-1),
            { } day => day,
        }),
    ];

    private DateTime? DayOf(int row) =>
        _days.Count > 0 && _days.TryGetValue(_table.Text(row, "expiry"), out var day) ? day : null;
}
