namespace ActorMarket.Input;

/// <summary>The columns in which a file has the stores and the products of the sales.</summary>
internal sealed class SharedKeys
{
    private readonly Export _export;
    private readonly Table _sales;
    private readonly Table _table;

    public SharedKeys(Export export, Table sales)
    {
        (_export, _sales, _table) =
            (export, sales, export.As([.. StockTable.Columns.Except([KeyColumns.Description])]));
        Store = Find("store", KeyColumns.Store.Headings.Except(["id"]));
        Product = Find("product", KeyColumns.Product.Headings);

        // Stores and products may both be numbered from 1.
        if (Store is not null && Store == Product)
        {
            var isOfProducts = _table.Has("price") || _table["product"]?.Heading == Product;
            (Store, Product) = isOfProducts ? (null, Product) : (Store, (Heading?)null);
        }
    }

    public Heading? Store { get; }

    public Heading? Product { get; }

    public bool HasStoresAcross =>
        Store is null && WideTable.StoresAcross(_export.Grid.Headings, _sales.Names("store")).Count > 0;

    /// <summary>Two columns that both name stores, in the file's order.</summary>
    public List<Heading> LaneEnds()
    {
        var ends = _export.Sharing(_sales.Names("store")).Where(heading => !_table.Profile(heading).IsNumeric).Take(2);
        return Product is null && ends.ToList() is [var one, var other] && !AreAlike(one, other)
            ? [.. ends.OrderBy(end => end.Index)]
            : [];

        bool AreAlike(Heading one, Heading other) =>
            _table.Sample.Any(row => _table.Under(one)[row] == _table.Under(other)[row])
            && _table.CountDistinct(one) == _table.Rows;
    }

    /// <summary>Whether it has one row for each store, and that is not its stock of the only product.</summary>
    public bool IsListOfStores() =>
        Store is not null
        && Product is null
        && _table.CountDistinct(Store) == _table.Rows
        && (_sales.Names("product").Count > 1 || _export.As(RetailerTable.StoreColumns).Has("latitude") || !HasStock());

    // In any language, stores with one count each and nothing else are a table of stock.
    private bool HasStock()
    {
        var counts = CellKinds.Counts(_table, "stock");
        return _table.Has("stock")
            || _export.IsNamedStock
            || counts.Exists(heading => MissedFigures.Resembles(heading, Column.Of("stock")))
            || (_table.Headings.Count == 2 && counts.Count > 0 && !_table.Has("store"));
    }

    // Small numbers are found in any column, so there the heading or the place must suggest a key too.
    private Heading? Find(string key, IEnumerable<string> known)
    {
        var taken = _table.Matches.Where(match => match.Column.Key != key && !match.Heading.Is("id"));
        var sharing = _export.Sharing(_sales.Names(key)).Except(taken.Select(match => match.Heading)).ToList();
        return sharing.Find(heading => heading.Is([_sales[key]!.Heading.Text, .. known]))
            ?? sharing.Find(
                each => !_table.Profile(each).IsNumeric || each.Index == 0 || each.HasWord(KeyColumns.Codes));
    }
}
