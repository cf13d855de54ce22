namespace ActorMarket.Input;

/// <summary>
/// Gives each of a user's files its part in a scenario. The sales are found first. The others are then known by the
/// names that they share with the sales: stock has its stores and its products, and a list has one or the other.
/// </summary>
internal sealed class ExportRoles
{
    private readonly ExportPile _pile = new();

    /// <exception cref="InputException">A file does not exist.</exception>
    public ExportRoles(IReadOnlyList<TableSource> sources)
    {
        foreach (var source in sources)
            Admit(source);
        Sales = SalesFinder.Take(_pile);
        if (Sales is null)
            Stores = TakeSnapshot();
        else
            JoinTo(Sales);
        ValueLeftoversAtCost();
        foreach (var export in _pile.Left)
            _pile.Explain(export.Source, "Neither its headings nor its cells show what it holds.");
    }

    public TableDraft? Sales { get; }

    public TableDraft? Stock { get; private set; }

    /// <summary>One count, where another table has the stock of each period.</summary>
    public TableDraft? LatestStock { get; private set; }

    public TableDraft? Products { get; private set; }

    /// <summary>A list of stores; or, without sales, a snapshot.</summary>
    public TableDraft? Stores { get; private set; }

    public TableDraft? Lanes { get; private set; }

    /// <summary>A matrix or a graph, with its key under 'network'.</summary>
    public (string Key, TableSource Source)? Network { get; private set; }

    public IEnumerable<TableDraft> Tables =>
        ((TableDraft?[])[Sales, Stock, LatestStock, Products, Stores]).OfType<TableDraft>();

    /// <summary>Why each of the other files is not used.</summary>
    public IEnumerable<KeyValuePair<TableSource, string>> Unused =>
        _pile.Reasons.ExceptBy(
            Tables.Append(Lanes).SelectMany(draft => draft?.Export.Sources ?? []), reason => reason.Key);

    private bool HasNetwork => Network is not null || Lanes is not null;

    private void Admit(TableSource source)
    {
        try
        {
            var export = source.IsGraph ? null : Export.Read(source);
            if (export is { IsOfLanes: false, IsMatrix: false })
                _pile.Left.Add(export);
            else if (HasNetwork)
                _pile.Explain(source, "It looks like a network, which another file has already.");
            else if (export is { IsOfLanes: true })
                Lanes = OtherDrafts.Lanes(export);
            else
                Network = (export is null ? "edges" : "matrix", source);
        }
        catch (InputException error) when (Path.Exists(source.Path))
        {
            _pile.Explain(source, error.Message);
        }
    }

    private TableDraft? TakeSnapshot()
    {
        var best = _pile.Each(OtherDrafts.Snapshot)
            .MaxBy(draft => (draft.Table.Has("demand"), draft.Table.Has("stock"), draft.Table.Rows));
        if (best is null)
            return null;
        var snapshot = OtherDrafts.Snapshot(Export.Together(_pile.TakeWithItsLike(best)));
        var table = snapshot.Table;
        if (snapshot.IsComplete)
            snapshot.Infer(
                () => [.. TableFindings.OfRows(table, null), .. TableFindings.OfFigures(table, null, _ => false)]);
        foreach (var export in _pile.Left)
            _pile.Explain(export.Source, "No file has sales by period, and only those can be joined to other tables.");
        return snapshot;
    }

    private void JoinTo(TableDraft draft)
    {
        var sales = draft.Table;
        foreach (var joined in _pile.Each(export => Join(export, sales)))
            _pile.Left.Remove(joined.Export);

        // A wide file may have a run of stock beside its run of sales.
        if (Stock is null && sales.Across.Count > 0 && sales.Unexplained.Count(IsStockOfPeriod) > 1)
            Stock = _pile.Attempt(draft.Export, export => OtherDrafts.Stock(export, sales));

        // One product needs no name, unless another table refers to it.
        if (Stock is null && Products is null && sales["product"] is { Fit: Fit.Weak } product
            && sales.CountDistinct(product.Heading) == 1)
            sales.Drop("product");
        if (Products is { Table: var products })
            Products.Infer(
                () => [.. MixedMeasures.Of(products), .. TableFindings.OfFigures(products, null, sales.Has)]);
        Stores?.Infer(() => TableFindings.OfFigures(Stores.Table, null, key => key is "stock" or "demand" or "price"));
        LeaveOutIdleStores();
        SalesDraft.InferFigures(draft, Stock, key => Tables.Any(other => other != draft && other.Table.Has(key)));

        static bool IsStockOfPeriod(Heading heading) =>
            heading.Mentions(Column.Of("stock").Clues) && Periods.CanRead([heading.Text], null);
    }

    // Null where it has no part to play.
    private TableDraft? Join(Export export, Table sales)
    {
        var keys = new SharedKeys(export, sales);
        if (!HasNetwork && keys.LaneEnds() is [_, _] ends)
            return Lanes = OtherDrafts.Lanes(export, ends);
        if (keys.IsListOfStores())
            return Stores is null ? Stores = OtherDrafts.Stores(export, keys.Store!) : Spare("a list of stores");
        if (keys.Store is not null || keys.HasStoresAcross)
        {
            var stock = OtherDrafts.Stock(export, sales);
            if (!stock.IsComplete || stock.Table.Has("product") != sales.Has("product"))
                return null;
            if (Stock is null && !sales.Has("stock"))
                return Stock = WithItsLike(stock);
            if (Stock is not null && LatestStock is null && IsOneCount(Stock) && !IsOneCount(stock))
            {
                LatestStock = Stock;
                return Stock = WithItsLike(stock);
            }
            var isLatest = LatestStock is null && IsOneCount(stock) && (Stock is null || !IsOneCount(Stock));
            return isLatest ? LatestStock = WithItsLike(stock) : Spare("stock");
        }
        if (keys.Product is not { } product)
            return null;
        return Products is null ? Products = OtherDrafts.Products(export, product) : Spare("a list of products");

        TableDraft WithItsLike(TableDraft stock) =>
            OtherDrafts.Stock(Export.Together(_pile.TakeWithItsLike(stock)), sales);

        static bool IsOneCount(TableDraft stock) =>
            stock.Table["period"] is not { } period || stock.Table.CountDistinct(period.Heading) == 1;

        TableDraft? Spare(string kind)
        {
            _pile.Explain(export.Source, $"It looks like {kind}, which another file has already.");
            return null;
        }
    }

    // What keeps is sold later, and so saves buying another. Without a price, a stand-in might be below the cost.
    private void ValueLeftoversAtCost()
    {
        var tables = Tables.Select(draft => draft.Table).ToList();
        var mayPerish = tables.SelectMany(table => table.Headings)
            .Any(heading => heading.Is(KeyColumns.Expiry.Headings) || heading.Is("shelf_life", "shelf_life_days"));
        if (!mayPerish && !tables.Exists(table => table.Has("salvage")) && tables.Exists(table => table.Has("price"))
            && Tables.FirstOrDefault(draft => draft.Table.Has("purchase_cost")) is { } costs)
            costs.Share("salvage", "purchase_cost", "nothing expires, so a leftover is worth what it cost");
    }

    private void LeaveOutIdleStores()
    {
        if (Stores?.Table["id"] is not { } id)
            return;
        var idle = Stores.Table.Names("id");
        idle.ExceptWith(Tables.Where(draft => draft != Stores).SelectMany(draft => draft.Table.Names("store")));
        if (idle.Count > 0 && idle.Count < Stores.Table.Rows)
            Stores.Filter(RowFilter.Without(Stores.Table, id.Heading, [.. idle]), "no other file has these stores");
    }
}
