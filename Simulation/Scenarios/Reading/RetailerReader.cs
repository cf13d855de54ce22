using ActorMarket.Mechanisms.Networks;
using ActorMarket.Retailers;
using ActorMarket.Simulation.Input;
using static ActorMarket.Simulation.Input.Phrases;

namespace ActorMarket.Simulation;

internal sealed record LocatedRetailer(RetailerSpec Spec, Location At);

/// <summary>Reads retailers from a list, a count or a table. A value comes from 'overrides', the retailer or 'defaults', in that order.</summary>
internal static class RetailerReader
{
    private static readonly Column[] Columns =
    [
        new("id", "store", "store_id", "store_number", "store_no", "storenum", "retailer", "retailer_id", "shop", "shop_id", "site", "site_id") { IsRequired = true, IsText = true },
        new("stock", "inventory", "on_hand", "stock_on_hand", "qty", "quantity") { IsRequired = true },
        new("demand", "sales", "units_sold", "sold") { IsRequired = true },
        new("price", "selling_price", "unit_price", "retail_price") { IsRequired = true },
        new("penalty", "shortage_penalty", "stockout_penalty") { IsRequired = true },
        new("salvage", "salvage_value") { IsRequired = true },
        new("purchase_cost", "cost", "unit_cost"),
        new("weight"),
        new("commission"),
        new("latitude", "lat"),
        new("longitude", "lon", "lng", "long", "longtitude"),
        new("strategy") { IsText = true },
    ];

    private static readonly string[] Settings = [.. Columns.Select(column => column.Key).Where(key => key != "id")];

    public static List<LocatedRetailer> Read(Mapping root, ReadingContext context)
    {
        var field = root.Require("retailers");
        var defaults = root["defaults"]?.Mapping().Allowing(Settings);
        var overrides = (root["overrides"]?.Mapping().Entries ?? []).ToDictionary(
            entry => entry.Key.Text, entry => (entry.Key, Settings: new Field(entry.Key.Text, entry.Value).Mapping().Allowing(Settings)));

        var retailers = new OrderedDictionary<string, LocatedRetailer>();
        foreach (var (id, entry) in Entries(field, defaults, context))
        {
            if (retailers.TryGetValue(id, out var first))
                throw entry.Error($"duplicate id {Quote(id)}: it is already used at {first.At}.");
            if (retailers.Count == Limits.Retailers)
                throw entry.Error($"there are more retailers than the limit of {Grouped(Limits.Retailers)}.");
            var own = overrides.Remove(id, out var changed) ? changed.Settings.Over(entry) : entry;
            retailers.Add(id, new LocatedRetailer(ReadOne(new RetailerId(id), own, defaults, context), entry.At));
        }

        if (overrides.Values.FirstOrDefault().Key is { } stranger)
            throw stranger.Error(Unknown("retailer", stranger.Text, retailers.Keys));
        return retailers.Count > 0 ? [.. retailers.Values] : throw field.Error("has no retailer in it.");
    }

    private static IEnumerable<(string Id, Mapping Entry)> Entries(Field field, Mapping? defaults, ReadingContext context)
    {
        if (context.Source(field) is { } source)
        {
            var columns = Columns.Select(column => column with { IsRequired = column.IsRequired && defaults?[column.Key] is null });
            return Table.Read(source, [.. columns], context.Options.Warn).Select(row => (TableId(row), row));
        }
        return (field.Node is Sequence ? field.Items() : [field]).SelectMany(item => Numbered(item.Mapping().Allowing(["id", "count", .. Settings])));
    }

    private static string TableId(Mapping row) =>
        row.Require("id").Identifier() is var id && id.ToUpperInvariant() is "TOTAL" or "TOTALS" or "GRAND TOTAL" or "SUM"
            ? throw row.Error($"{Quote(id)} looks like a row of totals, not a retailer. Remove the row.")
            : id;

    // {count: 3} stands for r1, r2 and r3; with an id, that takes the place of the r.
    private static IEnumerable<(string, Mapping)> Numbered(Mapping entry)
    {
        if (entry["count"]?.Count(Limits.Retailers) is not { } count)
            return [(entry.Require("id").Identifier(), entry)];
        var stem = entry["id"]?.Identifier() ?? "r";
        return Enumerable.Range(1, count).Select(number => ($"{stem}{number}", entry));
    }

    private static RetailerSpec ReadOne(RetailerId id, Mapping own, Mapping? defaults, ReadingContext context)
    {
        var hasPlace = (Optional("latitude") ?? Optional("longitude")) is not null;
        return new RetailerSpec(id, ReadQuantity(Required("stock")), ReadQuantity(Required("demand")), Required("price").Money(), Required("penalty").Money(), Required("salvage").Money())
        {
            PurchaseCost = Optional("purchase_cost")?.Money() ?? Money.Zero,
            Weight = Optional("weight") is { } weight ? Weight.Of(weight.Number(0, Weight.Max.Value)) : Weight.One,
            Commission = Optional("commission")?.Money() ?? Money.Zero,
            Place = hasPlace ? new Coordinates((double)Required("latitude").Number(-90, 90), (double)Required("longitude").Number(-180, 180)) : null,
            Strategy = Optional("strategy") is { } strategy ? ChoiceReader.Strategy(strategy, context) : StrategyChoice.Truth,
        };

        Field? Optional(string key) => own[key] ?? defaults?[key];

        Field Required(string key) => Optional(key) ?? throw own.Error($"retailer {Quote(id.Name)} has no '{key}'. Give it here or under 'defaults'.");
    }

    private static Quantity ReadQuantity(Field field)
    {
        if (field.Node is not Mapping drawn)
            return new FixedQuantity(field.Units());
        if (drawn.Allowing("normal", "uniform").Entries.Count != 1)
            throw field.Error("takes one of: a number, {normal: {mean: M, sd: S}}, {uniform: {min: A, max: B}}.");
        if (drawn["uniform"]?.Mapping().Allowing("min", "max") is { } uniform)
        {
            var min = uniform.Require("min").Units();
            return new UniformQuantity(min, new Units(uniform.Require("max").Whole(min.Count, Units.MaxPerRetailer.Count)));
        }
        var normal = drawn.Require(drawn.Entries[0].Key.Text).Mapping().Allowing("mean", "sd");
        return new NormalQuantity(normal.Require("mean").Number(0, Units.MaxPerRetailer.Count), normal.Require("sd").Number(0, Units.MaxPerRetailer.Count));
    }
}
