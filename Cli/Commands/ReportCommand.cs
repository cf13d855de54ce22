using System.CommandLine;
using ActorMarket.Cli.Nodes;
using ActorMarket.Cli.Output;
using ActorMarket.Cli.Reports;
using ActorMarket.Cli.Terminal;
using ActorMarket.Simulation;

namespace ActorMarket.Cli.Commands;

internal sealed class ReportCommand : Verb
{
    public ReportCommand()
        : base("report", "Draw a stored run or study as one HTML page that works offline.", "report runs/market")
    {
        Add(Flags.Folder);
        Takes(Flags.Json, Flags.AllowCode, ClusterFlags.Journal);
    }

    protected override Task Execute(ParseResult given, CancellationToken cancellation)
    {
        var path = given.GetRequiredValue(Flags.Folder);
        using var folder = OutputFolder.Reopen(path);
        var kind = OutputFolder.KindAt(path)!;
        var html = kind == RunCommand.Kind
            ? OfRun(given, cancellation)
            : StudyReport.Html(
                folder,
                kind,
                given.RootCommandResult.Command.Subcommands.FirstOrDefault(command => command.Name == kind)?.Description
                    ?? "");

        var page = folder.File("report.html");
        File.WriteAllText(page, html);
        Screen.Line(given.GetValue(Flags.Json) ? Json.Of(new { Report = page }) : $"Open {page} in a browser.");
        return Task.CompletedTask;
    }

    private static string OfRun(ParseResult given, CancellationToken cancellation)
    {
        var run = given.OpenRun(otherwise: OutsideCode.Skip);
        using var progress = new Progress();
        return RunReport.Html(run, round =>
        {
            cancellation.ThrowIfCancellationRequested();
            progress.Report("round", round, run.World.Scenario.Rounds);
        });
    }
}
