using Akka.Actor;

namespace ActorMarket.Simulation;

/// <summary>
/// Routes the platform's messages to cohorts in this process, starting each on its first message or after it stops.
/// </summary>
internal sealed class CohortRouter : ReceiveActor
{
    /// <param name="runId">Null stores nothing.</param>
    public CohortRouter(World world, string? runId, RunLog log)
    {
        var cohorts = new Cohorts(world.Roster);
        Receive<RetailerMessages>(batch =>
        {
            foreach (var (cohort, part) in cohorts.Split(batch))
            {
                Context.ChildOrNew(
                    $"cohort-{cohort}",
                    () => Props.Create<CohortActor>(
                        world, cohorts.Members(cohort), runId is null ? null : RunJournal.CohortId(runId, cohort), log))
                    .Forward(part);
            }
        });
    }
}
