namespace ActorMarket.Simulation.Input;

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
    public static Column Id { get; } =
        new("id", ["store", .. StoreAliases]) { Likely = OtherStoreHeadings, IsRequired = true, IsText = true };

    /// <summary>In a table with many rows for a store, where 'id' may only number them.</summary>
    public static Column Store { get; } =
        new("store", StoreAliases) { Likely = ["id", .. OtherStoreHeadings], IsRequired = true, IsText = true };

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
    };

    /// <summary>The name of a row's store or product.</summary>
    public static string Name(Table table, RawRow row, string key)
    {
        var name = table.Require(row, key).Identifier();
        if (name.ToUpperInvariant().TrimEnd(':') is "TOTAL" or "TOTALS" or "GRAND TOTAL" or "SUBTOTAL" or "SUM")
            throw new InputException(
                table.At(row),
                $"{Phrases.Quote(name)} looks like a row of totals, not a "
                    + $"{(key == "product" ? key : "retailer")}. Remove the row.");
        return name;
    }
}
