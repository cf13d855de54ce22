using System.CommandLine;
using ActorMarket.Cli.Nodes;
using ActorMarket.Cli.Output;

namespace ActorMarket.Cli.Commands;

internal sealed class ResumeCommand : Verb
{
    public ResumeCommand() : base("resume", "Finish an interrupted run, in one process or on any cluster.", "resume runs/market", "resume runs/market --nodes 3")
    {
        Add(Flags.Folder);
        foreach (var option in (Option[])[Flags.Statement, Flags.Json, ClusterFlags.Journal, .. ClusterFlags.ForSubmitting])
            Add(option);
    }

    protected override async Task Execute(ParseResult given, CancellationToken cancellation)
    {
        var run = given.OpenRun();
        using var folder = OutputFolder.Reopen(run.Folder);
        using var presenter = new RunPresenter(run.World, given);
        await RunPlayer.Stored(run, folder, presenter, given, cancellation);
    }
}
