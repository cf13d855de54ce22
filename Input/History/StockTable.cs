using static ActorMarket.Model.Phrases;

namespace ActorMarket.Input;

/// <summary>A table of stock, wherever it is named: by store and product, and perhaps by period and by lot.</summary>
internal sealed class StockTable
{
    private static readonly string[] Terms = ["price", "salvage", "purchase_cost", .. PlanKeys.OfRetailers];

    private readonly Lazy<Dictionary<string, int>> _firstRowOfProduct;

    private StockTable(Panel panel, CountedAt countedAt)
    {
        (Panel, CountedAt, Stock) = (panel, countedAt, new Counts(panel.Table, "stock"));
        _firstRowOfProduct = new(() =>
            panel.Lines.DistinctBy(line => line.Product)
                .ToDictionary(line => line.Product ?? "", line => panel.RowsOf(line)[0]));
    }

    public static IReadOnlyList<Column> Columns { get; } =
    [
        KeyColumns.Store, KeyColumns.Product, .. PeriodColumns.All,
        Column.Of("stock") with
        {
            Weak =
            [
                "units", "available", "count",
                .. Heading.Joined(["cases", "packs", "cartons", "boxes"], ["on_hand", "in_stock", ""]),
            ],
        },
        .. Terms.Select(
            key => Column.Of(key) with { IsRequired = false, Forms = key == "incoming" ? [ColumnForm.Sum] : [] }),
        KeyColumns.Lot, KeyColumns.Expiry, KeyColumns.Description,
    ];

    public Panel Panel { get; }

    public Table Table => Panel.Table;

    public Counts Stock { get; }

    public CountedAt CountedAt { get; }

    /// <summary>One count, whatever its date, is all that is known of any round.</summary>
    public bool IsOneCount => Panel.Rounds.Count == 1;

    /// <summary>Where stores are across the top, a blank is a store that has none.</summary>
    public bool IsBlankNone => WideTable.HasStoresAcross(Table);

    public bool HasTerms => Array.Exists(Terms, Table.Has);

    /// <summary>Corrects the matches of headings from what the cells, and the other tables, show.</summary>
    public static void Infer(Table table, Interval? every, KnownNames known)
    {
        // Of an opening and a closing stock, a plan needs the later.
        var mayChange = table["stock"] is not { } match || (match.Fit != Fit.Mapped && table.Context.IsForPlan);
        if (mayChange && CountTiming.ClosingHeading(table) is { } closing && !Periods.CanRead([closing.Text], null))
            table.Take("stock", closing);
        known.Align(table, "stock", every);
        KeyColumns.InferDescription(table);

        // A bare "Cost" may be that of all the row's units.
        if (table["purchase_cost"] is { Fit: not Fit.Mapped, Heading: var cost } && cost.Is("cost")
            && !table.GroupsBy("product").Determines(table.Under(cost).Groups))
            table.Drop("purchase_cost");
    }

    public static List<Finding> Findings(Table table, KnownNames known) =>
    [
        .. TableFindings.OfRows(table, null), .. TableFindings.OfFigures(table, null, _ => true),
        .. HeadingUnits.OfPacks(table, known.Measure),
    ];

    /// <param name="sales">Null where the scenario has no history.</param>
    public static StockTable Read(Field field, Interval? every, KnownNames known, Panel? sales, ReadingContext context)
    {
        var source = context.Source(field, "dates", "counted", "as_of")
            ?? throw field.Error("must name a file: stock: inventory.csv.");
        var table = Table.Open(source, Columns, context);
        Infer(table, every, known);
        var panel = known.Join(table, every, sales?.Table.HeaderAt ?? field.Node.At);
        if (!panel.Lines.Any(line => sales?.Has(line) ?? known.Stores.Contains(line.Store)))
            throw new InputException(
                table.At(0),
                $"no row is of a store and product that {known.File} has. Here the first is "
                    + $"{Quote(panel.Lines[0].Id)}, and there {Quote(sales?.Lines[0].Id ?? known.Stores.First())}.");

        FileOverlap.Refuse(panel, mayShareTimes: false);
        Lots.Question(table, panel.Repeats);
        SimilarNames.QuestionStrangers(table, known);
        var stated = (field.Node as Mapping)?["counted"]?.OneOf<CountedAt>();
        var (countedAt, timing) = stated is null && sales is not null
            ? CountTiming.Of(panel, sales)
            : (stated ?? default, null);
        TableFindings.Report(table, [.. Findings(table, known), .. timing is null ? Array.Empty<Finding>() : [timing]]);
        return new StockTable(panel, countedAt);
    }

    /// <summary>
    /// A line's prices and rules, from its latest row; and those that are its product's, from another's.
    /// </summary>
    public Mapping? TermsOf(Line line)
    {
        string[] others = [.. Columns.Select(column => column.Key).Except(Terms), "incoming"];
        var own = Panel.InOrderOfTime(line) is [.., var last] ? Table.Entries(last, others) : null;
        var ofProduct = _firstRowOfProduct.Value.TryGetValue(line.Product ?? "", out var row)
            ? Table.Entries(row, [.. others, "keep"])
            : null;
        return own?.Over(ofProduct) ?? ofProduct;
    }
}
