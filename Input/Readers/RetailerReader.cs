using ActorMarket.Mechanisms.Networks;
using static ActorMarket.Simulation.Phrases;

namespace ActorMarket.Simulation.Input;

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
    public static Column Id { get; } = new(
        "id", "store", "store_id", "store_number", "store_no", "storenum", "retailer", "retailer_id", "shop", "shop_id",
        "site", "site_id")
    { IsRequired = true, IsText = true };

    public static IReadOnlyList<string> Settings { get; } = [.. RetailerFields.All.Select(declared => declared.Key)];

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
        var spec = RetailerFields.Blank with { Id = new RetailerId(entry.Id) };
        foreach (var declared in RetailerFields.All)
        {
            if ((declared.IsRequired ? entry.Require(declared.Key) : entry[declared.Key]) is not { } given)
                continue;
            if (declared.Needs is { } partner)
                entry.Require(partner);
            spec = declared.With(spec, ValueReader.Read(declared, given, context));
        }
        if (entry["product"] is { } product)
            spec = spec with { Line = new ProductLine(entry.Require("store").Identifier(), product.Identifier()) };
        return new LocatedRetailer(spec, entry.Own.At);
    }

    public static Coordinates PlaceOf(Mapping row)
    {
        return new Coordinates(Degrees("latitude"), Degrees("longitude"));

        double Degrees(string key) => (double)row.Require(key).Number(RetailerFields.Named(key).Bounds);
    }

    public static string TableId(Mapping row, string key)
    {
        var id = row.Require(key).Identifier();
        if (id.ToUpperInvariant() is "TOTAL" or "TOTALS" or "GRAND TOTAL" or "SUM")
            throw row.Error($"{Quote(id)} looks like a row of totals, not a retailer. Remove the row.");
        return id;
    }

    private static IEnumerable<(string, Mapping)> Listed(
        Field field, Func<string, bool> isGivenElsewhere, ReadingContext context)
    {
        if (context.Source(field) is { } source)
        {
            var columns = RetailerFields.All.Select(Column.Of).Select(column =>
                column with { IsRequired = column.IsRequired && !isGivenElsewhere(column.Key) });
            return Table.Read(source, [Id, .. columns], context.Options.Warn)
                .Select(row => (TableId(row, "id"), row));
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
}
