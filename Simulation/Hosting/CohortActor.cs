using ActorMarket.Retailers;
using Akka.Actor;
using Akka.Persistence;

namespace ActorMarket.Simulation;

/// <summary>What some of a cohort's strategies remember: its journal's one event, and its snapshot.</summary>
internal sealed record Memories(ValueArray<(RetailerId Retailer, StrategyMemory Memory)> Entries);

/// <summary>
/// The parent of some retailers' actors. It hands each its own messages, and batches their answers for the platform.
/// What their strategies have learnt is stored before the batch goes, so a round never closes on a memory that could
/// be lost.
/// </summary>
internal sealed class CohortActor : ReceivePersistentActor, IWithTimers
{
    private const int EventsBetweenSnapshots = 20;

    private readonly Dictionary<RetailerId, IActorRef> _members = [];
    private readonly Dictionary<RetailerId, StrategyMemory> _memories = [];
    private readonly List<RetailerReply> _replies = [];
    private readonly TimeSpan _linger = Context.System.Settings.Config.GetTimeSpan("actormarket.linger");
    private readonly string? _journalId;
    private IActorRef _platform = ActorRefs.Nobody;
    private int _unanswered;

    /// <param name="journalId">Null stores nothing.</param>
    public CohortActor(World world, IEnumerable<int> members, string? journalId, RunLog log)
    {
        _journalId = journalId;

        Recover<SnapshotOffer>(offer => Remember((Memories)offer.Snapshot));
        Recover<Memories>(Remember);
        Recover<RecoveryCompleted>(_ =>
        {
            foreach (var member in members)
                Start(world, member, log);
        });

        Command<RetailerMessages>(Deliver);
        Command<RetailerReply>(Collect);
        Command<Lingered>(_ => Dispatch());
        Command<SaveSnapshotSuccess>(saved =>
            DeleteSnapshots(new SnapshotSelectionCriteria(saved.Metadata.SequenceNr - 1)));
        Command<DeleteSnapshotsSuccess>(_ => { });
    }

    public ITimerScheduler Timers { get; set; } = null!;

    public override string PersistenceId => _journalId ?? "cohort";

    public override Recovery Recovery => _journalId is null ? Recovery.None : Recovery.Default;

    // A retailer restarted alone would come back with an old memory.
    protected override SupervisorStrategy SupervisorStrategy() => new OneForOneStrategy(_ => Directive.Escalate);

    protected override void OnPersistRejected(Exception cause, object @event, long sequenceNr) =>
        throw new ActorKilledException("The journal rejected a memory.");

    private void Start(World world, int member, RunLog log)
    {
        var id = world.Roster[member];
        Func<RoundNumber, Situation> situationIn = round => world.Draws.SituationOf(member, round);
        var props = Props.Create<RetailerActor>(
            Retailer.Playing(world.Scenario.Retailers[member].Strategy, world.Scenario.Deadline, log.Fault),
            situationIn,
            _memories.GetValueOrDefault(id, StrategyMemory.None));
        _members[id] = Context.ActorOf(props, $"retailer-{member}");
    }

    private void Remember(Memories memories)
    {
        foreach (var (retailer, memory) in memories.Entries)
            _memories[retailer] = memory;
    }

    private void Deliver(RetailerMessages batch)
    {
        _platform = Sender;
        foreach (var message in batch.Messages)
        {
            _members[message.To].Tell(message);
            _unanswered += message is ReportAnswered ? 0 : 1;
        }
    }

    private void Collect(RetailerReply reply)
    {
        _replies.Add(reply);
        if (--_unanswered <= 0)
            Dispatch();
        else if (_replies.Count == 1)
            Timers.StartSingleTimer(nameof(Lingered), new Lingered(), _linger);
    }

    private void Dispatch()
    {
        Timers.Cancel(nameof(Lingered));
        var batch = new PlatformMessages([.. _replies.Select(reply => reply.Message)]);
        var learners = _replies.Where(reply => reply.Learnt is not null);
        var learnt = new Memories([.. learners.Select(reply => (reply.Message.From, reply.Learnt!))]);
        _replies.Clear();

        // A retailer that is still busy drops reminders, so the count can only be trusted from here on.
        _unanswered = 0;
        if (_journalId is null || learnt.Entries.Count == 0)
            _platform.Tell(batch);
        else
            Persist(learnt, stored => Stored(stored, batch));
    }

    private void Stored(Memories learnt, PlatformMessages batch)
    {
        Remember(learnt);
        _platform.Tell(batch);
        if (LastSequenceNr % EventsBetweenSnapshots == 0)
            SaveSnapshot(new Memories([.. _memories.Select(entry => (entry.Key, entry.Value))]));
    }

    private sealed record Lingered;
}
