namespace ActorMarket.Input;

/// <summary>A file as each kind of table other than sales, as far as its headings and cells allow.</summary>
internal static class OtherDrafts
{
    private const string SameNames = "it has the names that the sales have";

    public static TableDraft Snapshot(Export export)
    {
        var draft = new TableDraft(export, export.As(OnlyIdRequired(RetailerTable.Columns)));
        var table = draft.Table;
        RetailerTable.Infer(table, isAlone: true);
        if (!table.Has("id"))
            draft.Choose("id", StoreColumn.Likeliest(table), CellKinds.Reason);
        foreach (var key in ((string[])["demand", "stock"]).Where(key => !table.Has(key)))
        {
            var named = CellKinds.Counts(table, key).Find(heading => MissedFigures.Resembles(heading, Column.Of(key)));
            draft.Choose(key, named, "going by its heading");
        }

        // Beside goods, it is in kilograms.
        if (table.Has("product"))
            table.Drop("weight");
        return draft;
    }

    public static TableDraft Stock(Export export, Table sales)
    {
        var draft = new TableDraft(export, export.As(StockTable.Columns));
        var (table, keys) = (draft.Table, new SharedKeys(export, sales));
        StockTable.Infer(table, every: null, KnownNames.Of(sales));
        if (!WideTable.HasStoresAcross(table))
            draft.Choose("store", keys.Store, SameNames);
        draft.Choose("product", keys.Product, SameNames);
        if (!table.Has("period") && table.GroupsBy("store", "product", "lot", "expiry").Count < table.Rows)
            draft.Choose("period", table.Unexplained.Find(IsPeriod), CellKinds.Reason);
        if (!table.Has("stock"))
            draft.Choose("stock", CellKinds.Counts(table, "stock").Find(MayBeStock), CellKinds.Reason);
        return draft;

        bool IsPeriod(Heading heading) =>
            heading.Is(sales["period"]?.Heading.Text ?? "") || Lots.IsDateOfCount(table, heading);

        static bool MayBeStock(Heading heading) => !heading.HasWord("sold", "sales", "demand", "forecast");
    }

    public static TableDraft Stores(Export export, Heading store)
    {
        var draft = new TableDraft(export, export.As(OnlyIdRequired(RetailerTable.StoreColumns)));
        RetailerTable.Infer(draft.Table, isAlone: false);
        draft.Choose("id", store, SameNames);
        if (!draft.Table.Has("latitude") && CellKinds.Coordinates(draft.Table) is var (north, east))
        {
            draft.Choose("latitude", north, CellKinds.Reason);
            draft.Choose("longitude", east, CellKinds.Reason);
        }
        return draft;
    }

    public static TableDraft Products(Export export, Heading product)
    {
        var draft = new TableDraft(export, export.As(ProductTable.Columns));
        var table = draft.Table;
        draft.Choose("product", product, SameNames);
        KeyColumns.InferDescription(table);
        if (table.CountDistinct(product) < table.Rows)
            throw new InputException(table.HeaderAt, $"a product has several rows under {product}, and no store.");
        if (!table.Has("price") && !table.Unexplained.Exists(each => MissedFigures.Resembles(each, Column.Of("price"))))
            draft.Choose("price", CellKinds.Price(table), CellKinds.Reason);
        return draft;
    }

    /// <param name="ends">Where the headings do not show them.</param>
    public static TableDraft Lanes(Export export, params List<Heading> ends)
    {
        var draft = new TableDraft(export, export.As(EdgeTable.Columns()));
        foreach (var (key, heading) in ((string[])["from", "to"]).Zip(ends))
            draft.Choose(key, heading, SameNames);
        if (!draft.Table.Has("cost"))
            draft.Choose(
                "cost", draft.Table.Unexplained.Find(each => draft.Table.Profile(each).IsNumeric), CellKinds.Reason);
        draft.Infer(() => EdgeTable.Findings(draft.Table, hasCosts: false));
        return draft;
    }

    private static IReadOnlyList<Column> OnlyIdRequired(IEnumerable<Column> columns) =>
        [.. columns.Select(column => column with { IsRequired = column.Key == "id" })];
}
