using ActorMarket.Shared.Messages;
using ActorMarket.Simulation.Storage;
using Akka.Actor;

namespace ActorMarket.Simulation.Hosting;

/// <summary>
/// Sorts the platform's mail to cohorts in this process, starting each when it first has mail or has stopped.
/// </summary>
internal sealed class LocalPost : ReceiveActor
{
    /// <param name="runId">Null stores nothing.</param>
    public LocalPost(World world, string? runId)
    {
        var cohorts = new Cohorts(world.Roster);
        Receive<RetailerMail>(mail =>
        {
            foreach (var (cohort, bag) in cohorts.Sort(mail))
            {
                Context.ChildOrNew(
                    $"cohort-{cohort}",
                    () => Props.Create<CohortActor>(
                        world, cohorts.Members(cohort), runId is null ? null : RunJournal.CohortId(runId, cohort)))
                    .Forward(bag);
            }
        });
    }
}
