namespace ActorMarket.Input;

/// <summary>The columns that say whose row it is, in every kind of table.</summary>
internal static class KeyColumns
{
    public static readonly string[] Codes = ["id", "nbr", "no", "num", "number", "code", "key"];
    public static readonly string[] Goods = ["product", "item", "sku", "article", "material", "part"];

    private static readonly string[] Places = ["store", "shop", "branch", "outlet", "site", "retailer", "location"];

    private static readonly string[] StoreAliases =
    [
        "store_id", "store_number", "store_no", "storenum", "retailer", "retailer_id", "shop", "shop_id", "site",
        "site_id",
    ];

    private static readonly string[] OtherStoreHeadings =
    [
        .. Heading.Joined(Places, Codes), "branch", "outlet", "outlet_identifier", "warehouse", "warehouse_id",
        .. Heading.Joined(Places, ["name"]), "location", "filiale", "magasin", "tienda",
    ];

    /// <summary>In a table of retailers.</summary>
    public static Column Id { get; } = new("id", ["store", .. StoreAliases])
    {
        Likely = OtherStoreHeadings,
        Clues = [.. Places, "warehouse", "depot", "plant", "city", "town", "region", "territory", "country"],
        IsRequired = true,
        IsText = true,
        Forms = [ColumnForm.Joined],
    };

    /// <summary>In a table with many rows for a store, where 'id' may only number them.</summary>
    public static Column Store { get; } =
        Id with { Key = "store", Aliases = StoreAliases, Likely = ["id", .. OtherStoreHeadings] };

    /// <summary>It tells apart the rows of one product, whose stocks add up.</summary>
    public static Column Lot { get; } = new("lot")
    {
        Likely = ["batch", .. Heading.Joined(["lot", "batch"], Codes), "bin"],
        IsText = true,
    };

    /// <summary>The last day on which a lot may be sold.</summary>
    public static Column Expiry { get; } = new("expiry")
    {
        Likely =
        [
            .. Heading.Joined(["expiry", "expiration", "exp", "best_before", "use_by", "sell_by"], ["date", ""]),
            "expires", "expires_on", "bbd", "mhd",
        ],
        IsText = true,
    };

    /// <summary>What a product is called, for those who pick it.</summary>
    public static Column Description { get; } = new("description") { IsText = true };

    public static Column Product { get; } = new("product")
    {
        Likely = ["sku", "product_id", "item_id", "upc", "item"],
        Weak =
        [
            .. Heading.Joined(Goods, Codes), "item_identifier",
            "stock_code", "ean", "gtin", "barcode", "asin", "article",
            .. Heading.Joined(Goods, ["name", "description"]), "artikel", "produit", "producto",
        ],
        Clues =
        [
            .. Goods, "prod", "goods", "brand", "category", "cat", "family", "dept", "department", "description",
            "model", "variant", "style", "flavour", "flavor", "commodity", "variety", "merchandise",
        ],
        IsText = true,
        Forms = [ColumnForm.Joined],
    };

    /// <summary>Whether a name can only be that of a row of totals.</summary>
    public static bool IsTotal(string name) =>
        name.ToUpperInvariant().TrimEnd(':') is "TOTAL" or "TOTALS" or "GRAND TOTAL" or "SUBTOTAL" or "SUM";

    /// <summary>The name of a row's store or product.</summary>
    public static string Name(Table table, int row, string key)
    {
        var name = table.Require(row, key).Identifier();
        if (IsTotal(name))
            throw new InputException(
                table.At(row),
                $"{Phrases.Quote(name)} looks like a row of totals, not a {(key == "product" ? key : "retailer")}. "
                    + $"Remove the row, or add where: {{{RowFilter.Without(table, table[key]!.Parts[0], name)}}}.");
        return name;
    }

    public static bool IsDepot(string name) =>
        new Heading(0, name).HasWord("depot", "warehouse", "dc", "hub", "distribution", "lager");

    /// <summary>A description goes with the product's code. One that does not may be the product itself.</summary>
    public static void InferDescription(Table table)
    {
        if (table["description"]?.Fit == Fit.Mapped)
            return;
        table.Drop("description");
        string[] headings = [.. Heading.Joined(Goods, ["description", "name"]), "description", "title", "name"];
        var products = table.GroupsBy("product");
        if (products.Count > 1
            && table.Unexplained.Find(heading =>
                heading.Is(headings) && products.Determines(table.Under(heading).Groups)) is { } found)
            table.Take("description", found);
    }

    /// <summary>Leaves out the rows that are of no product, such as tips and delivery charges.</summary>
    public static void LeaveOutUnnamedProducts(Table table)
    {
        if (table["product"]?.Heading is not { } heading
            || table.Under(heading) is not { Varies: true } names
            || names.FirstRow(name => name.Length == 0) is not { } first)
            return;
        var at = table.At(first);
        var count = table.Keep(names.Test(name => name.Length > 0), $"with nothing under {heading}");
        table.Report(
            Verdict.Possible,
            $"{heading} is blank in {Phrases.Counted(count, "row")}, left out as being of no product. "
                + $"Confirm that with where: {{{RowFilter.Without(table, table["product"]!.Parts[0], "")}}}.",
            at);
    }
}
