using Akka.Actor;

namespace ActorMarket.Simulation;

/// <summary>Some replications of a scenario, for a worker to play.</summary>
internal sealed record WorkOrder(string Scenario, int First, int Count, int Format);

/// <summary>
/// A node's share of sweeps. At each heartbeat that finds it idle, it asks for a batch; with each result it asks for
/// the next.
/// </summary>
internal sealed class WorkerActor : ReceiveActor
{
    private readonly FrameJoiner _joiner = new();
    private (string Job, CancellationTokenSource Stop)? _busy;

    public WorkerActor(NodeSettings node)
    {
        Context.System.EventStream.Subscribe(Self, typeof(JobEnded));

        Receive<V1.Heartbeat>(heartbeat =>
        {
            if (_busy is null)
                Sender.Send(new() { Pull = new() { Job = heartbeat.Job } }, Self);
        });
        Receive<Frame>(frame =>
        {
            if (_joiner.Add(frame)?.Batch is { } batch && _busy is null)
                Start(batch, node);
        });
        Receive<V1.Pull>(result =>
        {
            _busy?.Stop.Dispose();
            _busy = null;
            Sender.Send(new() { Pull = result }, Self);
        });
        Receive<JobEnded>(ended => ended.JobId == _busy?.Job, _ => _busy?.Stop.Cancel());
    }

    private void Start(V1.Batch batch, NodeSettings node)
    {
        _busy = (batch.Job, new CancellationTokenSource());
        var (stop, logger) = (_busy.Value.Stop.Token, new JobLogger(batch.Job, Context.System.EventStream));

        // On a thread of its own, so that the cluster's heartbeats never wait for it.
        Task.Factory
            .StartNew(
                Play,
                CancellationToken.None,
                TaskCreationOptions.LongRunning,
                TaskScheduler.Default)
            .PipeTo(
                Self,
                Sender,
                failure: error => new V1.Pull { Job = batch.Job, Error = error.GetBaseException().Message });

        V1.Pull Play()
        {
            var rows = node.Work(new WorkOrder(batch.Scenario, batch.First, batch.Count, batch.Format), logger, stop);
            var world = ScenarioFile.Parse(batch.Scenario, "the sweep", node.Loading.OfSent());
            return new V1.Pull
            {
                Job = batch.Job,
                Finished = batch.Index,
                Rows = { rows },
                Code = { CodeFingerprints.Of(world.Scenario) },
            };
        }
    }
}
