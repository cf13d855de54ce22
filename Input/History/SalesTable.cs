using System.Runtime.CompilerServices;

namespace ActorMarket.Input;

/// <summary>A history's own table: a row for each period or for each sale, or periods across the top.</summary>
internal sealed class SalesTable
{
    // Beside a period, these count what was sold and not what was held.
    private static readonly string[] BareCounts = ["units", "qty", "quantity"];

    private readonly Counts _demand;
    private readonly Prices _prices;
    private readonly decimal?[]? _rises;
    private readonly bool _hasLots;
    private readonly double[] _noStock;
    private readonly bool _lotsRepeatDemand;

    private SalesTable(Panel panel, bool isLog, List<Finding> findings)
    {
        (Panel, IsLog, Findings, _noStock) = (panel, isLog, findings, LineHistory.Unknown(panel.Rounds.Count));
        (_demand, Stock, _prices) = (new Counts(Table, "demand"), new Counts(Table, "stock"), new Prices(Table));
        _rises = Table["demand"]!.Form == ColumnForm.Running ? RunningSales.Rises(panel, _demand) : null;
        _hasLots = Table.HasLots;
        _lotsRepeatDemand = _hasLots && Lots.RepeatDemand(Table, panel.Repeats);
    }

    public static Column Demand { get; } = Column.Of("demand") with
    {
        Aliases = [.. Column.Of("demand").Aliases, .. BareCounts],
        Forms = [ColumnForm.Sum, ColumnForm.Running],
    };

    public static IReadOnlyList<Column> Columns { get; } =
    [
        KeyColumns.Store,
        KeyColumns.Product,
        .. PeriodColumns.All.Select(column => column with { IsRequired = column.Key == "period" }),
        Demand,
        Column.Of("stock") with { Aliases = [.. Column.Of("stock").Aliases.Except(BareCounts)], IsRequired = false },
        Column.Of("price") with { IsRequired = false },
        new("deliveries", "units_received", "quantity_received", "qty_received", "received_qty", "received_units")
        {
            IsUnits = true,
            Forms = [ColumnForm.Sum],
            NeedsCarryOver = true,
        },
        .. SteadyFigures.Columns,
        KeyColumns.Lot,
        KeyColumns.Expiry,
        CountTiming.Closing,
        KeyColumns.Description,
    ];

    public Panel Panel { get; }

    public Table Table => Panel.Table;

    /// <summary>Whether it has a row for each sale, so that a period without any has no row.</summary>
    public bool IsLog { get; }

    /// <summary>About its rows. They are reported once the other tables show what else is missing.</summary>
    public List<Finding> Findings { get; }

    public Counts Stock { get; }

    /// <summary>Whether it has rows for periods without a sale, so that a missing row means something else.</summary>
    public bool HasZeros =>
        Table["demand"] is { Form: ColumnForm.Plain } demand
        && Table.Under(demand.Heading) is var cells && cells.Groups.FirstRows.Any(row => cells.Roughly(row) == 0);

    /// <summary>Corrects the matches of headings from what the cells show.</summary>
    /// <param name="isJoined">Whether other tables refer to its products.</param>
    public static void Infer(Table table, Interval? every, bool isJoined)
    {
        WideTable.Infer(table, "demand", every);
        RoundedCodes.Question(table);

        // One product needs no name in the retailers' ids.
        if (!isJoined && table["product"] is { Fit: Fit.Weak } product && table.CountDistinct(product.Heading) == 1)
            table.Drop("product");

        // In a log, the batch is that of the unit sold, and the stock beside it is the whole store's.
        if (every is not null && table["lot"]?.Fit != Fit.Mapped)
            table.Drop("lot", "expiry");

        // Beside a period's sales, "Incoming" is what arrived in it.
        if (table["incoming"] is { Fit: not Fit.Mapped } incoming && !Movements.NamesIncoming(incoming.Heading))
            table.Drop("incoming");
        KeyColumns.InferDescription(table);
        DemandColumn.Infer(table);
        CountTiming.Infer(table, panel: null);
        if (!table.Has("stock"))
            table.Drop("lot", "expiry");
    }

    /// <param name="hasStockTable">Whether the stock comes from a table of its own.</param>
    public static SalesTable Read(
        Table table, Interval? every, bool isJoined, bool hasStockTable, decimal? usualPrice)
    {
        Infer(table, every, isJoined);
        table.RequireColumns();
        KeyColumns.LeaveOutUnnamedProducts(table);
        var findings = TableFindings.OfRows(table, usualPrice);
        Panel panel;
        bool isLog;
        try
        {
            panel = new Panel(table, every);
            SteadyFigures.Infer(panel);
            TurnOfYear.Infer(panel);
            var hint = findings.Find(finding => finding is { IsOfUnread: true, Line: not null });
            isLog = RepeatedRows.AreSingleSales(panel, isAddedUp: every is not null, hint);
        }
        catch (InputException)
        {
            // One of them may be the cause.
            TableFindings.Report(table, findings);
            throw;
        }
        CountTiming.Infer(table, panel);
        if (table.HasLots)
            Lots.Question(table, panel.Repeats);
        if (every is { } interval)
            table.Report(
                Verdict.Settled,
                $"Rows within each {interval.Name()} are added up"
                    + (table.Has("stock") ? ", and its stock is that of the earliest." : "."));
        else if (isLog)
            table.Report(
                Verdict.Settled, "It is a log of single sales, so the rows of one store and period are added up.");
        if (hasStockTable)
            table.Drop("stock", CountTiming.Closing.Key);
        return new SalesTable(panel, isLog, findings);
    }

    /// <summary>A row's units as written, which may be negative; null where it is blank.</summary>
    public decimal? SoldIn(int row) => _rises is null ? _demand[row] : _rises[row];

    /// <summary>
    /// What a missing row means if the user has not said. A plan's forecast can tell a lull from a gap by itself, so
    /// for a plan it is no sales, unless the table has rows for those.
    /// </summary>
    public AbsentRow LikelyAbsent(bool isForPlan) =>
        IsLog || (isForPlan && !HasZeros) ? AbsentRow.NoSales : AbsentRow.Closed;

    /// <summary>What a line sold, less its returns, with each row counted by a share.</summary>
    public double Sold(Line line, Func<Stamp, double> share) =>
        Counted(Panel.RowsOf(line))
            .Sum(row => share(Panel.StampOf(row)) is > 0 and var part ? part * (double)(SoldIn(row) ?? 0) : 0);

    public Location RowAt(Line line, int round) =>
        Table.At(Panel.RowsOf(line).First(row => Panel.RoundOf(row) == round));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public LineHistory Past(Line line, OpeningStocks? counts)
    {
        var (rounds, rows) = (Panel.Rounds.Count, Panel.RowsOf(line));
        var hasStock = counts is not null || Table.Has("stock");
        var past = new LineHistory(LineHistory.Unknown(rounds), hasStock ? LineHistory.Unknown(rounds) : _noStock)
        {
            Prices = Table.Has("price") ? new Money?[rounds] : [],
        };
        if (_rises is not null || _prices.AreFromTakings || !Panel.HasRoundEach(rows))
        {
            var byRound = rows.OrderBy(Panel.RoundOf).ToArray();
            for (int start = 0, end = 0; start < byRound.Length; start = end)
            {
                while (end < byRound.Length && Panel.RoundOf(byRound[end]) == Panel.RoundOf(byRound[start]))
                    end++;
                AddUp(new ArraySegment<int>(byRound, start, end - start), past);
            }
        }
        else
        {
            foreach (var row in rows.AsSpan())
                Record(past, row, _demand.Amount(row) ?? (double)Blank(row), Stock.Whole(row), _prices.Listed(row));
        }
        counts?.Fill(line, past.Stock);
        return past;
    }

    /// <summary>A price holds until the next one is given. Those before the first row are never used.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (Money Lowest, Money Highest) FillPrices(Line line, LineTerms terms, LineHistory past, Money[] prices)
    {
        var price = terms.PriceOverride ?? FirstPrice(line, terms, past);
        var (lowest, highest) = (Money.MaxPerUnit, Money.Zero);
        for (var i = 0; i < prices.Length; i++)
        {
            // Takings have no price where nothing was sold, which is no reason to go back to the usual one.
            if (terms.PriceOverride is null && past.Prices.Length > 0 && past.Sold[i] >= 0)
                price = past.Prices[i] ?? (_prices.AreFromTakings ? null : terms.UsualPrice) ?? price;
            (prices[i], lowest, highest) = (price, Money.Min(lowest, price), Money.Max(highest, price));
        }
        return (lowest, highest);
    }

    private Money FirstPrice(Line line, LineTerms terms, LineHistory past)
    {
        var first = Array.FindIndex(past.Sold, sold => sold >= 0);
        var earliest = Array.Find(past.Prices, price => price is not null);
        var own = _prices.AreFromTakings ? earliest : past.Prices.ElementAtOrDefault(first);
        if ((own ?? terms.UsualPrice ?? earliest) is { } price)
            return price;

        // What nobody asks for earns nothing at any price.
        return terms.DemandOverride is null && !Array.Exists(past.Sold, sold => sold > 0)
            ? Money.Zero
            : throw new InputException(
                first < 0 ? terms.At : RowAt(line, first),
                "this row has no price. Give one here, in the stores' or products' table, or under 'defaults'.");
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Record(LineHistory past, int row, double sold, Units? stock, Money? price)
    {
        var round = Panel.RoundOf(row);
        past.Sold[round] = sold;
        if (stock is { } held)
            past.Stock[round] = held.Count;
        if (price is not null)
            past.Prices[round] = price;
    }

    private ArraySegment<int> Counted(ArraySegment<int> rows) =>
        _lotsRepeatDemand ? rows.DistinctBy(Panel.TimeOf).ToArray() : rows;

    // Returns net off. The price is the mean of those paid.
    private void AddUp(ArraySegment<int> rows, LineHistory past)
    {
        decimal sold = 0, paid = 0, priced = 0;
        var (earliest, listed) = (rows[0], (Money?)null);
        foreach (var row in Counted(rows).AsSpan())
        {
            var units = SoldIn(row) ?? Blank(row);
            sold += units;
            listed = _prices.Listed(row) ?? listed;
            if (_prices.Paid(row, units) is { } amount)
                (paid, priced) = (paid + amount, priced + units);
            if (Panel.TimeOf(row) < Panel.TimeOf(earliest))
                earliest = row;
        }

        var stock = _hasLots ? Stock.Sum(rows.Where(SameTimeAs(earliest))) : Stock[earliest];
        if (rows.Count > 1 && sold > stock && !Table.Context.IsForPlan
            && rows.All(row => (SoldIn(row) ?? 0) <= Stock[row]))
            Table.Log.Count(
                earliest, new("stock", "was topped up during the round", "sales beyond it count as a shortage"));
        Record(
            past,
            earliest,
            _demand.Amount(sold, earliest),
            stock is { } held ? Stock.Whole(held, earliest) : null,
            priced > 0 ? _prices.Mean(paid, priced, earliest) : listed);
    }

    private Func<int, bool> SameTimeAs(int other) => row => Panel.TimeOf(row) == Panel.TimeOf(other);

    private decimal Blank(int row)
    {
        Table.Log.Count(row, new("demand", "is blank", "counts as none"));
        return 0;
    }
}
