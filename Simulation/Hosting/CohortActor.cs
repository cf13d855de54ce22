using System.Diagnostics;
using ActorMarket.Platform;
using ActorMarket.Retailers;
using Akka.Actor;
using Akka.Persistence;

namespace ActorMarket.Simulation;

/// <summary>What some of a cohort's retailers remember: its journal's one event, and its snapshot.</summary>
internal sealed record Memories(ValueArray<(RetailerId Retailer, StrategyMemory Memory)> Entries);

/// <summary>
/// The parent of some retailers' actors. It hands each its own messages, and batches their answers for the platform.
/// Their orders, shelves and what their strategies have learnt are stored before the batch goes, so a round never
/// moves on from anything that could be lost.
/// </summary>
internal sealed class CohortActor : ReceivePersistentActor, IWithTimers
{
    private const int EventsBetweenSnapshots = 20;

    private readonly Dictionary<int, IActorRef> _members = [];
    private readonly Dictionary<RetailerId, StrategyMemory> _memories = [];
    private readonly List<ToPlatform> _answers = [];
    private readonly List<(RetailerId, StrategyMemory)> _learnt = [];
    private readonly TimeSpan _linger = Context.System.Settings.Config.GetTimeSpan("actormarket.linger");
    private readonly CohortSetup _setup;
    private readonly IActorRef _observer;
    private IActorRef _platform = ActorRefs.Nobody;
    private int _unanswered;
    private bool _hasCheckedMemories;

    /// <param name="observer">Told why the cohort stops, if it does.</param>
    public CohortActor(CohortSetup setup, IActorRef observer)
    {
        (_setup, _observer) = (setup, observer);

        Recover<SnapshotOffer>(offer => Remember((Memories)offer.Snapshot));
        Recover<Memories>(Remember);
        Recover<RecoveryCompleted>(_ =>
        {
            foreach (var member in setup.Members)
                Start(member);
        });

        Command<ToPlatform>(Collect);
        Command<Learnt>(learnt => _learnt.Add((learnt.Retailer, learnt.Memory)));
        Command<RetailerMessages>(Deliver);
        Command<Status.Failure>(failure => Halt(failure.Cause.GetBaseException().Message));
        Command<Lingered>(_ => Dispatch());
        Command<SaveSnapshotSuccess>(saved =>
            DeleteSnapshots(new SnapshotSelectionCriteria(saved.Metadata.SequenceNr - 1)));
        Command<DeleteSnapshotsSuccess>(_ => { });
    }

    public ITimerScheduler Timers { get; set; } = null!;

    public override string PersistenceId => _setup.JournalId ?? "cohort";

    public override Recovery Recovery => _setup.JournalId is null ? Recovery.None : Recovery.Default;

    // A retailer restarted alone would come back with an old memory.
    protected override SupervisorStrategy SupervisorStrategy() => new OneForOneStrategy(_ => Directive.Escalate);

    // Without a journal, it would come back with none of its learners' memories.
    protected override void PreRestart(Exception reason, object message)
    {
        _observer.Tell(new RunHalted($"a retailer's actor failed: {reason.GetBaseException().Message}"));
        base.PreRestart(reason, message);
    }

    protected override void OnRecoveryFailure(Exception reason, object? message = null) =>
        _observer.Tell(new JournalFailed(reason));

    protected override void OnPersistFailure(Exception cause, object @event, long sequenceNr) =>
        _observer.Tell(new JournalFailed(cause));

    protected override void OnPersistRejected(Exception cause, object @event, long sequenceNr)
    {
        _observer.Tell(new JournalFailed(cause));
        throw new ActorKilledException("The journal rejected a memory.");
    }

    private void Start(RetailerSpec member)
    {
        var position = _setup.Market.IndexOf(member.Id);
        var retailer = Retailer.Playing(member.Strategy, _setup.Limits, _setup.Log.Fault, _setup.Seats);
        var session = new RetailerSession(
            retailer, round => _setup.SituationOf(position, member, round), MemoryOf(member.Id));
        var props = Props.Create<RetailerActor>(member.Id, session);
        if (retailer.AnswersAtOnce)
            props = props.WithDispatcher(CallingThreadExecutor.Dispatcher);
        _members[position] = Context.ActorOf(props, $"retailer-{position}");
    }

    private void Remember(Memories memories)
    {
        foreach (var (retailer, memory) in memories.Entries)
            _memories[retailer] = memory;
    }

    private void Deliver(RetailerMessages batch)
    {
        _platform = Sender;
        if (MissingMemory(batch.Messages[0].Round) is { } missing)
        {
            Halt(missing);
            return;
        }
        foreach (var message in batch.Messages)
        {
            _members[message.To].Tell(message);
            _unanswered += message is ReportRefused ? 0 : 1;
        }
    }

    private string? MissingMemory(RoundNumber round)
    {
        if (_hasCheckedMemories || !_setup.RequiresMemories)
            return null;
        _hasCheckedMemories = true;
        return _setup.Members
            .Where(member => _setup.Market.Scenario.Remembers(member) && MemoryOf(member.Id).Through.Next() < round)
            .Select(member => $"the journal lacks the memory of {member.Id} after round {round.Value - 1}")
            .FirstOrDefault();
    }

    private StrategyMemory MemoryOf(RetailerId member) => _memories.GetValueOrDefault(member, StrategyMemory.None);

    private void Collect(ToPlatform answer)
    {
        _answers.Add(answer);
        if (--_unanswered <= 0)
            Dispatch();
        else if (_answers.Count == 1)
            Timers.StartSingleTimer(nameof(Lingered), new Lingered(), _linger);
    }

    private void Dispatch()
    {
        Timers.Cancel(nameof(Lingered));
        var (batch, learnt) = (new PlatformMessages([.. _answers]), new Memories([.. _learnt]));
        _answers.Clear();
        _learnt.Clear();
        _setup.Orders?.Add(learnt);

        // A retailer that is still busy drops reminders, so the count can only be trusted from here on.
        _unanswered = 0;
        if (_setup.JournalId is null || learnt.Entries.Count == 0)
            _platform.Tell(batch);
        else
            Store(learnt, batch);
    }

    private void Store(Memories learnt, PlatformMessages batch)
    {
        var began = Stopwatch.GetTimestamp();
        Persist(learnt, _ =>
        {
            RunMetrics.JournalWritten(began);
            Remember(learnt);
            _platform.Tell(batch);
            if (LastSequenceNr % EventsBetweenSnapshots == 0)
                SaveSnapshot(new Memories([.. _memories.Select(entry => (entry.Key, entry.Value))]));
        });
    }

    private void Halt(string reason)
    {
        _observer.Tell(new RunHalted(reason));
        Context.Stop(Self);
    }

    private sealed record Lingered;
}
