namespace ActorMarket.Input;

/// <summary>The keys that only a plan uses. A market accepts them, and says that it leaves them aside.</summary>
internal static class PlanKeys
{
    public const int LongestHorizon = 1000;

    /// <summary>Under 'network', on an edge, or as a column of a table of edges.</summary>
    public static string[] OfTrucks { get; } = ["truck_cost", "truck_size", "capacity"];

    public static string[] OfRetailers { get; } = [.. TransferTerms.Fields.Select(field => field.Key)];

    public static string[] OfColumns { get; } = [.. OfRetailers, .. OfTrucks];

    /// <summary>Records those of some keys that an entry has.</summary>
    public static void Notice(Mapping? entry, IEnumerable<string> keys, ReadingContext context) =>
        context.PlanKeys.UnionWith(keys.Where(key => entry?[key] is not null));
}
