using System.Text.Json.Nodes;

namespace ActorMarket.Input;

/// <summary>The parts that a JSON Schema is built from.</summary>
internal static class JsonSchema
{
    public static JsonObject Object(string description, params (string Key, JsonObject Schema)[] properties) => new()
    {
        ["description"] = description,
        ["type"] = "object",
        ["additionalProperties"] = false,
        ["properties"] = new JsonObject(
            properties.Select(property => KeyValuePair.Create(property.Key, (JsonNode?)property.Schema))),
    };

    public static JsonObject Each(string description, JsonObject value) =>
        new() { ["description"] = description, ["type"] = "object", ["additionalProperties"] = value };

    public static JsonObject Any(string description, params JsonObject[] forms) =>
        new() { ["description"] = description, ["anyOf"] = new JsonArray(forms) };

    public static JsonObject List(JsonObject items) => new() { ["type"] = "array", ["items"] = items };

    public static JsonObject Ref(string definition) => new() { ["$ref"] = $"#/definitions/{definition}" };

    public static JsonObject OneOf<T>(string description) where T : struct, Enum =>
        new()
        {
            ["description"] = description,
            ["enum"] = new JsonArray([.. Enum.GetValues<T>().Select(member => (JsonNode)member.Name())]),
        };

    public static JsonObject Text(string description) => new() { ["description"] = description, ["type"] = "string" };

    public static JsonObject Name(string description) =>
        new() { ["description"] = description, ["type"] = new JsonArray("string", "number") };

    public static JsonObject Flag(string description) => new() { ["description"] = description, ["type"] = "boolean" };

    public static JsonObject Whole(string description, decimal? min = 0, decimal? max = null) =>
        Number(description, min, max, "integer");

    public static JsonObject Number(
        string description, decimal? min = 0, decimal? max = null, string type = "number") =>
        new(new Dictionary<string, JsonNode?>
        {
            ["description"] = description,
            ["type"] = type,
            ["minimum"] = min,
            ["maximum"] = max,
        }.Where(entry => entry.Value is not null));

    public static JsonObject Within(string description, Bounds bounds) =>
        Number(description, bounds.Min, bounds.Max, bounds.IsWhole ? "integer" : "number");
}
