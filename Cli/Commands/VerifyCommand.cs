using System.CommandLine;
using ActorMarket.Live;
using ActorMarket.Mechanisms;
using ActorMarket.Simulation;
using ActorMarket.Simulation.Input;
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

    private readonly Option<string?> _head = new("--head")
    {
        Description = "Fail unless the journal's head is this one, which the run printed when it finished.",
        HelpName = "HEX",
    };

    public VerifyCommand()
        : base(
            "verify",
            "Audit a stored run: replay its journal, clear again with OR-Tools and add up the ledger.",
            "verify runs/market")
    {
        Add(Flags.Folder);
        Takes(_sample, _head, Flags.Json, Flags.AllowCode, ClusterFlags.Journal);
    }

    protected override Task Execute(ParseResult given, CancellationToken cancellation)
    {
        var kept = given.GetValue(_head)?.Trim().ToLowerInvariant();
        if (kept is not null && (kept.Length != 64 || !kept.All(char.IsAsciiHexDigit)))
            throw new InputException(new Location(_head.Name), "a head is 64 hexadecimal digits.");
        var run = given.OpenRun(otherwise: OutsideCode.Skip);
        Verification found;
        using (var progress = new Progress())
            found = Verification.Of(
                run,
                given.GetValue(_sample) ?? Verification.UsualSample,
                rounds => progress.Report("round", rounds, run.World.Scenario.Rounds),
                cancellation);
        if (kept is not null && kept != found.Head.Hex)
            throw new InvalidDataException(
                $"this is not the journal and scenario that gave {kept}: their head is now {found.Head}.");

        if (given.GetValue(Flags.Json))
        {
            Screen.PrintJson(found);
            return Task.CompletedTask;
        }
        Line(
            $"Verified: {Count(found.Records, "record")}, {Count(found.Rounds, "round")}, "
                + "each cleared and settled once.");
        Line(OfPayments(found));
        if (Rebates.Of(run.World.Mechanism) is not null)
            Line("The rebates were worked out again by the incremental solver alone.");
        if (found.Memories > 0)
            Line(OfMemories(found));
        if (found.Shelves > 0)
            Line($"Shelves: {found.Shelves:N0} rebuilt. Every unit is accounted for, and profits match the ledger.");
        var finishing = RoomFolder.OfGame(run.Folder) is { } room ? $"serve {room}" : $"resume {run.Folder}";
        if (!found.Finished)
            Line($"The run is not finished: go on with 'actormarket {finishing}'.");
        if (found.Rounds > 0)
            Line($"Digest {found.Digest}");
        Line($"Journal head {found.Head}{(kept is null ? "" : ", as you kept it")}");
        return Task.CompletedTask;
    }

    private static string OfPayments(Verification found)
    {
        var (all, byOrTools, byDuals) = (found.Payments, found.PaymentsByOrTools, found.PaymentsByDuals);
        if (byDuals > 0)
            return $"Some amounts are beyond OR-Tools' range. Duals in exact integers proved every plan and "
                + $"{byDuals:N0} of the {all:N0} payments, and OR-Tools found {byOrTools:N0}"
                + (byDuals + byOrTools < all ? "; the incremental solver found the rest." : ".")
                + " The ledger adds up.";
        if (all == 0)
            return "OR-Tools found the same plans, the same payments follow from them, and the ledger adds up.";
        return byOrTools == all
            ? $"OR-Tools found the same plans and all {all:N0} payments, and the ledger adds up."
            : $"OR-Tools found the same plans and a sample of {byOrTools:N0} of the {all:N0} payments; "
                + "the incremental solver found the rest. The ledger adds up.";
    }

    private static string OfMemories(Verification found) =>
        $"Strategies' memories: {found.Memories:N0} stored, "
        + $"and {found.MemoriesRecomputed:N0} of them worked out again."
        + (found.MemoriesRecomputed < found.Memories ? " The rest are your own code's, which is not run." : "");
}
