using ActorMarket.Reporting;
using ActorMarket.Simulation;

namespace ActorMarket.Cli;

/// <summary>What a study found.</summary>
/// <param name="Result">For JSON. Each of its lists also becomes a CSV table.</param>
/// <param name="Answer">What a reader should know if they read nothing else.</param>
/// <param name="Print">All that follows the answer.</param>
internal sealed record Findings(object Result, string Answer, Action Print)
{
    public const string TextFile = "summary.txt";

    /// <summary>Writes whatever else goes in the folder.</summary>
    public Action<OutputFolder> Save { get; init; } = _ => { };

    /// <summary>The scenario whose retailers its tables name, if they name any.</summary>
    public Scenario? Scenario { get; init; }

    /// <summary>That of its draws, where it has no scenario.</summary>
    public Seed? Seed { get; init; }

    /// <summary>If not, that is said in place of anything that could read as an all-clear.</summary>
    public bool CouldTrade { get; init; } = true;

    /// <summary>A limit that must reach the reader of JSON too.</summary>
    public string? Caveat { get; init; }

    /// <param name="source">The scenario's file, or whatever else was studied.</param>
    public void Present(string source, OutputFolder? folder, bool asJson)
    {
        var subject = $"{source}, seed {(Seed ?? Scenario!.Seed).Value}";
        var answer = CouldTrade ? Answer : Caveats.NothingMoves;
        if (folder is not null)
        {
            StudyTables.Write(folder.File, Result, Scenario);
            var (text, passages) = Screen.Capture(PrintWithCaveat);
            File.WriteAllText(folder.File(TextFile), answer + Environment.NewLine + text);
            File.WriteAllText(folder.File(StudySummary.File), new StudySummary(subject, answer, passages).ToJson());
            Save(folder);
        }
        if (asJson)
        {
            if ((CouldTrade ? Caveat : Caveats.NothingMoves) is { } caveat)
                Progress.Note($"warning: {caveat}");
            Screen.PrintJson(Result);
            return;
        }
        Screen.Line(answer);
        PrintWithCaveat();
        if (folder is not null)
            Screen.Line($"\nEvery row is in {folder.Path}. 'actormarket report {folder.Path}' makes a page of it.");
    }

    private void PrintWithCaveat()
    {
        if (!CouldTrade)
            return;
        Print();
        if (Caveat is not null)
            Screen.Line($"\n{Caveat}");
    }
}
