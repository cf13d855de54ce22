using ActorMarket.Mechanisms.Networks;
using static ActorMarket.Model.Phrases;

namespace ActorMarket.Input;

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
    /// <summary>Those of a market, and those of a plan.</summary>
    public static IReadOnlyList<RetailerField> Fields { get; } = [.. RetailerFields.All, .. TransferTerms.Fields];

    public static IReadOnlyList<string> Settings { get; } = [.. Fields.Select(declared => declared.Key)];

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
            : Listed(root.Require("retailers"), defaults, givenElsewhere, context);

        PlanKeys.Notice(defaults, PlanKeys.OfRetailers, context);
        var unused = overrides.Keys.ToHashSet();
        var entries = new OrderedDictionary<string, RetailerEntry>();
        foreach (var (id, own) in listed)
        {
            if (entries.TryGetValue(id, out var first))
                throw own.Error($"duplicate id {Quote(id)}: it is already used at {first.Own.At}.");
            if (entries.Count == Limits.Retailers)
                throw own.Error($"there are more retailers than the limit of {Grouped(Limits.Retailers)}.");

            // A store's overrides hold for each of its products.
            var store = own["product"] is null ? id : own["store"]?.Identifier() ?? id;
            var (ofLine, ofStore) = (overrides.GetValueOrDefault(id), overrides.GetValueOrDefault(store));
            var changed = ofLine.Settings?.Over(ofStore.Settings) ?? ofStore.Settings;
            unused.ExceptWith([id, store]);
            entries.Add(id, new RetailerEntry(id, changed, own, defaults));
            PlanKeys.Notice(changed?.Over(own) ?? own, PlanKeys.OfRetailers, context);
        }

        if (overrides.Values.FirstOrDefault(given => unused.Contains(given.Key.Text)).Key is { } stranger)
            throw stranger.Error(Unknown("retailer", stranger.Text, entries.Keys));
        return entries.Count > 0
            ? [.. entries.Values]
            : throw root.Require("retailers").Error("has no retailer in it.");
    }

    public static LocatedRetailer Read(RetailerEntry entry, ReadingContext context)
    {
        var spec = Read(entry, context.Fields, _ => null, context);
        if (entry["product"] is { } product)
            spec = spec with { Line = new ProductLine(entry.Require("store").Identifier(), product.Identifier()) };
        return new LocatedRetailer(spec, entry.Own.At);
    }

    /// <param name="known">A history's value of a field, if it has one. Only 'overrides' count for more.</param>
    public static RetailerSpec Read(
        RetailerEntry entry,
        IEnumerable<RetailerField> fields,
        Func<RetailerField, object?> known,
        ReadingContext context)
    {
        var spec = RetailerFields.Blank with { Id = new RetailerId(entry.Id) };
        foreach (var declared in fields)
        {
            var value = entry.Overrides?[declared.Key] is null ? known(declared) : null;
            if (value is null && (declared.IsRequired ? entry.Require(declared.Key) : entry[declared.Key]) is { } given)
                value = ValueReader.Read(declared, given, context);
            if (value is null)
                continue;
            if (declared.Needs is { } partner && entry[partner] is null && known(RetailerFields.Named(partner)) is null)
                entry.Require(partner);
            spec = declared.With(spec, value);
        }
        return spec;
    }

    public static Coordinates PlaceOf(Mapping row)
    {
        return new Coordinates(Degrees("latitude"), Degrees("longitude"));

        double Degrees(string key) => (double)row.Require(key).Number(RetailerFields.Named(key).Bounds);
    }

    /// <summary>The price under 'defaults', where that is one number.</summary>
    public static decimal? UsualPrice(Mapping? defaults) =>
        defaults?["price"] is { Node: Scalar } price ? price.Money().Amount : null;

    private static IEnumerable<(string, Mapping)> Listed(
        Field field, Mapping? defaults, IReadOnlyCollection<string> givenElsewhere, ReadingContext context)
    {
        if (context.Source(field, "as_of") is { } source)
            return RetailerTable.Read(source, defaults, givenElsewhere, context);
        string[] keys = ["id", "count", .. Settings, "store", "product"];
        return (field.Node is Sequence ? field.Items() : [field])
            .SelectMany(item => Numbered(item.Mapping().Allowing(keys)));
    }

    // {count: 3} stands for r1, r2 and r3; with an id, that takes the place of the r.
    private static IEnumerable<(string, Mapping)> Numbered(Mapping entry)
    {
        if (entry["count"]?.Count(Limits.Retailers) is not { } count)
            return
            [
                (entry.Require("id").Identifier(entry["product"] is null ? Limits.NameLength : Limits.IdLength), entry),
            ];
        var stem = entry["id"]?.Identifier() ?? "r";
        return Enumerable.Range(1, count).Select(number => (entry.Named($"{stem}{number}"), entry));
    }
}
