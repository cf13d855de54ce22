using ActorMarket.Retailers;
using ActorMarket.Shared.Messages;
using Akka.Actor;
using Akka.Persistence;

namespace ActorMarket.Simulation.Hosting;

/// <summary>What some of a cohort's strategies remember: its journal's one event, and its snapshot.</summary>
internal sealed record Memories(ValueArray<(RetailerId Retailer, Recollection Recollection)> Entries);

/// <summary>
/// The parent of some retailers' actors. It hands each its own letters, and bags their answers for the platform.
/// What their strategies have learnt is stored before the bag goes, so a round never closes on a memory that could be
/// lost.
/// </summary>
internal sealed class CohortActor : ReceivePersistentActor, IWithTimers
{
    private const int EventsBetweenSnapshots = 20;

    private readonly Dictionary<RetailerId, IActorRef> _members = [];
    private readonly Dictionary<RetailerId, Recollection> _recollections = [];
    private readonly List<RetailerReply> _bag = [];
    private readonly TimeSpan _linger = Context.System.Settings.Config.GetTimeSpan("actormarket.linger");
    private readonly string? _journalId;
    private IActorRef _platform = ActorRefs.Nobody;
    private int _unanswered;

    /// <param name="journalId">Null stores nothing.</param>
    public CohortActor(World world, IEnumerable<int> members, string? journalId)
    {
        _journalId = journalId;

        Recover<SnapshotOffer>(offer => Remember((Memories)offer.Snapshot));
        Recover<Memories>(Remember);
        Recover<RecoveryCompleted>(_ =>
        {
            foreach (var member in members)
                Start(world, member);
        });

        Command<RetailerMail>(Deliver);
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

    private void Start(World world, int member)
    {
        var id = world.Roster[member];
        Func<RoundNumber, Situation> situationIn = round => world.SituationOf(member, world.TermsOf(round));
        var props = Props.Create<RetailerActor>(
            world.Hire(world.Scenario.Retailers[member].Strategy, RunLog.Fault),
            situationIn,
            _recollections.GetValueOrDefault(id, Recollection.None));
        _members[id] = Context.ActorOf(props, $"retailer-{member}");
    }

    private void Remember(Memories memories)
    {
        foreach (var (retailer, recollection) in memories.Entries)
            _recollections[retailer] = recollection;
    }

    private void Deliver(RetailerMail mail)
    {
        _platform = Sender;
        foreach (var letter in mail.Letters)
        {
            _members[letter.To].Tell(letter);
            _unanswered += letter is ReportAnswered ? 0 : 1;
        }
    }

    private void Collect(RetailerReply reply)
    {
        _bag.Add(reply);
        if (--_unanswered <= 0)
            Dispatch();
        else if (_bag.Count == 1)
            Timers.StartSingleTimer(nameof(Lingered), new Lingered(), _linger);
    }

    private void Dispatch()
    {
        Timers.Cancel(nameof(Lingered));
        var mail = new PlatformMail([.. _bag.Select(reply => reply.Letter)]);
        var learnt = new Memories(
            [.. _bag.Where(reply => reply.Learnt is not null).Select(reply => (reply.Letter.From, reply.Learnt!))]);
        _bag.Clear();

        // A retailer that is still thinking drops reminders, so the count can only be trusted from here on.
        _unanswered = 0;
        if (_journalId is null || learnt.Entries.Count == 0)
            _platform.Tell(mail);
        else
            Persist(learnt, stored => Stored(stored, mail));
    }

    private void Stored(Memories learnt, PlatformMail mail)
    {
        Remember(learnt);
        _platform.Tell(mail);
        if (LastSequenceNr % EventsBetweenSnapshots == 0)
            SaveSnapshot(new Memories([.. _recollections.Select(entry => (entry.Key, entry.Value))]));
    }

    private sealed record Lingered;
}
