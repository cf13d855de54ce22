using System.CommandLine;
using ActorMarket.Live;
using ActorMarket.Mechanisms;
using ActorMarket.Reporting;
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

    private readonly Option<bool> _all = new("--ortools")
    {
        Description = "Have OR-Tools find every plan and payment too. That takes a solve for each.",
    };

    private readonly Option<string?> _head = new("--head")
    {
        Description = "Fail unless the journal's head is this one, which the run printed when it finished.",
        HelpName = "HEX",
    };

    public VerifyCommand()
        : base(
            "verify",
            "Audit a stored run: replay its journal, prove each plan and payment, and check its tables.",
            "verify runs/market")
    {
        Add(Flags.Folder);
        Takes(_sample, _all, _head, Flags.Json, Flags.AllowCode, ClusterFlags.Journal);
    }

    protected override Task Execute(ParseResult given, CancellationToken cancellation)
    {
        var kept = given.GetValue(_head)?.Trim().ToLowerInvariant();
        if (kept is not null && (kept.Length != 64 || !kept.All(char.IsAsciiHexDigit)))
            throw new InputException(new Location(_head.Name), "a head is 64 hexadecimal digits.");
        var run = given.OpenRun(otherwise: OutsideCode.Skip);
        using var tables = new TableAudit(run.Folder, run.World.Scenario);
        var sample = given.GetValue(_all) ? (int?)null : given.GetValue(_sample) ?? Verification.UsualSample;
        var found = Audited(run, tables, sample, cancellation);
        if (kept is not null && kept != found.Head.Hex)
            throw new InvalidDataException(
                $"this is not the journal and scenario that gave {kept}: their head is now {found.Head}.");

        var finishing = RoomFolder.OfGame(run.Folder) is { } room ? $"serve {room}" : $"resume {run.Folder}";
        if (tables.Fault(found.Finished) is { } fault)
            throw new InvalidDataException(
                $"{fault}. The journal is sound, and 'actormarket {finishing}' writes the tables again.");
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
        Line(OfTables(tables));
        if (!found.Finished)
            Line($"The run is not finished: go on with 'actormarket {finishing}'.");
        if (found.Rounds > 0)
            Line($"Digest {found.Digest}");
        Line($"Journal head {found.Head}{(kept is null ? "" : ", as you kept it")}");
        return Task.CompletedTask;
    }

    private static Verification Audited(StoredRun run, TableAudit tables, int? sample, CancellationToken cancellation)
    {
        using var progress = new Progress();
        return Verification.Of(run, sample, tables.Tables > 0 ? Wanted.Rows : Wanted.Nothing, Take, cancellation);

        void Take(MergedRound round)
        {
            if (round.Rows is { } rows)
                tables.Add(rows);
            progress.Report("round", round.Round.Value, run.World.Scenario.Rounds);
        }
    }

    private static string OfPayments(Verification found) =>
        found.Payments == 0
            ? "Duals proved every plan, the same payments follow from them, and the ledger adds up."
            : $"Duals proved every plan and all {found.Payments:N0} payments, and the ledger adds up."
                + (found.PaymentsByOrTools == found.Payments ? " OR-Tools found the same."
                    : found.PaymentsByOrTools > 0 ? $" OR-Tools found the same for {found.PaymentsByOrTools:N0}."
                    : "");

    private static string OfTables(TableAudit tables) =>
        tables.Tables == 0
            ? "The folder has no CSV tables to check."
            : $"The journal gives the rows of {Count(tables.Tables, "CSV table")}."
                + (tables.Missing.Count > 0 ? $" Missing from the folder: {Phrases.Some(tables.Missing)}." : "");

    private static string OfMemories(Verification found) =>
        $"Strategies' memories: {found.Memories:N0} stored, "
        + $"and {found.MemoriesRecomputed:N0} of them worked out again."
        + (found.MemoriesRecomputed < found.Memories ? " The rest are your own code's, which is not run." : "");
}
