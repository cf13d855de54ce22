using ActorMarket.Shared.Messages;
using Akka.Actor;

namespace ActorMarket.Simulation.Hosting;

/// <summary>Sorts the platform's mail to cohorts in this process.</summary>
internal sealed class LocalPost : ReceiveActor
{
    public LocalPost(World world)
    {
        var cohorts = new Cohorts(world.Roster);
        var actors = Enumerable.Range(0, cohorts.Count)
            .Select(cohort => Context.ActorOf(Props.Create<CohortActor>(world, cohorts.Members(cohort)), $"cohort-{cohort}"))
            .ToList();

        Receive<RetailerMail>(mail =>
        {
            foreach (var (cohort, bag) in cohorts.Sort(mail))
                actors[cohort].Forward(bag);
        });
    }
}
