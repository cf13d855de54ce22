using ActorMarket.Mechanisms;
using ActorMarket.Platform;

namespace ActorMarket.Simulation;

/// <summary>What an audit of a stored run found to be right.</summary>
/// <param name="Records">Of the platforms' streams.</param>
/// <param name="Rounds">Those that every market has settled.</param>
/// <param name="Payments">
/// Side payments proved by duals in exact integers, of which OR-Tools also found <paramref name="PaymentsByOrTools"/>.
/// </param>
public sealed record Verification(
    long Records, int Rounds, long Payments, long PaymentsByOrTools, bool Finished, Digest Digest)
{
    internal const int UsualSample = 5;

    // In a run of more retailers' rounds than this, OR-Tools gives its opinion on only a few of the markets' rounds.
    private const int SmallRun = 5000;
    private const int RoundsSampled = 8;

    /// <summary>All of them.</summary>
    public long PaymentsByDuals => Payments;

    /// <summary>What strategies remembered from one round to the next: one for each strategy and round.</summary>
    public long Memories { get; init; }

    /// <summary>Those of the built-in learners, which were worked out again.</summary>
    public long MemoriesRecomputed { get; init; }

    /// <summary>Those rebuilt and balanced, where stock carries over: one for each retailer and round.</summary>
    public long Shelves { get; init; }

    public JournalHead Head { get; init; }

    /// <exception cref="JournalException">It names the first record that differs.</exception>
    /// <exception cref="InvalidDataException">The digest or the head is not the one that it ended with.</exception>
    /// <param name="sample">Null has OR-Tools find every payment of every round.</param>
    internal static Verification Of(
        StoredRun run, int? sample, Wanted wanted, Action<MergedRound> onRound, CancellationToken cancellation)
    {
        var journal = run.Journal.RidingOutOutages(new RunOptions(), cancellation);
        var (markets, scenario) = (journal.Markets.ToList(), run.World.Scenario);
        var readers = markets.ConvertAll(market => market.NewReader());
        var solvers = markets.ConvertAll(_ => new AuditingSolver(scenario.Seed.Stream("verify")));
        var isSampled = sample is not null && (long)scenario.Retailers.Count * scenario.Rounds > SmallRun;
        var random = scenario.Seed.Stream("verify");
        var sampled = Enumerable.Range(0, RoundsSampled)
            .Select(_ => (Group: random.Index(markets.Count), Round: 1 + random.Index(scenario.Rounds)))
            .ToHashSet();
        var (digest, rounds) = (Digest.Start, 0);
        foreach (var round in new RoundMerger([.. journal.Groups.Select(group => group.Market)])
            .Merge(markets.Zip(readers, Replay)))
        {
            (digest, rounds) = (round.Digest, rounds + 1);
            onRound(round);
        }

        MemoryCheck.Require(journal);
        var memories = new AuditedMemories[markets.Count];
        Cores.ForInOrder(markets.Count, group => memories[group] = MemoryAuditor.Audit(markets[group], cancellation));
        var head = run.HeadOf(journal, readers.Select(reader => reader.Settled));
        run.RequireAsRecorded(digest, head);
        var records = readers.Sum(reader => reader.Position);
        var (payments, byOrTools) = (solvers.Sum(own => own.Payments), solvers.Sum(own => own.PaymentsByOrTools));
        return new(records, rounds, payments, byOrTools, run.Digest is not null, digest)
        {
            Memories = memories.Sum(found => found.Memories),
            MemoriesRecomputed = memories.Sum(found => found.Recomputed),
            Shelves = memories.Sum(found => found.Shelves),
            Head = head,
        };

        IEnumerable<MeasuredRound> Replay(MarketJournal stream, JournalReader reader)
        {
            var (market, solver) = (stream.Group.Market, solvers[stream.Group.Number]);
            var (auditor, meter) = (new Auditor(market.Rulebook(solver)), stream.NewMeter(wanted));
            foreach (var happened in reader.Events())
            {
                cancellation.ThrowIfCancellationRequested();
                if (happened.Round > scenario.LastRound)
                    throw stream.Fault(reader.Position, "it is beyond the scenario's last round");
                var hasSecondOpinion = !isSampled || sampled.Contains((stream.Group.Number, happened.Round.Value));
                solver.Sample = hasSecondOpinion ? sample ?? int.MaxValue : null;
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
