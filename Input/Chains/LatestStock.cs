using static ActorMarket.Model.Phrases;

namespace ActorMarket.Input;

/// <summary>
/// What each store holds as the next period begins: its last count, less what it has sold since. No delivery after the
/// count is known, so that is the least that can be there.
/// </summary>
internal sealed class LatestStock
{
    private const string Remedy = "Pass a fresh count with --stock FILE.";

    private readonly Panel _panel;
    private readonly Counts _stock;
    private readonly Counts _incoming;
    private readonly CountedAt _countedAt;
    private readonly Expiries _expiries;
    private readonly HistoryReader? _files;
    private readonly SalesCalendar? _calendar;
    private readonly bool _hasZeros;

    private readonly OrderedDictionary<string, List<string>> _doubts = [];
    private readonly Dictionary<string, int> _dates = [];
    private bool _isWorkedOut;
    private double _delivered;

    private LatestStock(Panel panel, string key, CountedAt countedAt, HistoryReader? files, SalesCalendar? calendar)
    {
        (_panel, _countedAt, _files, _calendar) = (panel, countedAt, files, calendar);
        (_stock, _incoming) = (new Counts(Table, key), new Counts(Table, "incoming"));
        DateTime?[] days = [calendar?.Timeline.Next[0].Start, calendar?.LastDay, panel.Stamps.Max(stamp => stamp.Day)];
        _expiries = new Expiries(Table, today: days.Max());
        _hasZeros = Table.Under(key) is { } cells && cells.Groups.FirstRows.Any(row => !(cells.Roughly(row) > 0));
    }

    public static InputException NoCount => new(
        ChainReader.Flag,
        "no file has a count of stock, and what an 'ordering' or a default assumes cannot be shipped. Pass "
            + "a count with --stock FILE: a row for each store and product, with the units on hand.");

    private bool TakesLastCount { get; init; }

    private bool IsBlankNone { get; init; }

    private Table Table => _panel.Table;

    private bool IsWithSales => _panel == _files?.Sales.Panel;

    public static LatestStock Of(StockTable table, SalesCalendar? calendar) =>
        new(table.Panel, "stock", table.CountedAt, files: null, calendar) { IsBlankNone = table.IsBlankNone };

    public static LatestStock Of(HistoryReader files, bool takesLastCount)
    {
        var (sales, today) = (files.Sales.Table, files.Today);
        var key = today is null && sales.Has(CountTiming.Closing.Key) ? CountTiming.Closing.Key : "stock";
        var closes = key != "stock"
            || (sales["stock"] is { Form: ColumnForm.Plain } stock && CountTiming.SaysClosing(stock.Heading));
        var countedAt = today?.CountedAt ?? (closes ? CountedAt.Closing : CountedAt.Opening);
        return new(today?.Panel ?? files.Sales.Panel, key, countedAt, files, files.Calendar)
        {
            TakesLastCount = takesLastCount,
            IsBlankNone = today?.IsBlankNone == true,
        };
    }

    /// <summary>Null for a line that must be left out.</summary>
    /// <param name="usual">The scenario's stock for a line that the latest count lacks.</param>
    public CountedStock? Of(Line line, Units? usual, LineHistory? past = null)
    {
        var rows = LatestRows(line);
        if (usual is { } stated
            && (rows.Count == 0 || (!IsWithSales && _panel.RoundOf(rows[0]) < _panel.Rounds.Count - 1)))
            return Table.Has("stock")
                ? new(stated)
                : Doubting(line, $"Their stock is the scenario's figure, and no count. {Remedy}", stated);
        if (rows.Count == 0)
            return _hasZeros || _panel.Has(line) || IsWithSales
                ? Doubting(
                    line, "Left out, as they have no figure for their stock. Give a row with 0 to any that has none.")
                : Doubting(
                    line,
                    "Taken to have none, as the count has no row for them and no row of 0. Confirm that with stock: 0 "
                        + "under 'defaults'.",
                    Units.Zero);

        var stamp = _panel.StampOf(rows[0]);
        var counted = _stock.Whole(_expiries.Saleable(_stock, rows), rows[0]);
        var sold = TakesLastCount
            ? 0
            : _files?.Sales.Sold(line, sale => _calendar!.ShareAfter(sale, stamp, _countedAt)) ?? 0;
        var left = counted.Over(Units.Nearest((decimal)sold));
        var date = stamp.Day is { } day && _files?.Options["every"] is not null
            ? PeriodSpelling.Written(day)
            : stamp.Label;
        _dates[date] = _dates.GetValueOrDefault(date) + 1;
        _isWorkedOut |= sold > 0;
        _delivered += sold > 0 && past is not null ? UsualDelivery(past) : 0;

        if (_calendar?.IsOld(stamp) != true)
            return Held(left, rows);
        if (IsWithSales && _files!.History.Absent == AbsentRow.Closed && !(past?.Sold[^1] >= 0))
            return Doubting(
                line,
                "Left out, as they have no row in the last period. If they were open, give the history "
                    + "absent: no-sales.");
        if (sold > counted.Count)
            return Doubting(
                line, $"Left out, as they have sold more than their last count since it was made. {Remedy}");
        Doubting(line, $"Last counted before the last period, so any delivery since is missed. {Remedy}");
        return Held(left, rows);
    }

    /// <summary>With what a line's latest rows say is on its way.</summary>
    public RetailerSpec WithIncoming(RetailerSpec spec, Line line) =>
        Table.Has("incoming") && LatestRows(line) is [var first, ..] rows && _incoming.Sum(rows) is { } units
            ? spec with { Transfer = spec.Transfer with { Incoming = _incoming.Whole(units, first) } }
            : spec;

    /// <summary>Reports the doubts, once every line is counted, and says where the stock comes from.</summary>
    public string Explain()
    {
        foreach (var (doubt, lines) in _doubts)
        {
            var sentences = doubt.Split(". ", 2);
            Table.Report(Verdict.Possible, $"{sentences[0]}: {Some(lines)}. {sentences[1]}");
        }
        if (_delivered >= 1 && !Table.Has("incoming"))
            Table.Report(
                Verdict.Possible,
                $"Deliveries added about {Counted((long)Math.Round(_delivered), "unit")} to each past period's "
                    + "stock, and the plan expects none. If some are due, give them as 'incoming'.");
        var next = _calendar?.Timeline.Next;
        if (next?[0] is { Start: { } start, Days: { } days } && _panel.Stamps.Max(stamp => stamp.Day) is { } counted
            && (counted - start).Days > Math.Max(1, days / 3))
            Table.Report(
                Verdict.Possible,
                $"The count is of {PeriodSpelling.Written(counted)}, but the sales end with period "
                    + $"{_calendar!.Timeline.Past[^1].Label}. The forecast misses what has happened since, and the "
                    + "plan is for a whole horizon from the day of the count.");
        _expiries.Report(until: next?[^1].End);

        if (_dates.Count == 0)
            return "Stock is the figure that the scenario gives. It has no date, and is taken as today's.";
        var usual = _dates.MaxBy(date => date.Value).Key;
        var when = usual.Length == 0 ? "" : $" for {usual}{(_dates.Count > 1 ? " in most stores" : "")}";
        return $"Stock is the count in {Table.Source.Name}{when}, "
            + (_isWorkedOut ? "less what has been sold since. No later delivery is counted." : "as it stands.");
    }

    // How much a period's count exceeds what the period before had left, on average.
    private static double UsualDelivery(LineHistory past) =>
        Enumerable.Range(1, past.Sold.Length - 1)
            .Select(t => Math.Max(0, past.Stock[t] - Math.Max(0, past.Stock[t - 1] - past.Sold[t - 1])))
            .Where(units => units >= 0)
            .DefaultIfEmpty()
            .Average();

    private CountedStock Held(Units units, List<int> rows) => new(units) { Lots = _expiries.Lots(_stock, rows) };

    // Lots add up. Rows of single sales each repeat the store's whole stock.
    private List<int> LatestRows(Line line)
    {
        var rows = _panel.InOrderOfTime(line);
        var last = rows.Count - 1;
        while (last >= 0 && !IsBlankNone && _stock[rows[last]] is null)
            last--;
        List<int> latest = [];
        for (var i = last; i >= 0 && _panel.TimeOf(rows[i]) == _panel.TimeOf(rows[last]); i--)
            latest.Insert(0, rows[i]);
        return !IsWithSales || Table.HasLots || latest.Count == 0
            ? latest
            : [latest[_countedAt == CountedAt.Closing ? ^1 : 0]];
    }

    private CountedStock? Doubting(Line line, string doubt, Units? stock = null)
    {
        _doubts.TryAdd(doubt, []);
        _doubts[doubt].Add(line.Id);
        return stock is { } units ? new CountedStock(units) : null;
    }
}
