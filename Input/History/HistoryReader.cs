using static ActorMarket.Simulation.Phrases;

namespace ActorMarket.Simulation.Input;

/// <summary>
/// Turns a long table of store, period and demand into one round for each period. Each store, or each store and
/// product, becomes a retailer with a series of stock, demand and price. In a period without a row it has neither.
/// </summary>
internal static class HistoryReader
{
    private static readonly Column[] Columns =
    [
        new("store", [RetailerReader.Id.Key, .. RetailerReader.Id.Aliases]) { IsRequired = true, IsText = true },
        new("period", "week", "date", "month", "day", "round") { IsRequired = true, IsText = true },
        new("year", "fiscal_year") { IsText = true },
        Column.Of("demand") with { Aliases = [.. Column.Of("demand").Aliases, "units", "qty", "quantity"] },
        new("stock", "inventory", "on_hand", "stock_on_hand") { IsUnits = true },
        Column.Of("price") with { IsRequired = false },
        new("product", "sku", "item", "upc", "product_id", "item_id") { IsText = true },
    ];

    private static readonly string[] ProductSettings = ["price", "penalty", "salvage", "purchase_cost"];

    public static (List<LocatedRetailer> Retailers, ValueArray<string> Periods) Read(
        Field field, Mapping root, ReadingContext context)
    {
        var source = context.Source(field, "ordering", "products")
            ?? throw field.Error("must name a file: history: sales.csv, or history: {file: sales.csv, …}.");
        var rows = Table.Read(source, Columns, context.Options.Warn).ConvertAll(Periods.WithYear);
        if (rows.Count == 0)
            throw new InputException(new Location(source.Path, 1), "the file has no rows.");
        var ordering = (field.Node as Mapping)?["ordering"] is { } rule ? OrderingRule.Read(rule) : null;
        var hasProducts = rows.Exists(row => row["product"] is not null);
        var lines = rows
            .GroupBy(row => (
                Store: RetailerReader.TableId(row, "store"),
                Product: hasProducts ? row.Require("product").Identifier() : null))
            .ToLookup(line => line.Key.Store);
        var products = ReadProducts(
            (field.Node as Mapping)?["products"],
            [.. lines.SelectMany(store => store).Select(line => line.Key.Product).OfType<string>().Distinct()]);

        var stores = RetailerReader.Entries(
            root,
            context,
            lines.Select(store => (store.Key, new Mapping(store.First().First().At, []))),
            [
                "stock",
                "demand",
                "price",
                .. products.Values.SelectMany(own => own.Entries).Select(entry => entry.Key.Text),
            ]);
        RequireKnown(lines.Select(store => (store.Key, store.First().First().At)), stores, context.Options.Warn, field);
        var periods = new Periods([.. rows.Select(row => row.Require("period"))]);
        if (lines.Sum(store => store.LongCount()) * periods.Labels.Count > Limits.Cells)
            throw field.Error(
                $"has more stores times products times periods than the limit of {Grouped(Limits.Cells)}.");

        WarnOfLoneStores(rows, lines.Count, source.Path, context.Options.Warn);

        var retailers = stores.SelectMany(
            store => lines[store.Id].OrderBy(line => line.Key.Product, StringComparer.Ordinal),
            (store, line) =>
            {
                var entry = line.Key.Product is { } product
                    ? store with
                    {
                        Id = store.Own.Named($"{store.Id}/{product}"),
                        Own = (products.GetValueOrDefault(product)?.Over(store.Own) ?? store.Own) with
                        {
                            At = store.Own.At,
                        },
                    }
                    : store;
                var retailer = Join(entry, periods.Arrange(line), ordering, context);
                return retailer with
                {
                    Spec = retailer.Spec with
                    {
                        Line = line.Key.Product is null ? null : new ProductLine(store.Id, line.Key.Product),
                    },
                };
            }).ToList();
        return retailers.CountBy(retailer => retailer.Spec.Id).FirstOrDefault(id => id.Value > 1)
            is { Value: > 1 } clash
            ? throw field.Error($"has two stores and products that both make the id {Quote(clash.Key.Name)}.")
            : (retailers, periods.Labels);
    }

    private static Dictionary<string, Mapping> ReadProducts(Field? field, List<string> known) =>
        (field?.Mapping().Entries ?? []).ToDictionary(
            entry =>
                known.Contains(entry.Key.Text)
                    ? entry.Key.Text
                    : throw entry.Key.Error(Unknown("product", entry.Key.Text, known)),
            entry => new Field(entry.Key.Text, entry.Value).Mapping().Allowing(ProductSettings));

    private static void RequireKnown(
        IEnumerable<(string Id, Location At)> inHistory, List<RetailerEntry> stores, Action<string> warn, Field field)
    {
        var unused = stores.Select(store => store.Id).ToHashSet();
        foreach (var (id, at) in inHistory.Where(store => !unused.Remove(store.Id)))
        {
            var padded = stores.Find(store => store.Id.TrimStart('0') == id.TrimStart('0'));
            throw new InputException(at, padded is null
                ? Unknown("store", id, stores.Select(store => store.Id))
                : $"the store {Quote(id)} is {Quote(padded.Id)} at {padded.Own.At}. Leading zeros count; "
                    + "a spreadsheet may have dropped them.");
        }
        if (unused.Count > 0)
            warn(
                $"{field.Node.At}: left out, as the history has no row for them: "
                    + $"{Some([.. stores.Select(store => store.Id).Where(unused.Contains)])}.");
    }

    // The mark of a log of single sales, each with its own time.
    private static void WarnOfLoneStores(List<Mapping> rows, int stores, string path, Action<string> warn)
    {
        var periods = rows.ToLookup(row => row.Require("period").Text(), row => row.Require("store").Text());
        var lone = periods.Count(period => period.Distinct().Count() == 1);
        if (stores > 1 && lone > periods.Count / 2)
            warn(
                $"{new Location(path)}: {Grouped(lone)} of {Grouped(periods.Count)} periods have one store alone, "
                    + "with nobody to trade with. If they are times of day, add the rows up by day or week.");
    }

    private static LocatedRetailer Join(
        RetailerEntry entry, Mapping?[] rows, OrderingRule? ordering, ReadingContext context)
    {
        if (entry.Overrides is { } overrides)
            rows = Array.ConvertAll(rows, row => row is null ? null : overrides.Over(row) with { At = row.At });

        // A price holds until the next one is given. Those before the first row are never used.
        var first = rows.OfType<Mapping>().First();
        var usualPrice = entry["price"];
        var firstPrice = first["price"]
            ?? usualPrice
            ?? throw first.Error("this row has no price. Give one here, in the stores' table or under 'defaults'.");
        var standIns = Mapping.Of(
            entry.Own.At,
            ("demand", new Scalar(first.At, "0")),
            ("price", firstPrice.Node),
            ("stock", entry["stock"]?.Node ?? new Scalar(first.At, "0")));
        var spec = RetailerReader.Read(entry with { Own = standIns.Over(entry.Own) }, context).Spec;

        List<Units> past = [];
        var (stocks, demands, prices) = (new Units[rows.Length], new Units[rows.Length], new Money[rows.Length]);
        foreach (var (period, row) in rows.Index())
        {
            var lastPrice = period == 0 ? spec.Price : prices[period - 1];
            prices[period] = row is null ? lastPrice : (row["price"] ?? usualPrice)?.Money() ?? lastPrice;
            if (row is null)
                continue;
            var demand = row.Require("demand").Units();
            var stock = row["stock"]?.Units()
                ?? (ordering is not null ? ordering.Order(past, spec with { Price = lastPrice })
                    : entry["stock"] is not null && spec.Stock is FixedQuantity usual ? usual.Units
                    : throw row.Error(
                        "this row has no stock. Add a column for it, or give the history an 'ordering': "
                            + $"{string.Join(", ", Enum.GetValues<Ordering>().Select(Names.Name))}."));

            // With no past to order by, a store's first period only informs the next.
            (stocks[period], demands[period]) = stock is { } held ? (held, demand) : default;
            past.Add(demand);
        }
        var isSteady = prices.All(price => price == prices[0]);
        return new LocatedRetailer(
            spec with
            {
                Stock = new SeriesQuantity([.. stocks]),
                Demand = new SeriesQuantity([.. demands]),
                Price = prices.Max(),
                Prices = isSteady ? [] : [.. prices],
            }, entry.Own.At);
    }
}
