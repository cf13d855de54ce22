using Akka.Actor;

namespace ActorMarket.Simulation;

/// <summary>The sharded entity: a cohort's parent, and its end of the wire to the platform.</summary>
internal sealed class CohortGateway : ReceiveActor
{
    private readonly CohortAddress _address;
    private readonly FrameJoiner _joiner = new();
    private readonly HostedJob? _job;
    private IActorRef _platform = ActorRefs.Nobody;

    public CohortGateway(CohortAddress address, HostedJobs jobs)
    {
        (_address, _job) = (address, jobs.GetValueOrDefault(address.JobId));

        Receive<Frame>(Deliver);
        Receive<PlatformMessages>(batch => _platform.Send(MessageCodec.Encode(batch), Self));
        Receive<JobEnded>(ended => ended.JobId == address.JobId, _ => Context.Stop(Self));
    }

    private IEnumerable<int> Members => _job?.Cohorts.Members(_address.Cohort) ?? [];

    protected override void PreStart()
    {
        Context.System.EventStream.Subscribe(Self, typeof(JobEnded));
        Context.System.EventStream.Publish(new RetailersMoved(_address.JobId, Members.Count()));
    }

    protected override void PostStop() =>
        Context.System.EventStream.Publish(new RetailersMoved(_address.JobId, -Members.Count()));

    private void Deliver(Frame frame)
    {
        // The job has not reached this node yet. The platform's next reminder starts the entity again.
        if (_job is null)
        {
            Context.Stop(Self);
            return;
        }
        _platform = Sender;
        if (_joiner.Add(frame)?.MessageBatch is { } batch)
            Context
                .ChildOrNew("cohort", () =>
                    Props.Create<CohortActor>(
                        _job.World, Members, RunJournal.CohortId(_job.Id, _address.Cohort), new RunLog()))
                .Tell(MessageCodec.ForRetailers(batch));
    }
}
