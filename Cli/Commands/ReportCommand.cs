using System.CommandLine;
using System.Text.Json;
using ActorMarket.Live;
using ActorMarket.Reporting;
using ActorMarket.Simulation;
using ActorMarket.Simulation.Input;

namespace ActorMarket.Cli;

internal sealed class ReportCommand : Verb
{
    public const string PageFile = "report.html";

    public ReportCommand()
        : base("report", "Draw a stored run, plan or study as one HTML page that works offline.", "report runs/market")
    {
        Add(Flags.Folder);
        Takes(Flags.Json, Flags.AllowCode, ClusterFlags.Journal);
    }

    protected override Task Execute(ParseResult given, CancellationToken cancellation)
    {
        var path = given.GetRequiredValue(Flags.Folder);
        using var folder = OutputFolder.Reopen(path);
        var kind = OutputFolder.KindAt(path)!;
        var html = kind == StoredRun.Kind
            ? OfRun(given, cancellation)
            : folder.Existing(TransferFiles.PageFile).Select(File.ReadAllText).FirstOrDefault()
                ?? OfStudy(given, folder, kind);

        var page = folder.File(PageFile);
        File.WriteAllText(page, html);
        Screen.Line(given.GetValue(Flags.Json) ? Json.Of(new { Report = page }) : $"Open {page} in a browser.");
        return Task.CompletedTask;
    }

    private static string OfRun(ParseResult given, CancellationToken cancellation)
    {
        var run = given.OpenRun(otherwise: OutsideCode.Skip);
        using var progress = new Progress();
        var title = Path.GetFileName(Path.GetFullPath(run.Folder).TrimEnd('/', '\\'));
        return RunReport.Html(run.World, run.Outcomes().Select(Counted), title, WhoPlayed.In(run));

        RoundOutcome Counted(RoundOutcome outcome)
        {
            cancellation.ThrowIfCancellationRequested();
            progress.Report("round", outcome.Round.Value, run.World.Scenario.Rounds);
            return outcome;
        }
    }

    private static string OfStudy(ParseResult given, OutputFolder folder, string kind)
    {
        var command = given.RootCommandResult.Command.Subcommands.FirstOrDefault(command => command.Name == kind);
        return StudyReport.Html(kind, command?.Description ?? "", SummaryIn(folder), folder.Existing(".png"));
    }

    private static StudySummary SummaryIn(OutputFolder folder)
    {
        var (path, text) = (Path.Combine(folder.Path, StudySummary.File), Path.Combine(folder.Path, Findings.TextFile));
        try
        {
            if (File.Exists(path))
                return StudySummary.Parse(File.ReadAllText(path));
            var result = Path.Combine(folder.Path, StudyTables.ResultFile);
            return File.Exists(result)
                ? StudySummary.OfText(File.ReadAllText(File.Exists(text) ? text : result))
                : throw new InputException(
                    new Location(result),
                    "this file is missing, so the study did not finish. 'actormarket resume' finishes a sweep; "
                        + "run any other study again.");
        }
        catch (JsonException error)
        {
            throw new InputException(new Location(path), $"this file is damaged: {error.Message}");
        }
    }
}
