namespace ActorMarket.Input;

/// <summary>Reads a table with a row for each store, or a snapshot with a row for each store and product.</summary>
internal sealed class RetailerTable
{
    private readonly Table _table;
    private readonly Counts _stock;
    private readonly Counts _demand;
    private readonly Counts _incoming;
    private readonly Prices _prices;
    private readonly Expiries _expiries;
    private readonly bool _needsDemand;
    private readonly bool _lotsRepeatDemand;

    private RetailerTable(Table table, bool needsDemand, bool lotsRepeatDemand)
    {
        (_table, _needsDemand, _lotsRepeatDemand) = (table, needsDemand, lotsRepeatDemand);
        (_stock, _demand, _prices) = (new Counts(table, "stock"), new Counts(table, "demand"), new Prices(table));
        (_incoming, _expiries) = (new Counts(table, "incoming"), new Expiries(table, today: null));
    }

    /// <summary>Those of a snapshot.</summary>
    public static IReadOnlyList<Column> Columns { get; } =
    [
        KeyColumns.Id,
        KeyColumns.Product,
        .. RetailerReader.Fields.Select(Column.Of),
        KeyColumns.Lot,
        KeyColumns.Expiry,
    ];

    /// <summary>Those of a list of stores.</summary>
    public static IReadOnlyList<Column> StoreColumns { get; } =
        [.. Columns.Except([KeyColumns.Product, KeyColumns.Lot, KeyColumns.Expiry])];

    /// <summary>Corrects the matches of headings from what the cells show.</summary>
    /// <param name="isAlone">Whether there is no history.</param>
    public static void Infer(Table table, bool isAlone)
    {
        if (table.Rows == 0)
            throw new InputException(table.HeaderAt, "the file has a header, but no retailer in it.");
        RoundedCodes.Question(table);

        // One product needs no name in the retailers' ids.
        if (table["product"] is { Fit: not Fit.Mapped } product && table.CountDistinct(product.Heading) == 1)
            table.Drop("product");
        if (!isAlone && table["demand"] is { Fit: Fit.Weak })
            table.Drop("demand");
        if (!table.Has("stock"))
            table.Drop("lot", "expiry");
        StoreColumn.Infer(table);
        DemandColumn.Infer(table);
    }

    /// <param name="givenElsewhere">Settings that a history has. Without a history, there are none.</param>
    public static List<(string Id, Mapping Own)> Read(
        TableSource source, Mapping? defaults, IReadOnlyCollection<string> givenElsewhere, ReadingContext context)
    {
        var isAlone = givenElsewhere.Count == 0;
        var columns = (isAlone && !source.IsGraph ? Columns : StoreColumns).Select(column =>
            defaults?[column.Key] is null && !givenElsewhere.Contains(column.Key)
                ? column
                : column with { IsRequired = false });
        var table = Table.Open(source, [.. columns], context);
        Infer(table, isAlone);
        table.RequireColumns();
        KeyColumns.LeaveOutUnnamedProducts(table);
        var findings = TableFindings.OfRows(table, RetailerReader.UsualPrice(defaults));
        TableFindings.Report(table, [.. findings, .. TableFindings.OfFigures(table, null, givenElsewhere.Contains)]);

        // Without lots, a second row for a retailer is a mistake, and is refused as one.
        var groups = table.HasLots ? table.GroupsBy("id", "product") : Groups.By(table.Rows, table.Rows, row => row);
        var members = groups.Members();
        var repeats = members.Where(rows => rows.Count > 1).ToList();
        Lots.Question(table, repeats);
        var needsDemand = isAlone && defaults?["demand"] is null;
        var reader = new RetailerTable(table, needsDemand, Lots.RepeatDemand(table, repeats));
        var retailers = members.Select(reader.Retailer).ToList();
        SimilarNames.Question(table);
        reader._expiries.Report(until: null);
        if (isAlone && !context.IsForPlan && members.Length > 1 && reader.IsNeverShort(members))
            table.Question(
                table["demand"]!,
                Verdict.Unresolved,
                $"{SoldOutPeriods.NoShortage(table)} Give a forecast of demand in their place.");
        table.Log.Close();
        return retailers;
    }

    private (string, Mapping) Retailer(ArraySegment<int> rows)
    {
        var (row, at) = (rows[0], _table.At(rows[0]));
        var store = KeyColumns.Name(_table, row, "id");
        var demand = Demand(rows);
        List<(string, Node)> figures = [];
        if (_stock.Sum(rows) is not null)
            figures.Add(("stock", new Number(at, _stock.Whole(_expiries.Saleable(_stock, rows), row).Count)));
        if (_incoming.Sum(rows) is { } incoming)
            figures.Add(("incoming", new Number(at, _incoming.Whole(incoming, row).Count)));
        if (demand is null && _needsDemand)
            _table.Log.Count(row, new("demand", "is blank", "counts as none"));
        if (demand is not null || _needsDemand)
            figures.Add(("demand", new Number(at, (decimal)_demand.Amount(demand ?? 0, row))));
        if (_prices.AreFromTakings && PriceFromTakings(rows) is { } price)
            figures.Add(("price", new Number(at, price.Amount)));
        if (_table.Has("product"))
            figures.Add(("store", new Scalar(at, store)));

        string[] workedOut = _prices.AreFromTakings
            ? ["stock", "incoming", "demand", "price"]
            : ["stock", "incoming", "demand"];
        var own = Mapping.Of(at, figures).Over(_table.Entries(row, except: workedOut));
        return (_table.Has("product") ? $"{store}/{KeyColumns.Name(_table, row, "product")}" : store, own);
    }

    private Money? PriceFromTakings(ArraySegment<int> rows)
    {
        decimal paid = 0, sold = 0;
        foreach (var row in rows)
        {
            if (_demand[row] is { } units && _prices.Paid(row, units) is { } amount)
                (paid, sold) = (paid + amount, sold + units);
        }
        return sold > 0 ? _prices.Mean(paid, sold, rows[0]) : null;
    }

    private decimal? Demand(ArraySegment<int> rows) => _lotsRepeatDemand ? _demand[rows[0]] : _demand.Sum(rows);

    private bool IsNeverShort(ArraySegment<int>[] retailers) =>
        _table["demand"]?.Heading.HasWord("sales", "sold") == true
        && Array.TrueForAll(retailers, rows => (Demand(rows) ?? 0) <= _stock.Sum(rows));
}
