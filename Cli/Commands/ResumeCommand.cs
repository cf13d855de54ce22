using System.CommandLine;
using ActorMarket.Lab;
using ActorMarket.Live;
using ActorMarket.Simulation;
using ActorMarket.Simulation.Input;

namespace ActorMarket.Cli;

internal sealed class ResumeCommand : Verb
{
    private readonly Option<bool> _rewind = new("--rewind")
    {
        Description = "First delete all that follows the last sound round of a run's damaged journal.",
    };

    public ResumeCommand()
        : base(
            "resume",
            "Finish an interrupted run or sweep, in one process or on any cluster.",
            "resume runs/market",
            "resume runs/market --nodes 3")
    {
        Add(Flags.Folder);
        Takes(
            [
                _rewind,
                Flags.ChangedCode,
                Flags.Statement,
                Flags.Json,
                Flags.AllowCode,
                Flags.Threads,
                ClusterFlags.Journal,
                .. ClusterFlags.ForSubmitting,
            ]);
    }

    protected override Task Execute(ParseResult given, CancellationToken cancellation) =>
        OutputFolder.KindAt(given.GetRequiredValue(Flags.Folder)) == SweepCommand.Kind
            ? ResumeSweep(given, cancellation)
            : ResumeRun(given, cancellation);

    private async Task ResumeRun(ParseResult given, CancellationToken cancellation)
    {
        var run = given.OpenRun(otherwise: OutsideCode.Refuse);
        using var folder = OutputFolder.Reopen(run.Folder);
        using var presenter = new RunPresenter(run.World, given);
        if (given.GetValue(_rewind))
            Progress.Note($"rewound to the end of round {Rewind.ToLastSoundRound(run.Journal)}");
        if (RoomFolder.OfGame(run.Folder) is { } room)
        {
            var advice = $"go on with 'actormarket serve {room}', which has the seats' answers.";
            if (!given.GetValue(_rewind))
                throw new InputException(new Location(run.Folder), $"this is a game of a live market: {advice}");
            Progress.Note(advice);
            return;
        }
        await RunPlayer.Stored(run, folder, presenter, given, cancellation);
    }

    private static async Task ResumeSweep(ParseResult given, CancellationToken cancellation)
    {
        using var folder = OutputFolder.Reopen(given.GetRequiredValue(Flags.Folder));
        var sweep = SweepJob.Resume(folder.Path);
        Findings findings;
        using (var progress = new Progress())
            findings = await SweepCommand.Finish(
                sweep, given, StudyVerb.ControlOf(given, progress, cancellation), folder);
        findings.Present(sweep.Plan.Source ?? "a stored sweep", folder, given.GetValue(Flags.Json));
    }
}
