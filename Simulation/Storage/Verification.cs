using ActorMarket.Mechanisms.Solvers;
using ActorMarket.Platform;

namespace ActorMarket.Simulation;

/// <summary>What an audit of a stored run found to be right.</summary>
/// <param name="Records">Of the platform's journal.</param>
/// <param name="Payments">
/// Side payments worked out again, of which <paramref name="PaymentsByOrTools"/> by OR-Tools.
/// </param>
public sealed record Verification(
    long Records, int Rounds, long Payments, long PaymentsByOrTools, bool Finished, Digest Digest)
{
    internal const int UsualSample = 5;

    /// <exception cref="JournalException">It names the first record that differs.</exception>
    internal static Verification Of(StoredRun run, int sample, Action<int> onRound, CancellationToken cancellation)
    {
        var solver = new AuditingSolver(sample, run.World.Scenario.Seed.Stream("verify"));
        var auditor = new Auditor(run.World.Rulebook(solver));
        var reader = new JournalReader(run.Journal);
        var (digest, rounds) = (Digest.Start, 0);
        foreach (var happened in reader.Events())
        {
            cancellation.ThrowIfCancellationRequested();
            if (happened.Round > run.World.LastRound)
                throw new JournalException(reader.Position, "it is beyond the scenario's last round");
            if (auditor.Check(happened) is { } fault)
                throw new JournalException(reader.Position, fault);
            if (happened is RoundSettled settled)
            {
                digest = digest.Then(RoundOutcome.Of(
                    run.World, new RoundRecord(settled.Round, auditor.State.Cleared!.Clearing, settled.Statements)));
                onRound(++rounds);
            }
        }

        if (run.Digest is not null && rounds < run.World.Scenario.Rounds)
            throw new JournalException(
                reader.Position + 1, $"it is missing: the run finished, but the journal ends after round {rounds}");
        if (run.Digest is { } recorded && recorded != digest)
            throw new InvalidDataException(
                $"the journal gives the digest {digest}, but the run finished with {recorded}.");
        return new Verification(
            reader.Position, rounds, solver.Payments, solver.PaymentsByOrTools, run.Digest is not null, digest);
    }
}
