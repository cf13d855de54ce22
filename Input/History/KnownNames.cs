namespace ActorMarket.Input;

/// <summary>The stores and products that a table of stock or a forecast is to be joined to.</summary>
/// <param name="File">Where they come from, for messages.</param>
/// <param name="Measure">The heading of the units that they sell.</param>
internal sealed record KnownNames(
    string File, IReadOnlySet<string> Stores, IReadOnlySet<string> Products, Heading? Measure)
{
    public static KnownNames Of(Table sales) =>
        new(
            Phrases.Printable(sales.Source.Name),
            sales.Names("store"),
            sales.Names("product"),
            sales["demand"]?.Heading);

    public static KnownNames Of(IReadOnlyCollection<Line> lines) =>
        new(
            "the scenario",
            lines.Select(line => line.Store).ToHashSet(),
            lines.Select(line => line.Product).OfType<string>().ToHashSet(),
            Measure: null);

    /// <summary>Corrects the matches of a table's headings, and its spelling of names, from these.</summary>
    /// <param name="figure">The key of what the table holds.</param>
    public void Align(Table table, string figure, Interval? every)
    {
        WideTable.Infer(table, figure, every, Stores);
        table.Align("store", Stores);
        table.Align("product", Products);
        RoundedCodes.Question(table);
        if (Products.Count == 0 && table["product"] is { } only && table.CountDistinct(only.Heading) == 1)
            table.Drop("product");
    }

    /// <summary>Dates a table's rows, once it is sure to be of these stores and products.</summary>
    public Panel Join(Table table, Interval? every, Location sales)
    {
        table.RequireColumns();
        if (table.Has("product") != Products.Count > 0)
        {
            var (lacking, other) =
                table.Has("product") ? (sales, Phrases.Printable(table.Source.Name)) : (table.HeaderAt, File);
            throw new InputException(
                lacking,
                $"the column 'product' is missing, though {other} has one. "
                    + "Map it with {file: …, columns: {product: HEADING}}.");
        }
        KeyColumns.LeaveOutUnnamedProducts(table);
        SimilarNames.Respell(table, "store", Stores);
        SimilarNames.Respell(table, "product", Products);
        return new Panel(table, every);
    }
}
