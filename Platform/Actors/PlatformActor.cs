using ActorMarket.Shared.Messages;
using Akka.Actor;
using Akka.Event;

namespace ActorMarket.Platform;

/// <summary>Carries the <see cref="RoundMachine"/>'s letters and keeps its time.</summary>
internal sealed class PlatformActor : ReceiveActor, IWithTimers
{
    private readonly ILoggingAdapter _log = Context.GetLogger();
    private readonly RoundMachine _machine;
    private readonly IActorRef _post;
    private readonly PlatformTiming _timing;
    private RoundState _state = RoundState.Start;
    private RoundNumber _limit;
    private IActorRef _observer = ActorRefs.Nobody;
    private TimeSpan _quietFor;

    public PlatformActor(Rulebook rules, IActorRef post, PlatformTiming timing)
    {
        (_machine, _post, _timing) = (new RoundMachine(rules), post, timing);

        Receive<PlayThrough>(allowed =>
        {
            (_limit, _observer) = (allowed.Round, Sender);
            OpenNextIfAllowed();
        });
        Receive<PlatformMail>(mail => Apply(_machine.Receive(_state, mail)));
        Receive<MarketCleared>(cleared => Apply(_machine.Adopt(_state, cleared)));
        Receive<RunHalted>(Halt);
        Receive<Tick>(_ => Chase());
    }

    public ITimerScheduler Timers { get; set; } = null!;

    protected override void PreStart() => Timers.StartSingleTimer(nameof(Tick), new Tick(), _timing.Reminder);

    private void Apply(Decision decision)
    {
        var before = _state;
        _state = decision.State;
        if (decision.Events.Count > 0)
            _quietFor = TimeSpan.Zero;
        if (decision.Answers.Count > 0)
            Sender.Tell(new RetailerMail(decision.Answers));
        if (decision.Letters.Count > 0)
            _post.Tell(new RetailerMail(decision.Letters));
        if (_state.Phase != before.Phase)
            EnterPhase();
    }

    private void EnterPhase()
    {
        var state = _state;
        _log.Debug("Round {Round} is {Phase}", state.Round.Value, state.Phase.Name());
        if (state.Phase == Phase.Clearing)
        {
            Task.Run(() => _machine.Clear(state))
                .PipeTo(Self, failure: error => new RunHalted($"round {state.Round} could not be cleared: {error.GetBaseException().Message}"));
        }
        else if (state.Phase == Phase.Closed)
        {
            _observer.Tell(new RoundRecord(state.Round, state.Clearing!, state.Statements));
            OpenNextIfAllowed();
        }
    }

    private void OpenNextIfAllowed()
    {
        if (_state.Round < _limit)
            Apply(_machine.OpenNext(_state));
    }

    // Time is counted in ticks, each set by the last, so a pause of this process counts as one.
    private void Chase()
    {
        Timers.StartSingleTimer(nameof(Tick), new Tick(), _timing.Reminder);
        if (_state.Awaited.IsEmpty)
            return;
        var quietFor = _quietFor;
        _quietFor += _timing.Reminder;
        if (_state.Phase == Phase.Reporting && quietFor >= _timing.Deadline)
            Apply(_machine.PassDeadline(_state));
        else if (quietFor >= _timing.Patience)
            Halt(new RunHalted($"round {_state.Round} heard nothing from {_state.Awaited.Count} of its retailers for {quietFor.TotalSeconds:0} s"));
        else if (quietFor > TimeSpan.Zero)
            _post.Tell(new RetailerMail(_machine.Reminders(_state)));
    }

    private void Halt(RunHalted halted)
    {
        _observer.Tell(halted);
        Context.Stop(Self);
    }

    private sealed record Tick : INoSerializationVerificationNeeded;
}
