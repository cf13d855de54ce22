using System.Diagnostics;
using Akka.Actor;
using Akka.Event;
using Akka.Persistence;

namespace ActorMarket.Platform;

/// <summary>
/// Sends the <see cref="RoundMachine"/>'s messages, keeps its time and journals its events. The state moves on at
/// once, so that events batch while a write is under way, but nothing is sent until the events before it are stored.
/// It publishes the state in which it enters each phase, within its own process.
/// </summary>
internal sealed class PlatformActor : ReceivePersistentActor, IWithTimers
{
    // Recovery replays about this many retailers' rounds at most, however long the run.
    private const int ReplayBudget = 10_000;

    private readonly ILoggingAdapter _log = Context.GetLogger();
    private readonly RoundMachine _machine;
    private readonly IActorRef _retailers;
    private readonly IActorRef _observer;
    private readonly PlatformTiming _timing;
    private readonly string? _journalId;
    private readonly int _roundsBetweenSnapshots;
    private RoundState _state = RoundState.Start;
    private RoundNumber _limit;
    private TimeSpan _quietFor;
    private long _phaseBegan = Stopwatch.GetTimestamp();

    /// <param name="journalId">Null stores nothing.</param>
    public PlatformActor(
        Rulebook rules, IActorRef retailers, IActorRef observer, PlatformTiming timing, string? journalId)
    {
        (_machine, _retailers, _observer, _timing, _journalId) =
            (new RoundMachine(rules), retailers, observer, timing, journalId);
        _roundsBetweenSnapshots = Math.Clamp(ReplayBudget / rules.Roster.Count, 1, 20);

        Recover<SnapshotOffer>(offer => _state = _machine.Evolve(_state, (RoundOpened)offer.Snapshot));
        Recover<RoundEvent>(happened => _state = _machine.Evolve(_state, happened));

        Command<PlayThrough>(allowed =>
        {
            _limit = allowed.Round;
            OpenNextIfAllowed();
        });
        Command<PlatformMessages>(batch => Apply(_machine.Receive(_state, batch)));
        Command<MarketCleared>(cleared => Apply(_machine.Adopt(_state, cleared)));
        Command<RunHalted>(Halt);
        Command<Tick>(_ => OnTick());
        Command<SaveSnapshotSuccess>(saved =>
            DeleteSnapshots(new SnapshotSelectionCriteria(saved.Metadata.SequenceNr - 1)));
        Command<DeleteSnapshotsSuccess>(_ => { });
    }

    public ITimerScheduler Timers { get; set; } = null!;

    public override string PersistenceId => _journalId ?? "platform";

    public override Recovery Recovery => _journalId is null ? Recovery.None : Recovery.Default;

    protected override void OnReplaySuccess()
    {
        Timers.StartSingleTimer(nameof(Tick), new Tick(), _timing.Reminder);
        Context.System.EventStream.Publish(_state);
        Send(_retailers, _machine.Reminders(_state));
        if (_state.Phase == Phase.Clearing)
            StartClearing(_state);
    }

    // The rules are pure, so whatever threw would throw again.
    protected override void PreRestart(Exception reason, object message)
    {
        _observer.Tell(new RunHalted($"the platform failed in round {_state.Round}: {reason.Message}"));
        base.PreRestart(reason, message);
    }

    protected override void OnRecoveryFailure(Exception reason, object? message = null) =>
        _observer.Tell(new JournalFailed(reason));

    protected override void OnPersistFailure(Exception cause, object @event, long sequenceNr) =>
        _observer.Tell(new JournalFailed(cause));

    // Akka would carry on after a rejection. Here it may mean that another platform has written that record.
    protected override void OnPersistRejected(Exception cause, object @event, long sequenceNr)
    {
        _observer.Tell(new JournalFailed(cause));
        throw new ActorKilledException("The journal rejected an event.");
    }

    private static void Send(IActorRef to, ValueArray<ToRetailer> messages)
    {
        if (messages.Count > 0)
            to.Tell(new RetailerMessages(messages));
    }

    private void Apply(Decision decision)
    {
        var (before, state, sender) = (_state, decision.State, Sender);

        // A closed round's contracts and statements would otherwise outlive a collection, in every market that waits.
        _state = state.Phase == Phase.Closed
            ? new RoundState(state.Round, Phase.Closed) { NextStandings = state.NextStandings }
            : state;
        if (decision.Events.Count > 0)
            _quietFor = TimeSpan.Zero;
        if (_journalId is not null && decision.ToJournal.Any())
            Store([.. decision.ToJournal]);
        OnceStored(() =>
        {
            Send(sender, decision.Answers);
            Send(_retailers, decision.Messages);
            if (state.Phase != before.Phase)
                Entered(state, before.Phase);
        });
        OpenNextIfAllowed();
    }

    private void Store(List<RoundEvent> events)
    {
        var began = Stopwatch.GetTimestamp();
        PersistAllAsync(events, SnapshotIfDue);
        OnceStored(() => RunMetrics.JournalWritten(began));
    }

    private void OnceStored(Action send) => DeferAsync(send, deferred => deferred());

    private void SnapshotIfDue(RoundEvent stored)
    {
        if (stored is RoundOpened && stored.Round.Value % _roundsBetweenSnapshots == 0)
            SaveSnapshot(stored);
    }

    private void Entered(RoundState state, Phase left)
    {
        _log.Debug("Round {Round} is {Phase}", state.Round.Value, state.Phase.Name());
        Context.System.EventStream.Publish(state);
        if (left != Phase.Closed)
            RunMetrics.PhaseEnded(left, _phaseBegan);
        _phaseBegan = Stopwatch.GetTimestamp();
        if (state.Phase == Phase.Clearing)
            StartClearing(state);
        if (state.Phase != Phase.Closed)
            return;
        RunMetrics.RoundClosed();
        _observer.Tell(new RoundRecord(state.Round, state.Cleared!.Clearing, state.Statements));
    }

    private void StartClearing(RoundState state) => Task.Run(() => _machine.Clear(state))
        .PipeTo(Self, failure: error =>
            new RunHalted($"round {state.Round} could not be cleared: {error.GetBaseException().Message}"));

    private void OpenNextIfAllowed()
    {
        if (_state.Phase == Phase.Closed && _state.Round < _limit)
            Apply(_machine.OpenNext(_state));
    }

    // Time is counted in ticks, each set once the last is through, so a pause or a slow write counts as one.
    private void OnTick()
    {
        var quietFor = _quietFor;
        _quietFor += _state.Awaited.IsEmpty ? TimeSpan.Zero : _timing.Reminder;
        if (_state.Phase == Phase.Reporting && quietFor >= _timing.Deadline)
            Apply(_machine.PassDeadline(_state));
        else if (quietFor >= _timing.Patience)
            Halt(new RunHalted(
                $"round {_state.Round} heard nothing from {_state.Awaited.Count} of its retailers for "
                    + $"{quietFor.TotalSeconds:0} s"));
        else if (quietFor > TimeSpan.Zero)
            Remind();
        OnceStored(() => Timers.StartSingleTimer(nameof(Tick), new Tick(), _timing.Reminder));
    }

    private void Remind()
    {
        RunMetrics.Reminded();
        Apply(new Decision(_state, Events: [], Answers: [], _machine.Reminders(_state)));
    }

    private void Halt(RunHalted halted)
    {
        _observer.Tell(halted);
        Context.Stop(Self);
    }

    private sealed record Tick;
}
