using System.Text.Json;

namespace ActorMarket.Simulation;

/// <summary>Keeps how a run's files were understood, which its self-contained scenario no longer shows.</summary>
internal static class ReadingFile
{
    public const string Name = "reading.json";

    private static readonly JsonSerializerOptions Options = new()
    {
        WriteIndented = true,
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    public static void Write(OutputFolder folder, Reading reading)
    {
        if (reading.Tables.Count + reading.Warnings.Count > 0)
            File.WriteAllText(folder.File(Name), JsonSerializer.Serialize(reading, Options));
    }

    /// <summary>No result depends on it, so a run may lack it.</summary>
    public static Reading Read(string folder)
    {
        var path = Path.Combine(folder, Name);
        if (!File.Exists(path))
            return Reading.None;
        try
        {
            return JsonSerializer.Deserialize<Reading>(UserFile.Bytes(path), Options) ?? Reading.None;
        }
        catch (JsonException)
        {
            return new Reading([], [$"{path} is damaged, so how the data was read can no longer be shown."]);
        }
    }
}
