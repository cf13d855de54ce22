using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using ActorMarket.Simulation;

namespace ActorMarket.Reporting;

/// <summary>A study's result as JSON, and each list in it as a CSV table, so that the two can never disagree.</summary>
internal static class StudyTables
{
    public const string ResultFile = "result.json";

    /// <param name="scenario">With it, a table of retailers ends with their period, store and product.</param>
    public static void Write(Func<string, string> pathOf, object result, Scenario? scenario = null)
    {
        var json = Json.Of(result);
        File.WriteAllText(pathOf(ResultFile), json + "\n");
        var specs = scenario?.Retailers.ToDictionary(spec => spec.Id.Name);
        foreach (var (name, own) in Tables(JsonNode.Parse(json)!.AsObject()))
        {
            var rows = scenario is null ? own : own.Select(row => Joinable(row, scenario, specs!));
            using var csv = new CsvFile(pathOf($"{name}.csv"), rows.First().Select(cell => cell.Name));
            foreach (var row in rows)
                csv.Row([.. row.Select(cell => CsvCell.Of(cell.Value))]);
        }
    }

    /// <summary>Each list of objects, with nested keys joined: gain.mean is the column gain_mean.</summary>
    public static IEnumerable<(string Name, IEnumerable<List<(string Name, object? Value)>> Rows)> Tables(
        JsonObject result) =>
        result.Where(entry => entry.Value is JsonArray { Count: > 0 } rows && rows[0] is JsonObject)
            .Select(entry => (entry.Key, entry.Value!.AsArray().Select(row => Cells("", row).ToList())));

    public static object? Plain(JsonNode? value) => value?.GetValueKind() switch
    {
        null => null,
        JsonValueKind.String => (string?)value,
        JsonValueKind.Number => decimal.TryParse(
            value.ToJsonString(),
            NumberStyles.Number,
            CultureInfo.InvariantCulture,
            out var exact) ? exact : (double)value,
        JsonValueKind.True or JsonValueKind.False => (bool)value,
        _ => value.ToJsonString(),
    };

    // A pair goes by its first retailer.
    private static List<(string Name, object? Value)> Joinable(
        List<(string Name, object? Value)> row, Scenario scenario, Dictionary<string, RetailerSpec> specs)
    {
        if (row.Find(cell => cell.Name is "id" or "retailer" or "first") is not { Name: not null } retailer)
            return row;
        var spec = retailer.Value is string id ? specs.GetValueOrDefault(id) : null;
        var period = row.Find(cell => cell.Name == "round").Value is decimal round
            ? scenario.PeriodOf(new RoundNumber((int)round))
            : null;
        return [.. row, ("period", period), ("store", spec?.Store), ("product", spec?.Product)];
    }

    private static IEnumerable<(string Name, object? Value)> Cells(string name, JsonNode? value) =>
        value is JsonObject nested
            ? nested.SelectMany(entry => Cells(name.Length == 0 ? entry.Key : $"{name}_{entry.Key}", entry.Value))
            : [(name, Plain(value))];
}
