using System.CommandLine;
using ActorMarket.Mechanisms.Solvers;
using ActorMarket.Simulation;
using static ActorMarket.Cli.Screen;
using static ActorMarket.Reporting.Wording;

namespace ActorMarket.Cli;

internal sealed class VerifyCommand : Verb
{
    private readonly Option<int?> _sample = Flags.Count(
        "--sample",
        $"Payments for OR-Tools to check in each clearing of over {AuditingSolver.Small} traders; "
            + $"{Verification.UsualSample} by default.",
        int.MaxValue);

    public VerifyCommand()
        : base(
            "verify",
            "Audit a stored run: replay its journal, clear again with OR-Tools and add up the ledger.",
            "verify runs/market")
    {
        Add(Flags.Folder);
        Takes(_sample, Flags.Json, Flags.AllowCode, ClusterFlags.Journal);
    }

    protected override Task Execute(ParseResult given, CancellationToken cancellation)
    {
        var run = given.OpenRun(otherwise: OutsideCode.Skip);
        Verification found;
        using (var progress = new Progress())
            found = Verification.Of(
                run,
                given.GetValue(_sample) ?? Verification.UsualSample,
                rounds => progress.Report("round", rounds, run.World.Scenario.Rounds),
                cancellation);

        if (given.GetValue(Flags.Json))
        {
            Screen.PrintJson(found);
            return Task.CompletedTask;
        }
        Line(
            $"Verified: {Count(found.Records, "record")}, {Count(found.Rounds, "round")}, "
                + "each cleared and settled once.");
        Line(found.PaymentsByOrTools == found.Payments
            ? $"OR-Tools found the same plans and all {found.Payments:N0} payments, and the ledger adds up."
            : $"OR-Tools found the same plans and a sample of {found.PaymentsByOrTools:N0} of the {found.Payments:N0} "
                + "payments; the incremental solver found the rest. The ledger adds up.");
        if (!found.Finished)
            Line($"The run is not finished: go on with 'actormarket resume {run.Folder}'.");
        Line($"Digest {found.Digest}");
        return Task.CompletedTask;
    }
}
