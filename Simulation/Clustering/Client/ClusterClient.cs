using ActorMarket.Simulation.Formats;
using ActorMarket.Simulation.Hosting;
using Akka.Actor;
using Akka.Configuration;
using Holding = ActorMarket.Simulation.Formats.V1.NodeStatus.Types.Holding;
using NodeStatus = ActorMarket.Simulation.Formats.V1.NodeStatus;

namespace ActorMarket.Simulation.Clustering;

/// <summary>
/// Keeps one job alive on a cluster: calls on every node in turn, hands the job to those that lack it, and gathers
/// their answers. It is no member itself, so it has no vote in a partition and its death disturbs nothing.
/// </summary>
internal sealed class ClusterClient : IAsyncDisposable
{
    private const int BeatsUntilSilent = 15;
    private const int BeatsBetweenJobs = 25;

    private readonly ClusterTarget _target;
    private readonly string _jobId;
    private readonly Func<bool, Formats.V1.Job> _job;
    private readonly ActorSystem _system;
    private readonly Observer _observer;
    private readonly FrameJoiner _joiner = new();
    private readonly Address[] _contacts;
    private readonly Dictionary<Address, (NodeStatus Status, long Beat)> _heard = [];
    private readonly Dictionary<Address, long> _jobSentAt = [];
    private readonly CancellationTokenSource _stop = new();
    private readonly Task _beating;
    private volatile IReadOnlyList<NodeStatus> _nodes = [];

    /// <param name="job">The job for a node, given whether it hosts retailers.</param>
    public ClusterClient(ClusterTarget target, string? hoconFile, string jobId, Func<bool, Formats.V1.Job> job)
    {
        (_target, _jobId, _job) = (target, jobId, job);
        _contacts = [.. target.Contacts.Select(target.Security.AddressOf)];

        // Nodes answer over the connections that it opens, so it never needs to listen beyond loopback.
        Config = Hocon.Settings(("akka.actor.provider", "remote"), ("akka.remote.dot-netty.tcp.hostname", "127.0.0.1"), ("akka.remote.dot-netty.tcp.public-hostname", ""), ("akka.remote.dot-netty.tcp.port", 0))
            .WithFallback(Hocon.Load(hoconFile, Hocon.Settings(("akka.loglevel", Serilog.Log.IsEnabled(Serilog.Events.LogEventLevel.Debug) ? "DEBUG" : "OFF")), Hocon.BuiltIn("remote.conf")));
        _system = target.Security.Start(Config, _contacts);
        _observer = new Observer(_system);
        _beating = Task.Run(Beat);
    }

    public Config Config { get; }

    /// <summary>Whether the nodes have been told to start work.</summary>
    public bool HasBegun { get; private set; }

    /// <summary>The latest word from each node that still answers.</summary>
    public IReadOnlyList<NodeStatus> Nodes => _nodes;

    public static string EndpointOf(string address) => address[(address.IndexOf('@', StringComparison.Ordinal) + 1)..];

    /// <summary>Throws if the job cannot go on.</summary>
    public void Check()
    {
        if (_beating.IsFaulted)
            _beating.GetAwaiter().GetResult();
        var nodes = Nodes;
        if (nodes.FirstOrDefault(node => node.Halted.Length > 0) is { } halted)
            throw new RunHaltedException($"{halted.Halted.TrimEnd('.')} (on node {EndpointOf(halted.Address)})");
        _target.Watch([.. nodes.Select(node => new NodeView(EndpointOf(node.Address), node.HostsPlatform, node.Retailers, [.. node.Members.Select(EndpointOf)]))]);
    }

    public async ValueTask DisposeAsync()
    {
        await _stop.CancelAsync().ConfigureAwait(false);
        await _beating.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        foreach (var node in _heard.Keys)
            Door(node).Send(new() { Call = new() { Job = _jobId, Finished = true } }, _observer.Address);
        await _system.Terminate().ConfigureAwait(false);
        _stop.Dispose();
    }

    private async Task Beat()
    {
        var (heartbeat, absence) = (Config.GetTimeSpan("actormarket.heartbeat"), Config.GetTimeSpan("actormarket.absence"));
        using var timer = new PeriodicTimer(heartbeat);
        for (long beat = 0, lastHeard = 0; ; beat++)
        {
            Listen(beat);
            lastHeard = Nodes.Count > 0 ? beat : lastHeard;
            if ((beat - lastHeard) * heartbeat > absence)
                throw new RunHaltedException($"no node has answered for {absence.TotalSeconds:0} s. Are they running at {string.Join(", ", _target.Contacts)}, with the same certificates as here?");

            HasBegun |= IsReady();
            foreach (var node in _contacts.Union(Nodes.SelectMany(node => node.Members).Select(Address.Parse)))
                Door(node).Send(new() { Call = new() { Job = _jobId, Go = HasBegun } }, _observer.Address);
            await timer.WaitForNextTickAsync(_stop.Token).ConfigureAwait(false);
        }
    }

    private void Listen(long beat)
    {
        while (_observer.Inbox.TryRead(out var message))
        {
            if (message is not Frame frame || _joiner.Add(frame)?.Status is not { } status)
                continue;
            var node = Address.Parse(status.Address);
            _heard[node] = (status, beat);
            if (status.Holding == Holding.Lacking && beat - _jobSentAt.GetValueOrDefault(node, -BeatsBetweenJobs) >= BeatsBetweenJobs)
            {
                _jobSentAt[node] = beat;
                Door(node).Send(new() { Job = _job(status.Roles.Contains(ClusterNode.RetailersRole)) }, _observer.Address);
            }
        }
        _nodes = [.. _heard.Values.Where(heard => beat - heard.Beat < BeatsUntilSilent).Select(heard => heard.Status)];
    }

    // Shards go to the regions that have registered, so beginning any sooner would put them all on the first.
    private bool IsReady()
    {
        var members = Nodes.Where(node => node.Members.Contains(node.Address)).ToList();
        var regions = members.Count(node => node.Roles.Contains(ClusterNode.RetailersRole));
        return members.Count >= _target.NodesExpected()
            && members.All(node => node.Holding == Holding.Ready && node.Members.Count == members.Count)
            && members.Any(node => node.Regions >= regions);
    }

    private ActorSelection Door(Address node) => _system.ActorSelection(new RootActorPath(node) / "user" / NodeActor.Name);
}
