using System.Threading.Channels;
using Akka.Actor;
using Akka.Configuration;
using Holding = ActorMarket.Simulation.V1.NodeStatus.Types.Holding;
using NodeStatus = ActorMarket.Simulation.V1.NodeStatus;

namespace ActorMarket.Simulation;

/// <summary>
/// Keeps one job alive on a cluster: sends every node heartbeats, hands the job to those that lack it, and gathers
/// their answers. It is no member itself, so it has no vote in a partition and its death disturbs nothing.
/// </summary>
internal sealed class ClusterClient : IAsyncDisposable
{
    private readonly ClusterTarget _target;
    private readonly ActorSystem _system;
    private readonly IActorRef _heartbeats;

    private readonly Channel<(IActorRef, V1.Pull)> _pulls =
        Channel.CreateUnbounded<(IActorRef, V1.Pull)>();

    private volatile IReadOnlyList<NodeStatus> _nodes = [];
    private volatile string? _failure;
    private volatile bool _hasBegun;

    /// <param name="job">
    /// The run for a node, given whether it hosts retailers; null for a sweep, whose workers pull.
    /// </param>
    public ClusterClient(ClusterTarget target, string? hoconFile, string jobId, Func<bool, V1.Job>? job)
    {
        _target = target;
        var contacts = target.Contacts.Select(target.Security.AddressOf).ToArray();

        // Nodes answer over the connections that it opens, so it never listens beyond loopback. It says itself which
        // are silent.
        const string Tcp = "akka.remote.dot-netty.tcp";
        var quiet = Hocon.Settings(
            ("akka.loglevel", Serilog.Log.IsEnabled(Serilog.Events.LogEventLevel.Debug) ? "DEBUG" : "OFF"));
        Config = Hocon.Settings(
            ("akka.actor.provider", "remote"),
            ($"{Tcp}.hostname", "127.0.0.1"),
            ($"{Tcp}.public-hostname", ""),
            ($"{Tcp}.port", 0))
            .WithFallback(Hocon.Load(hoconFile, quiet, Hocon.BuiltIn("remote.conf")));
        _system = target.Security.Start(Config, contacts);
        _heartbeats = _system.ActorOf(Props.Create<HeartbeatActor>(this, contacts, jobId, job), "caller");
    }

    public static TimeSpan PullWait { get; } = TimeSpan.FromMilliseconds(100);

    public Config Config { get; }

    /// <summary>Whether the nodes have been told to start work.</summary>
    public bool HasBegun => _hasBegun;

    /// <summary>The latest status of each node that still answers.</summary>
    public IReadOnlyList<NodeStatus> Nodes => _nodes;

    public static string EndpointOf(string address) => address[(address.IndexOf('@', StringComparison.Ordinal) + 1)..];

    /// <summary>Throws if the job cannot go on.</summary>
    public void Check()
    {
        var nodes = Nodes;
        if ((_failure
            ?? nodes.Where(node => node.Halted.Length > 0)
                .Select(node => $"{node.Halted.TrimEnd('.')} (on node {EndpointOf(node.Address)})")
                .FirstOrDefault()) is { } reason)
            throw new RunHaltedException(reason);
        _target.Watch(
            [
                .. nodes.Select(node =>
                    new NodeView(
                        EndpointOf(node.Address),
                        node.HostsPlatform,
                        node.Retailers,
                        [.. node.Members.Select(EndpointOf)],
                        node.Working)),
            ]);
    }

    /// <summary>A worker's request, if one comes within <see cref="PullWait"/>.</summary>
    public async Task<(IActorRef Worker, V1.Pull Pull)?> NextPull(CancellationToken cancellation)
    {
        using var wait = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        wait.CancelAfter(PullWait);
        await ((Task)_pulls.Reader.WaitToReadAsync(wait.Token).AsTask())
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        cancellation.ThrowIfCancellationRequested();
        return _pulls.Reader.TryRead(out var pulled) ? pulled : null;
    }

    public void Send(IActorRef worker, V1.Envelope envelope) => worker.Send(envelope, _heartbeats);

    public async ValueTask DisposeAsync() => await _system.Terminate().ConfigureAwait(false);

    private sealed class HeartbeatActor : ReceiveActor, IWithTimers
    {
        private const int TicksUntilSilent = 15;
        private const int TicksBetweenJobs = 25;

        private readonly ClusterClient _client;
        private readonly Address[] _contacts;
        private readonly string _jobId;
        private readonly Func<bool, V1.Job>? _job;
        private readonly Dictionary<Address, (NodeStatus Status, long Tick)> _heard = [];
        private readonly Dictionary<Address, long> _jobSentAt = [];
        private long _tick;

        public HeartbeatActor(ClusterClient client, Address[] contacts, string jobId, Func<bool, V1.Job>? job)
        {
            (_client, _contacts, _jobId, _job) = (client, contacts, jobId, job);
            var joiner = new FrameJoiner();
            Receive<Frame>(frame => Open(joiner.Add(frame)));
            Receive<Tick>(_ => SendHeartbeats());
        }

        public ITimerScheduler Timers { get; set; } = null!;

        private string Advice =>
            $"Check that they are running at {string.Join(", ", _client._target.Contacts)}, "
                + "with the same certificates as here";

        protected override void PreStart() => SendHeartbeats();

        protected override void PreRestart(Exception reason, object message) => _client._failure = reason.Message;

        protected override void PostStop()
        {
            // Akka shuts the whole system down if a node refuses it before the TLS handshake is over.
            _client._failure ??= $"no node has answered since this command's connection failed. {Advice}";
            foreach (var node in _heard.Keys)
                NodeAt(node).Send(new() { Heartbeat = new() { Job = _jobId, Finished = true } }, Self);
        }

        private static ActorSelection NodeAt(Address node) =>
            Context.ActorSelection(new RootActorPath(node) / "user" / NodeActor.Name);

        private void Open(V1.Envelope? envelope)
        {
            if (envelope?.Pull is { } pull && pull.Job == _jobId)
                _client._pulls.Writer.TryWrite((Sender, pull));
            if (envelope?.Status is not { } status)
                return;
            var node = Address.Parse(status.Address);
            _heard[node] = (status, _tick);
            if (_job is not null
                && status.Holding == Holding.Lacking
                && _tick - _jobSentAt.GetValueOrDefault(node, -TicksBetweenJobs) >= TicksBetweenJobs)
            {
                _jobSentAt[node] = _tick;
                NodeAt(node).Send(new() { Job = _job(status.Roles.Contains(ClusterNode.RetailersRole)) }, Self);
            }
        }

        // Time is counted in ticks, each set by the last, so a pause of this process is not taken for the nodes'.
        private void SendHeartbeats()
        {
            var (heartbeat, absence) = (
                _client.Config.GetTimeSpan("actormarket.heartbeat"), _client.Config.GetTimeSpan("actormarket.absence"));
            Timers.StartSingleTimer(nameof(Tick), new Tick(), heartbeat);
            var nodes = _client._nodes =
                [.. _heard.Values.Where(heard => _tick - heard.Tick < TicksUntilSilent).Select(heard => heard.Status)];
            if ((_tick++ - _heard.Values.Select(heard => heard.Tick).DefaultIfEmpty().Max()) * heartbeat > absence)
                _client._failure = $"no node has answered for {absence.TotalSeconds:0} s. {Advice}";

            _client._hasBegun |= IsReady(nodes);
            foreach (var node in _contacts.Union(nodes.SelectMany(node => node.Members).Select(Address.Parse)))
            {
                var message = new V1.Heartbeat { Job = _jobId, Go = _client._hasBegun, Sweep = _job is null };
                NodeAt(node).Send(new() { Heartbeat = message }, Self);
            }
        }

        // Shards go to the regions that have registered, so beginning any sooner would put them all on the first.
        private bool IsReady(IReadOnlyList<NodeStatus> nodes)
        {
            var members = nodes.Where(node => node.Members.Contains(node.Address)).ToList();
            var regions = members.Count(node => node.Roles.Contains(ClusterNode.RetailersRole));
            return members.Count >= _client._target.NodesExpected()
                && (_job is null
                    || (members.All(node => node.Holding == Holding.Ready && node.Members.Count == members.Count)
                        && members.Any(node => node.Regions >= regions)));
        }

        private sealed record Tick;
    }
}
