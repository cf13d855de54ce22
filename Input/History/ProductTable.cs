using static ActorMarket.Model.Phrases;

namespace ActorMarket.Input;

/// <summary>Reads a history's 'products': prices and costs by product, as a table or a map.</summary>
internal static class ProductTable
{
    private static readonly string[] Settings =
    [
        "price",
        "penalty",
        "salvage",
        "purchase_cost",
        .. InventoryFields.All.Select(field => field.Key),
        .. PlanKeys.OfRetailers,
    ];

    public static IReadOnlyList<Column> Columns { get; } =
    [
        KeyColumns.Product with { Weak = [.. KeyColumns.Product.Weak, "id", "code", "name"], IsRequired = true },
        .. Settings.Select(key => Column.Of(key) with { IsRequired = false, Forms = [] }),
        KeyColumns.Description,
    ];

    /// <param name="known">The history's products.</param>
    public static (Dictionary<string, Mapping> Settings, Table? Table) Read(
        Field? field, Table sales, HashSet<string> known, ReadingContext context)
    {
        if (field is null)
            return ([], null);

        // A product may well be called "file".
        var isMap = field.Node is Mapping given && given["file"]?.Node is not (Scalar or Sequence);
        if (!isMap && context.Source(field) is { } source)
        {
            var table = Table.Open(source, Columns, context);
            return (Read(table, sales, known), table);
        }
        var settings = field.Mapping().Entries.ToDictionary(
            entry => known.Contains(entry.Key.Text)
                ? entry.Key.Text
                : throw entry.Key.Error(Unknown("product", entry.Key.Text, known)),
            entry => new Field(entry.Key.Text, entry.Value).Mapping().Allowing(Settings));
        foreach (var own in settings.Values)
            PlanKeys.Notice(own, PlanKeys.OfRetailers, context);
        return (settings, null);
    }

    // A catalogue lists more products than were sold, so only those that it lacks are worth a word.
    private static Dictionary<string, Mapping> Read(Table table, Table sales, HashSet<string> known)
    {
        table.Align("product", known);
        KeyColumns.InferDescription(table);
        table.RequireColumns();
        KeyColumns.LeaveOutUnnamedProducts(table);
        SimilarNames.Respell(table, "product", known);
        Dictionary<string, Mapping> products = [];
        for (var row = 0; row < table.Rows; row++)
        {
            var name = KeyColumns.Name(table, row, "product");
            var settings = table.Entries(row, except: ["product", "description"]);
            if (known.Contains(name) && !products.TryAdd(name, settings))
                throw settings.Error($"the product {Quote(name)} already has a row, on line {products[name].At.Line}.");
        }

        if (products.Count == 0)
            throw new InputException(
                table.HeaderAt,
                $"no name under {table["product"]!.Heading} is a product of {Printable(sales.Source.Name)}"
                    + (known.Count == 0 ? ", which has no column for one." : $", which has {Some(known)}.")
                    + " Name the columns with {file: …, columns: {product: HEADING}}.");
        if (products.Count < known.Count)
            table.Question(
                table["product"]!,
                Verdict.Possible,
                "sold, but not listed here, so priced as their stores or 'defaults' say: "
                    + $"{Some([.. known.Except(products.Keys)])}.");
        TableFindings.Report(table, [.. MixedMeasures.Of(table), .. TableFindings.OfFigures(table, null, sales.Has)]);
        table.Log.Close();
        return products;
    }
}
