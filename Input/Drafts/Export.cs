namespace ActorMarket.Simulation.Input;

/// <summary>What a file is to a scenario.</summary>
internal enum ExportKind
{
    Unknown,
    Sales,
    Stock,
    Products,
    Stores,
    Lanes,
    Matrix,
}

/// <summary>One of a user's files, with what its headings show it to be.</summary>
/// <param name="Table">The file, opened as its kind. Null for a network's.</param>
internal sealed record Export(TableSource Source, ExportKind Kind, Table? Table = null)
{
    public bool Has(string key) => Table?.Has(key) == true;

    public static Export Of(TableSource source, ReadingContext context)
    {
        if (source.IsGraph)
            return new Export(source, ExportKind.Lanes);
        var grid = Grid.Read(source, [.. SalesTable.Columns, .. LaneTable.Columns()], context.Options.Warn);
        if (HasHeadings(grid, LaneTable.Columns()[..2]))
            return new Export(source, ExportKind.Lanes);
        if (IsMatrix(grid))
            return new Export(source, ExportKind.Matrix);
        if (!HasHeadings(grid, KeyColumns.Store) || IsCatalogue(grid))
        {
            return HasHeadings(grid, ProductTable.Columns[0]) && !HasHeadings(grid, SalesTable.Demand)
                ? new Export(source, ExportKind.Products, Table.Open(source, ProductTable.Columns, context))
                : new Export(source, ExportKind.Unknown, OpenAsSales(source, context));
        }

        // A bare "Quantity" is sold or held, and only the file's name tells which.
        var sales = OpenAsSales(source, context);
        var isNamedStock = new Heading(0, Path.GetFileName(source.Path)).Mentions(Column.Of("stock").Clues);
        if (sales.Has("demand") && sales.Has("period") && (sales.Has("stock") || !isNamedStock))
            return new Export(source, ExportKind.Sales, sales);

        var stores = Table.Open(source, RetailerTable.Columns, context);
        var isOfStores = stores.Has("latitude") || (stores.Has("demand") && !sales.Has("period"));
        var stock = Panel.Open(source, StockTable.Columns, "stock", every: null, context);
        if (stock.Has("stock") && !isOfStores)
            return new Export(source, ExportKind.Stock, stock);
        var repeats = sales.CountDistinct(sales["store"]!.Heading) < sales.Rows.Count;
        return repeats && !isOfStores
            ? new Export(source, ExportKind.Unknown, sales)
            : new Export(source, ExportKind.Stores, stores);
    }

    private static Table OpenAsSales(TableSource source, ReadingContext context) =>
        Panel.Open(source, SalesTable.Columns, "demand", every: null, context);

    private static bool HasHeadings(Grid grid, params Column[] columns) =>
        columns.All(column => grid.Headings.Any(heading => heading.Is(column.Headings)));

    // With no other word for a store, its 'id' is a product's if a product's name or a price stands beside it.
    private static bool IsCatalogue(Grid grid)
    {
        var namesStores = grid.Headings.Any(heading => heading.Is(KeyColumns.Store.Headings) && !heading.Is("id"));
        Column[] ofStores = [SalesTable.Demand, Column.Of("stock"), Column.Of("latitude")];
        if (namesStores || ofStores.Any(column => HasHeadings(grid, column)))
            return false;
        return HasHeadings(grid, KeyColumns.Product) || HasHeadings(grid, Column.Of("price"));
    }

    // The same names come down the side as along the top.
    private static bool IsMatrix(Grid grid)
    {
        var side = grid.Body.Select(row => row[0]).ToHashSet();
        var top = grid.Headings.Where(heading => heading.Index > 0).ToList();
        return top.Count > 1 && 2 * top.Count(heading => side.Contains(heading.Text)) > top.Count;
    }
}
