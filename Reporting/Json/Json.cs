using System.Text.Json;
using System.Text.Json.Serialization;
using ActorMarket.Simulation;

namespace ActorMarket.Reporting;

/// <summary>
/// The program's JSON: snake_case keys, kebab-case names, and the domain's types as bare numbers and strings.
/// </summary>
internal static class Json
{
    private static readonly JsonSerializerOptions Options = new()
    {
        WriteIndented = true,
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        Converters =
        {
            new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower),
            new Bare<Money>((json, money) => json.WriteNumberValue(money.Amount)),
            new Bare<Units>((json, units) => json.WriteNumberValue(units.Count)),
            new Bare<Weight>((json, weight) => json.WriteNumberValue(weight.Value)),
            new Bare<RetailerId>((json, id) => json.WriteStringValue(id.Name)),
            new Bare<RoundNumber>((json, round) => json.WriteNumberValue(round.Value)),
            new Bare<Digest>((json, digest) => json.WriteStringValue(digest.Hex)),
            new Bare<double>((json, number) =>
                JsonSerializer.Serialize(json, double.IsFinite(number) ? number : (double?)null)),
        },
    };

    private static readonly JsonSerializerOptions OnOneLine = new(Options) { WriteIndented = false };

    public static string Compact<T>(T value) => JsonSerializer.Serialize(value, OnOneLine);

    public static string Of<T>(T value) => JsonSerializer.Serialize(value, Options);

    private sealed class Bare<T>(Action<Utf8JsonWriter, T> write) : JsonConverter<T>
    {
        public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            throw new NotSupportedException();

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
            write(writer, value);
    }
}
