using System.Text.Json;

namespace ActorMarket.Reporting;

/// <summary>A paragraph, a setting to copy, or a table under its title.</summary>
internal sealed record Passage(string Text)
{
    public bool IsCode { get; init; }

    public SummaryTable? Table { get; init; }
}

/// <param name="Rows">The first of them, if there are very many.</param>
internal sealed record SummaryTable(string[] Headings, bool[] AreNumbers, string[][] Rows, int AllRows);

/// <summary>What a study told people, kept in its folder so that a page can say the same.</summary>
/// <param name="Subject">The scenario and seed that it is about.</param>
/// <param name="Answer">One sentence, or two.</param>
internal sealed record StudySummary(string Subject, string Answer, List<Passage> Passages)
{
    public const string File = "summary.json";
    public const int MostRows = 300;

    private static readonly JsonSerializerOptions Stored = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    /// <exception cref="JsonException">It is damaged.</exception>
    public static StudySummary Parse(string json) =>
        JsonSerializer.Deserialize<StudySummary>(json, Stored) ?? throw new JsonException("it is empty");

    /// <summary>For a folder from a release that kept only the terminal's text.</summary>
    public static StudySummary OfText(string text) => new("", "", [new Passage(text.Trim()) { IsCode = true }]);

    public string ToJson() => JsonSerializer.Serialize(this, Stored);
}
