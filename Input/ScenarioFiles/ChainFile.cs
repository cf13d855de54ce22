namespace ActorMarket.Simulation;

/// <summary>Which stock and which forecast a chain is read with. Paths start from the working folder.</summary>
public sealed record ChainOptions
{
    /// <summary>
    /// A table of today's stock: its path, or <c>{file: …, columns: …}</c>. Null for the history's latest.
    /// </summary>
    public string? Stock { get; init; }

    /// <summary>Takes each last count as it stands, without taking later sales off it.</summary>
    public bool TakesLastCount { get; init; }

    /// <summary>A table of the user's own forecast, named as <see cref="Stock"/> is.</summary>
    public string? Forecast { get; init; }

    public LoadOptions Loading { get; init; } = new();
}

/// <summary>Reads a scenario as a chain to plan for. Sales and a count are all that it needs.</summary>
public static class ChainFile
{
    /// <exception cref="InputException">The scenario is not valid, or does not tell today's stock.</exception>
    public static Chain Load(string path, ChainOptions? options = null) =>
        Parse(UserFile.Decode(UserFile.Bytes(path), path), path, options);

    /// <param name="path">The name that errors give, and the base of the paths in the text.</param>
    /// <exception cref="InputException">The scenario is not valid, or does not tell today's stock.</exception>
    public static Chain Parse(string text, string path, ChainOptions? options = null)
    {
        options ??= new ChainOptions();
        return Read(text, path, options, new ReadingContext(Path.GetDirectoryName(path) ?? "", options.Loading));
    }

    internal static Chain Read(string text, string path, ChainOptions options, ReadingContext context) =>
        context.Checked(() =>
        {
            var root = ScenarioFile.Root(text, path, context.Options);
            var assumed = DraftText.Assumptions(text);
            if (assumed.Count > 0)
                context.Report(
                    Verdict.Possible,
                    $"these lines are still marked {DraftText.AssumedMark}: {Phrases.Some(assumed, 15)}. "
                        + "Check each, and delete its mark.",
                    new Location(path));
            return new ChainReader(root, options, context with
            {
                Options = Plugins.Load(root["plugins"], context).Options,
                CarriesOver = root["carry_over"]?.Flag() ?? false,
                Horizon = root["horizon"]?.Count(PlanKeys.LongestHorizon) ?? 1,
            }).Read();
        });
}
