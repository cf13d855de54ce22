using static ActorMarket.Model.Phrases;

namespace ActorMarket.Input;

/// <summary>
/// Joins a history's tables of sales, stock, products and stores into a <see cref="History"/>. They stay open until
/// whatever is made of it has had its say about them.
/// </summary>
internal sealed class HistoryReader
{
    private static readonly string[] Keys =
        ["every", "absent", "dates", "sold_out", "ordering", "stock", "latest_stock", "products", "as_of"];

    private readonly ReadingContext _context;
    private readonly int _firstTable;

    /// <param name="flag">A count that takes the place of the history's latest.</param>
    public HistoryReader(Field field, Mapping root, ReadingContext context, Field? flag = null)
    {
        var source = context.Source(field, Keys)
            ?? throw field.Error("must name a file: history: sales.csv, or history: {file: sales.csv, …}.");
        (_context, _firstTable) = (context, context.Tables.Count);
        Options = field.Node as Mapping ?? new Mapping(field.Node.At, []);
        var every = Options["every"]?.OneOf<Interval>();
        var today = context.IsForPlan ? flag ?? Options["latest_stock"] : null;
        PlanKeys.Notice(Options, ["latest_stock"], context);
        Sales = SalesTable.Read(
            Table.Open(source, SalesTable.Columns, context),
            every,
            isJoined: Options["stock"] is not null || Options["products"] is not null || today is not null,
            hasStockTable: Options["stock"] is not null,
            RetailerReader.UsualPrice(root["defaults"]?.Mapping()));
        Calendar = SalesCalendar.Of(Sales.Panel, every, context.Horizon);

        var known = KnownNames.Of(Sales.Table);
        Counts = Options["stock"] is { } stock ? StockTable.Read(stock, every, known, Sales.Panel, context) : null;
        Openings = Counts is null ? null : new OpeningStocks(Counts, Sales, every);

        // A flag's path starts from the working folder.
        Today = today is null
            ? Counts
            : StockTable.Read(today, every, known, Sales.Panel, flag is null ? context : context with { Folder = "" });
        var absent = Options["absent"]?.OneOf<AbsentRow>() ?? Sales.LikelyAbsent(context.IsForPlan);
        var lines = HistoryStores.Lines(Sales.Panel, Today, absent, isStated: Options["absent"] is not null);
        if ((long)lines.Count * Sales.Panel.Rounds.Count > Limits.Cells)
            throw field.Error(
                $"has more stores times products times periods than the limit of {Grouped(Limits.Cells)}.");

        (Lines, Products) = WithTerms(lines, root);
        var mayClash = lines.Exists(line => line.Store.Contains('/')) ? lines : [];
        if (mayClash.CountBy(line => line.Id).FirstOrDefault(id => id.Value > 1) is { Value: > 1 } clash)
            throw field.Error($"has two stores and products that both make the id {Quote(clash.Key)}.");
        History = new History(Calendar.Timeline, Lines.ConvertAll(line => Sales.Past(line.Line, Openings)))
        {
            Absent = absent,
            SoldOut = Options["sold_out"]?.OneOf<SoldOut>(),
        };
        HistoryStores.QuestionLoneStores(Sales.Panel, isSettled: Options["absent"] is not null);
    }

    /// <summary>What stands beside the file's name.</summary>
    public Mapping Options { get; }

    public SalesTable Sales { get; }

    public SalesCalendar Calendar { get; }

    /// <summary>The history's own table of stock, if it has one.</summary>
    public StockTable? Counts { get; }

    public OpeningStocks? Openings { get; }

    /// <summary>The table with the latest stock, if that is not with the sales.</summary>
    public StockTable? Today { get; }

    public Table? Products { get; }

    /// <summary>By store, and then by product.</summary>
    public List<(Line Line, LineTerms Terms)> Lines { get; }

    /// <summary>With a line for each of <see cref="Lines"/>.</summary>
    public History History { get; }

    public void Close()
    {
        foreach (var counts in new[] { Today, Counts }.OfType<StockTable>().Distinct())
            counts.Panel.Close();
        Sales.Panel.Close();

        // The sales come first for a reader, though they are the last to be closed.
        _context.Tables.Reverse(_firstTable, _context.Tables.Count - _firstTable);
        _context.Opened.Clear();
    }

    private (List<(Line, LineTerms)>, Table?) WithTerms(List<Line> lines, Mapping root)
    {
        var (products, table) = ProductTable.Read(
            Options["products"], Sales.Table, [.. lines.Select(line => line.Product).OfType<string>()], _context);
        var byStore = lines.ToLookup(line => line.Store);
        var stores = HistoryStores.Entries(
            root, [.. byStore.Select(store => (store.Key, FirstRow(store.First())))], Given(), _context);

        // Before the retailers are built, as an unread heading may be why one of them lacks a figure.
        var ofFigures = TableFindings.OfFigures(Sales.Table, Sales.Panel, IsSettled);
        TableFindings.Report(Sales.Table, [.. Sales.Findings, .. ofFigures]);
        if (Today is null && !Sales.Table.Has("stock") && Options["ordering"] is null)
            HistoryStores.QuestionSharedStock(stores.Where(store => byStore[store.Id].Skip(1).Any()), _context);

        var steady = new SteadyFigures(Sales.Panel);
        var isPerLine = products.Count > 0 || !steady.IsEmpty || Today?.HasTerms == true;
        List<(Line, LineTerms)> all = new(lines.Count);
        foreach (var store in stores)
        {
            LineTerms? terms = null;
            foreach (var line in byStore[store.Id].OrderBy(line => line.Product, StringComparer.Ordinal))
                all.Add((line, terms = terms is null || isPerLine ? TermsOf(line, store) : terms));
        }
        return (all, table);

        Location FirstRow(Line line) => (Sales.Panel.Has(line) ? Sales.Panel : Today!.Panel).FirstRowOf(line);

        HashSet<string> Given() =>
        [
            "stock", "demand", "price",
            .. SteadyFigures.Columns.Select(column => column.Key)
                .Where(key => Sales.Table.Has(key) || Today?.Table.Has(key) == true),
            .. products.Values.SelectMany(own => own.Entries).Select(entry => entry.Key.Text),
        ];

        bool IsSettled(string key) =>
            Today?.Table.Has(key) == true || products.Values.Any(own => own[key] is not null)
            || stores.Exists(store => store.Own[key] is not null);

        // The nearer a figure is to the sale, the more it counts: the history's, the product's, the store's, the
        // count's.
        LineTerms TermsOf(Line line, RetailerEntry store)
        {
            var own = store.Own.Over(Today is { HasTerms: true } ? Today.TermsOf(line) : null);
            if (line.Product is not null && products.TryGetValue(line.Product, out var ofProduct))
                own = ofProduct.Over(own) with { At = own.At };
            var entry = store with { Id = line.Id, Own = own };
            var fields = _context.Fields.Where(SteadyFigures.IsSteady);
            return new LineTerms(entry, RetailerReader.Read(entry, fields, each => steady.Of(each, line), _context));
        }
    }
}
