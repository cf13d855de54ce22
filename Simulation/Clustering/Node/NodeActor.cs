using ActorMarket.Simulation.Formats;
using ActorMarket.Simulation.Hosting;
using Akka.Actor;
using Akka.Cluster;
using Akka.Cluster.Sharding;
using Holding = ActorMarket.Simulation.Formats.V1.NodeStatus.Types.Holding;

namespace ActorMarket.Simulation.Clustering;

/// <summary>
/// A node's door: it takes jobs from the command that submits them, and tells it how they stand here.
/// </summary>
internal sealed class NodeActor : ReceiveActor, IWithTimers
{
    public const string Name = "node";

    private static readonly TimeSpan TickLength = TimeSpan.FromMilliseconds(250);

    private readonly Cluster _cluster = Cluster.Get(Context.System);
    private readonly TimeSpan _absence = Context.System.Settings.Config.GetTimeSpan("actormarket.absence");
    private readonly FrameJoiner _joiner = new();
    private readonly Dictionary<string, Standing> _standings = [];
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
            Update(job.Id, standing => (_jobs[job.Id], standing.Status.Holding) = (job, Holding.Ready)));
        Receive<JobNews>(news => Update(news.JobId, standing => standing.Status.MergeFrom(news.Change)));
        Receive<RetailersMoved>(moved =>
            Update(moved.JobId, standing =>
                standing.Status.Retailers = Math.Max(0, standing.Status.Retailers + moved.Count)));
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

    private void Open(Formats.V1.Parcel? parcel)
    {
        if (parcel?.Call is { Finished: true } last)
            End(last.Job);
        else if (parcel?.Call is { } call)
            Answer(call);
        else if (parcel?.Job is { } job
            && _standings.GetValueOrDefault(job.Id) is { Status.Holding: Holding.Lacking } standing)
        {
            standing.Status.Holding = Holding.Loading;
            Task.Run(() => HostedJob.Unpack(job, _settings))
                .PipeTo(
                    Self, failure: error => new JobNews(job.Id, new() { Halted = error.GetBaseException().Message }));
        }
    }

    private void Answer(Formats.V1.Call call)
    {
        var standing = _standings.TryGetValue(call.Job, out var known) ? known : _standings[call.Job] = new Standing();
        standing.Unheard = TimeSpan.Zero;
        if (call.Go && standing.Status.Halted.Length == 0 && _jobs.TryGetValue(call.Job, out var job))
            _singleton?.Tell(job);
        standing.Status.Working = call.Go && call.Sweep && _cluster.SelfRoles.Contains(ClusterNode.RetailersRole);
        if (standing.Status.Working)
            Context.ChildOrNew("worker", () => Props.Create<WorkerActor>(_settings.Work)).Forward(call);

        var status = standing.Status.Clone();
        (status.Address, status.Regions, status.HostsPlatform) =
            (_cluster.SelfAddress.ToString(), _regions, _singleton is not null);
        status.Roles.Add(_cluster.SelfRoles);
        status.Members.Add(
            _cluster.State.Members.Where(member => member.Status == MemberStatus.Up)
                .Select(member => member.Address.ToString()));
        Sender.Send(new() { Status = status }, Self);
    }

    private void Update(string jobId, Action<Standing> change)
    {
        if (_standings.TryGetValue(jobId, out var standing))
            change(standing);
    }

    private void Age()
    {
        Timers.StartSingleTimer(nameof(Tick), new Tick(), TickLength);
        _region.Tell(GetCurrentRegions.Instance);
        foreach (var (jobId, standing) in _standings)
        {
            if ((standing.Unheard += TickLength) > _absence)
                End(jobId);
        }
    }

    private void End(string jobId)
    {
        _standings.Remove(jobId);
        _jobs.TryRemove(jobId, out _);
        Context.System.EventStream.Publish(new JobEnded(jobId));
    }

    private sealed class Standing
    {
        public Formats.V1.NodeStatus Status { get; } = new();

        public TimeSpan Unheard { get; set; }
    }

    private sealed record Tick;
}

/// <summary>For a node's actor: fields to set in what it says of a job.</summary>
internal sealed record JobNews(string JobId, Formats.V1.NodeStatus Change);
