using Akka.Actor;
using Akka.Cluster;
using Akka.Cluster.Sharding;
using Holding = ActorMarket.Simulation.V1.NodeStatus.Types.Holding;

namespace ActorMarket.Simulation;

/// <summary>
/// A node's receptionist: it takes jobs from the command that submits them, and tells it how they stand here.
/// </summary>
internal sealed class NodeActor : ReceiveActor, IWithTimers
{
    public const string Name = "node";

    private static readonly TimeSpan TickLength = TimeSpan.FromMilliseconds(250);

    private readonly Cluster _cluster = Cluster.Get(Context.System);
    private readonly TimeSpan _absence = Context.System.Settings.Config.GetTimeSpan("actormarket.absence");
    private readonly FrameJoiner _joiner = new();
    private readonly Dictionary<string, JobState> _states = [];
    private readonly HostedJobs _jobs;
    private readonly IActorRef _region;
    private readonly NodeSettings _settings;
    private IActorRef? _singleton;
    private int _regions;

    public NodeActor(HostedJobs jobs, IActorRef region, NodeSettings settings)
    {
        (_jobs, _region, _settings) = (jobs, region, settings);

        Receive<Frame>(frame => Open(_joiner.Add(frame)));
        Receive<HostedJob>(job =>
            Update(job.Id, state => (_jobs[job.Id], state.Status.Holding) = (job, Holding.Ready)));
        Receive<JobStatusChanged>(message => Update(message.JobId, state => state.Status.MergeFrom(message.Change)));
        Receive<RetailersMoved>(moved =>
            Update(moved.JobId, state =>
                state.Status.Retailers = Math.Max(0, state.Status.Retailers + moved.Count)));
        Receive<PlatformSingleton.Started>(_ => _singleton = Context.Watch(Sender));
        Receive<Terminated>(stopped => _singleton = stopped.ActorRef.Equals(_singleton) ? null : _singleton);
        Receive<CurrentRegions>(current => _regions = current.Regions.Count);
        Receive<Tick>(_ => Age());
    }

    public ITimerScheduler Timers { get; set; } = null!;

    protected override void PreStart()
    {
        Context.System.EventStream.Subscribe(Self, typeof(RetailersMoved));
        Age();
    }

    private void Open(V1.Envelope? envelope)
    {
        if (envelope?.Heartbeat is { Finished: true } last)
            End(last.Job);
        else if (envelope?.Heartbeat is { } heartbeat)
            Answer(heartbeat);
        else if (envelope?.Job is { } job
            && _states.GetValueOrDefault(job.Id) is { Status.Holding: Holding.Lacking } state)
        {
            state.Status.Holding = Holding.Loading;
            Task.Run(() => HostedJob.Unpack(job, _settings))
                .PipeTo(
                    Self,
                    failure: error =>
                        new JobStatusChanged(job.Id, new() { Halted = error.GetBaseException().Message }));
        }
    }

    private void Answer(V1.Heartbeat heartbeat)
    {
        var state = _states.GetValueOrDefault(heartbeat.Job) ?? (_states[heartbeat.Job] = new JobState());
        state.SinceHeartbeat = TimeSpan.Zero;
        if (heartbeat.Go && state.Status.Halted.Length == 0 && _jobs.TryGetValue(heartbeat.Job, out var job))
            _singleton?.Tell(job);
        state.Status.Working =
            heartbeat.Go && heartbeat.Sweep && _cluster.SelfRoles.Contains(ClusterNode.RetailersRole);
        if (state.Status.Working)
            Context.ChildOrNew("worker", () => Props.Create<WorkerActor>(_settings.Work)).Forward(heartbeat);

        var status = state.Status.Clone();
        (status.Address, status.Regions, status.HostsPlatform) =
            (_cluster.SelfAddress.ToString(), _regions, _singleton is not null);
        status.Roles.Add(_cluster.SelfRoles);
        status.Members.Add(
            _cluster.State.Members.Where(member => member.Status == MemberStatus.Up)
                .Select(member => member.Address.ToString()));
        Sender.Send(new() { Status = status }, Self);
    }

    private void Update(string jobId, Action<JobState> change)
    {
        if (_states.TryGetValue(jobId, out var state))
            change(state);
    }

    private void Age()
    {
        Timers.StartSingleTimer(nameof(Tick), new Tick(), TickLength);
        _region.Tell(GetCurrentRegions.Instance);
        foreach (var (jobId, state) in _states)
        {
            if ((state.SinceHeartbeat += TickLength) > _absence)
                End(jobId);
        }
    }

    private void End(string jobId)
    {
        _states.Remove(jobId);
        _jobs.TryRemove(jobId, out _);
        Context.System.EventStream.Publish(new JobEnded(jobId));
    }

    private sealed class JobState
    {
        public V1.NodeStatus Status { get; } = new();

        public TimeSpan SinceHeartbeat { get; set; }
    }

    private sealed record Tick;
}

/// <summary>For a node's actor: fields to set in what it says of a job.</summary>
internal sealed record JobStatusChanged(string JobId, V1.NodeStatus Change);
