using ActorMarket.Mechanisms.Solvers;
using ActorMarket.Platform;
using Akka.Actor;

namespace ActorMarket.Simulation;

/// <summary>All that a group's platform actor is told.</summary>
/// <param name="JournalId">Null stores nothing.</param>
internal sealed record PlatformSetup(
    MarketGroup Group, TransportSolver Solver, PlatformTiming Timing, string? JournalId)
{
    public Props Platform(IActorRef retailers, IActorRef observer) =>
        Props.Create<PlatformActor>(Group.Market.Rulebook(Solver), retailers, observer, Timing, JournalId);
}

/// <summary>
/// A platform actor with its cohorts beside it. Each tells the observer of any failure, and the observer then stops
/// them all together: a cohort that outlived its platform could hold older memories than the journal does.
/// </summary>
internal sealed class MarketActor : ReceiveActor
{
    /// <param name="cohorts">In the order of the group's.</param>
    /// <param name="observer">Told of each round, and why the platform or a cohort stops.</param>
    public MarketActor(PlatformSetup setup, ValueArray<CohortSetup> cohorts, IActorRef observer)
    {
        var platform = Context.ActorOf(setup.Platform(Self, observer), "platform");

        Receive<PlayThrough>(platform.Forward);
        Receive<RetailerMessages>(batch =>
        {
            // A cohort starts with its first message, and so reads its memories after the platform has recovered.
            foreach (var (cohort, part) in setup.Group.Split(batch))
                Context.ChildOrNew($"cohort-{cohort}", () => CohortOf(cohort)).Forward(part);
        });

        Props CohortOf(int number) => Props.Create<CohortActor>(cohorts[number - setup.Group.Cohorts[0]], observer);
    }
}
