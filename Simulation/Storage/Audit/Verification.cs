using ActorMarket.Mechanisms;
using ActorMarket.Platform;

namespace ActorMarket.Simulation;

/// <summary>What an audit of a stored run found to be right.</summary>
/// <param name="Records">Of the platforms' streams.</param>
/// <param name="Rounds">Those that every market has settled.</param>
/// <param name="Payments">
/// Side payments worked out again, of which <paramref name="PaymentsByOrTools"/> by OR-Tools.
/// </param>
public sealed record Verification(
    long Records, int Rounds, long Payments, long PaymentsByOrTools, bool Finished, Digest Digest)
{
    internal const int UsualSample = 5;

    /// <summary>Payments beyond OR-Tools' range, each proved by duals in exact integers.</summary>
    public long PaymentsByDuals { get; init; }

    /// <summary>What strategies remembered from one round to the next: one for each strategy and round.</summary>
    public long Memories { get; init; }

    /// <summary>Those of the built-in learners, which were worked out again.</summary>
    public long MemoriesRecomputed { get; init; }

    /// <summary>Those rebuilt and balanced, where stock carries over: one for each retailer and round.</summary>
    public long Shelves { get; init; }

    public JournalHead Head { get; init; }

    /// <exception cref="JournalException">It names the first record that differs.</exception>
    /// <exception cref="InvalidDataException">The digest or the head is not the one that it ended with.</exception>
    internal static Verification Of(StoredRun run, int sample, Action<int> onRound, CancellationToken cancellation)
    {
        var journal = run.Journal.RidingOutOutages(new RunOptions(), cancellation);
        var (markets, scenario) = (journal.Markets.ToList(), run.World.Scenario);
        var readers = markets.ConvertAll(market => market.NewReader());
        var solver = new AuditingSolver(sample, scenario.Seed.Stream("verify"));
        var (digest, rounds) = (Digest.Start, 0);
        foreach (var round in new RoundMerger([.. journal.Groups.Select(group => group.Market)])
            .Merge(markets.Zip(readers, Replay)))
        {
            digest = round.Digest;
            onRound(++rounds);
        }

        MemoryCheck.Require(journal);
        var memories = markets.ConvertAll(market => MemoryAuditor.Audit(market, cancellation));
        var head = run.HeadOf(journal, readers.Select(reader => reader.Settled));
        run.RequireAsRecorded(digest, head);
        var records = readers.Sum(reader => reader.Position);
        return new(records, rounds, solver.Payments, solver.PaymentsByOrTools, run.Digest is not null, digest)
        {
            PaymentsByDuals = solver.PaymentsByDuals,
            Memories = memories.Sum(found => found.Memories),
            MemoriesRecomputed = memories.Sum(found => found.Recomputed),
            Shelves = memories.Sum(found => found.Shelves),
            Head = head,
        };

        IEnumerable<MeasuredRound> Replay(MarketJournal stream, JournalReader reader)
        {
            var market = stream.Group.Market;
            var (auditor, meter) = (new Auditor(market.Rulebook(solver)), stream.NewMeter(Wanted.Nothing));
            foreach (var happened in reader.Events())
            {
                cancellation.ThrowIfCancellationRequested();
                if (happened.Round > scenario.LastRound)
                    throw stream.Fault(reader.Position, "it is beyond the scenario's last round");
                if (auditor.Check(happened) is { } fault)
                    throw stream.Fault(reader.Position, fault);
                if (happened is RoundSettled settled)
                    yield return meter.Add(reader.RecordOf(settled));
            }
            if (run.Digest is not null && reader.Settled < scenario.Rounds)
                throw stream.Fault(
                    reader.Position + 1,
                    $"it is missing: the run finished, but the journal ends after round {reader.Settled}");
        }
    }
}
