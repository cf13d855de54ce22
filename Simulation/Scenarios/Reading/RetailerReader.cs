using ActorMarket.Mechanisms.Networks;
using ActorMarket.Retailers;
using ActorMarket.Simulation.Input;
using static ActorMarket.Simulation.Input.Phrases;

namespace ActorMarket.Simulation;

internal sealed record LocatedRetailer(RetailerSpec Spec, Location At);

/// <summary>
/// A retailer before its settings are read. They come from 'overrides', its own entry or 'defaults', in that order.
/// </summary>
internal sealed record RetailerEntry(string Id, Mapping? Overrides, Mapping Own, Mapping? Defaults)
{
    public Field? this[string key] => Overrides?[key] ?? Own[key] ?? Defaults?[key];

    public Field Require(string key) =>
        this[key] ?? throw Own.Error($"retailer {Quote(Id)} has no '{key}'. Give it here or under 'defaults'.");
}

/// <summary>Reads retailers from a list, a count or a table.</summary>
internal static class RetailerReader
{
    public static readonly Column Id = new(
        "id",
        "store",
        "store_id",
        "store_number",
        "store_no",
        "storenum",
        "retailer",
        "retailer_id",
        "shop",
        "shop_id",
        "site",
        "site_id")
    { IsRequired = true, IsText = true };

    public static readonly Column Stock =
        new("stock", "inventory", "on_hand", "stock_on_hand", "qty", "quantity") { IsRequired = true, IsUnits = true };

    public static readonly Column Demand =
        new("demand", "sales", "units_sold", "sold") { IsRequired = true, IsUnits = true };

    public static readonly Column Price =
        new("price", "selling_price", "unit_price", "retail_price") { IsRequired = true };

    public static readonly Column Latitude = new("latitude", "lat");
    public static readonly Column Longitude = new("longitude", "lon", "lng", "long", "longtitude");

    private static readonly Column[] Columns =
    [
        Id, Stock, Demand, Price,
        new("penalty", "shortage_penalty", "stockout_penalty") { IsRequired = true },
        new("salvage", "salvage_value") { IsRequired = true },
        new("purchase_cost", "cost", "unit_cost"),
        new("weight"),
        new("commission"),
        Latitude, Longitude,
        new("strategy") { IsText = true },
    ];

    public static IReadOnlyList<string> Settings { get; } =
        [.. Columns.Select(column => column.Key).Where(key => key != "id")];

    /// <param name="fallback">The retailers where the scenario lists none.</param>
    /// <param name="givenElsewhere">Settings that a table may lack, as a history has them.</param>
    public static List<RetailerEntry> Entries(
        Mapping root,
        ReadingContext context,
        IEnumerable<(string, Mapping)>? fallback = null,
        params IReadOnlyCollection<string> givenElsewhere)
    {
        var defaults = root["defaults"]?.Mapping().Allowing(Settings);
        var overrides = (root["overrides"]?.Mapping().Entries ?? []).ToDictionary(
            entry => entry.Key.Text,
            entry => (entry.Key, Settings: new Field(entry.Key.Text, entry.Value).Mapping().Allowing(Settings)));
        var listed = root["retailers"] is null && fallback is not null
            ? fallback
            : Listed(
                root.Require("retailers"), key => defaults?[key] is not null || givenElsewhere.Contains(key), context);

        var entries = new OrderedDictionary<string, RetailerEntry>();
        foreach (var (id, own) in listed)
        {
            if (entries.TryGetValue(id, out var first))
                throw own.Error($"duplicate id {Quote(id)}: it is already used at {first.Own.At}.");
            if (entries.Count == Limits.Retailers)
                throw own.Error($"there are more retailers than the limit of {Grouped(Limits.Retailers)}.");
            entries.Add(
                id,
                new RetailerEntry(id, overrides.Remove(id, out var changed) ? changed.Settings : null, own, defaults));
        }

        if (overrides.Values.FirstOrDefault().Key is { } stranger)
            throw stranger.Error(Unknown("retailer", stranger.Text, entries.Keys));
        return entries.Count > 0
            ? [.. entries.Values]
            : throw root.Require("retailers").Error("has no retailer in it.");
    }

    public static LocatedRetailer Read(RetailerEntry entry, ReadingContext context)
    {
        var price = entry.Require("price");
        var prices = price.Node is Mapping changing
            ? Series(changing.Allowing("series").Require("series"), each => each.Money())
            : [];
        var spec = new RetailerSpec(
            new RetailerId(entry.Id), ReadQuantity(entry.Require("stock")), ReadQuantity(entry.Require("demand")),
            prices.Count > 0 ? prices.Max() : price.Money(),
            entry.Require("penalty").Money(),
            entry.Require("salvage").Money())
        {
            Prices = prices,
            PurchaseCost = entry["purchase_cost"]?.Money() ?? Money.Zero,
            Weight = entry["weight"] is { } weight ? Weight.Of(weight.Number(0, Weight.Max.Value)) : Weight.One,
            Commission = entry["commission"]?.Money() ?? Money.Zero,
            Place = (entry["latitude"] ?? entry["longitude"]) is null ? null : PlaceOf(entry.Require),
            Strategy = entry["strategy"] is { } strategy
                ? ChoiceReader.Strategy(strategy, context)
                : StrategyChoice.Truth,
            Line = entry["product"] is { } product
                ? new ProductLine(entry.Require("store").Identifier(), product.Identifier())
                : null,
        };
        return new LocatedRetailer(spec, entry.Own.At);
    }

    public static Coordinates PlaceOf(Func<string, Field> required) =>
        new((double)required("latitude").Number(-90, 90), (double)required("longitude").Number(-180, 180));

    public static string TableId(Mapping row, string key) =>
        row.Require(key).Identifier() is var id
            && id.ToUpperInvariant() is "TOTAL" or "TOTALS" or "GRAND TOTAL" or "SUM"
            ? throw row.Error($"{Quote(id)} looks like a row of totals, not a retailer. Remove the row.")
            : id;

    private static IEnumerable<(string, Mapping)> Listed(
        Field field, Func<string, bool> isGivenElsewhere, ReadingContext context)
    {
        if (context.Source(field) is { } source)
        {
            var columns = Columns.Select(column =>
                column with { IsRequired = column.IsRequired && !isGivenElsewhere(column.Key) });
            return Table.Read(source, [.. columns], context.Options.Warn).Select(row => (TableId(row, "id"), row));
        }
        string[] keys = ["id", "count", .. Settings, "store", "product"];
        return (field.Node is Sequence ? field.Items() : [field])
            .SelectMany(item => Numbered(item.Mapping().Allowing(keys)));
    }

    // {count: 3} stands for r1, r2 and r3; with an id, that takes the place of the r.
    private static IEnumerable<(string, Mapping)> Numbered(Mapping entry)
    {
        if (entry["count"]?.Count(Limits.Retailers) is not { } count)
            return [(entry.Require("id").Identifier(), entry)];
        var stem = entry["id"]?.Identifier() ?? "r";
        return Enumerable.Range(1, count).Select(number => (entry.Named($"{stem}{number}"), entry));
    }

    private static ValueArray<T> Series<T>(Field field, Func<Field, T> read) =>
        field.Items().Select(read).ToValueArray() is { Count: > 0 } values
            ? values
            : throw field.Error("must have a value for each round.");

    private static Quantity ReadQuantity(Field field)
    {
        if (field.Node is not Mapping drawn)
            return new FixedQuantity(field.Units());
        if (drawn.Allowing("normal", "uniform", "series").Entries.Count != 1)
            throw field.Error(
                "takes one of: a number, {normal: {mean: M, sd: S}}, {uniform: {min: A, max: B}}, {series: [A, B, "
                    + "…]}.");
        if (drawn["series"] is { } series)
            return new SeriesQuantity(Series(series, each => each.Units()));
        if (drawn["uniform"]?.Mapping().Allowing("min", "max") is { } uniform)
        {
            var min = uniform.Require("min").Units();
            return new UniformQuantity(
                min, new Units(uniform.Require("max").Whole(min.Count, Units.MaxPerRetailer.Count)));
        }
        var normal = drawn.Require(drawn.Entries[0].Key.Text).Mapping().Allowing("mean", "sd");
        return new NormalQuantity(
            normal.Require("mean").Number(0, Units.MaxPerRetailer.Count),
            normal.Require("sd").Number(0, Units.MaxPerRetailer.Count));
    }
}
