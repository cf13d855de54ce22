using ActorMarket.Retailers;
using ActorMarket.Shared.Messages;
using Akka.Actor;

namespace ActorMarket.Simulation.Hosting;

/// <summary>The parent of some retailers' actors. It hands each its own letters, and bags their answers for the platform.</summary>
internal sealed class CohortActor : ReceiveActor, IWithTimers
{
    private readonly Dictionary<RetailerId, IActorRef> _members = [];
    private readonly List<ToPlatform> _bag = [];
    private readonly TimeSpan _linger = Context.System.Settings.Config.GetTimeSpan("actormarket.linger");
    private IActorRef _platform = ActorRefs.Nobody;
    private int _unanswered;

    public CohortActor(World world, IEnumerable<int> members)
    {
        foreach (var member in members)
        {
            var retailer = world.Hire(member, RunLog.Fault);
            Func<RoundNumber, Situation> situationIn = round => world.SituationOf(member, world.TermsOf(round));
            _members[world.Roster[member]] = Context.ActorOf(Props.Create<RetailerActor>(retailer, situationIn, Recollection.None), $"retailer-{member}");
        }

        Receive<RetailerMail>(Deliver);
        Receive<RetailerReply>(Collect);
        Receive<Lingered>(_ => Dispatch());
    }

    public ITimerScheduler Timers { get; set; } = null!;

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
        _bag.Add(reply.Letter);
        if (--_unanswered <= 0)
            Dispatch();
        else if (_bag.Count == 1)
            Timers.StartSingleTimer(nameof(Lingered), new Lingered(), _linger);
    }

    private void Dispatch()
    {
        Timers.Cancel(nameof(Lingered));
        _platform.Tell(new PlatformMail([.. _bag]));
        _bag.Clear();
        _unanswered = Math.Max(0, _unanswered);
    }

    private sealed record Lingered : INoSerializationVerificationNeeded;
}
