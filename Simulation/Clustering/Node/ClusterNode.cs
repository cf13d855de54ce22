using ActorMarket.Simulation.Input;
using Akka.Actor;
using Akka.Cluster;
using Akka.Cluster.Sharding;
using Akka.Cluster.Tools.Singleton;
using Akka.Configuration;

namespace ActorMarket.Simulation;

/// <summary>How a node joins. What is null comes from the HOCON settings.</summary>
/// <param name="Journal">Without one, the node can only work on sweeps.</param>
/// <param name="Host">The name by which others reach it.</param>
/// <param name="Bind">The address to listen on, if not the same.</param>
internal sealed record NodeSettings(
    JournalStore? Journal,
    WireSecurity Security,
    string? Host = null,
    string? Bind = null,
    int? Port = null,
    string[]? Roles = null,
    string[]? Seeds = null,
    string? HoconFile = null)
{
    public LoadOptions Loading { get; init; } = new();

    /// <summary>Plays a batch of a sweep, and returns its rows end to end.</summary>
    public Func<WorkOrder, CancellationToken, double[]> Work { get; init; } =
        (_, _) => throw new NotSupportedException("this node does no sweeps");
}

/// <summary>
/// One member of a cluster: a candidate for the platform singleton, a shard region for cohorts, and a
/// <see cref="NodeActor"/> that takes jobs.
/// </summary>
internal sealed class ClusterNode
{
    public const string PlatformRole = "platform";
    public const string RetailersRole = "retailers";

    private readonly ActorSystem _system;
    private readonly Cluster _cluster;

    /// <summary>Starts listening. It joins at once if it has seeds, and else waits for <see cref="Join"/>.</summary>
    public ClusterNode(NodeSettings settings)
    {
        var config = Hocon.Settings(
                ("akka.remote.dot-netty.tcp.hostname", settings.Bind ?? settings.Host),
                ("akka.remote.dot-netty.tcp.public-hostname", settings.Host),
                ("akka.remote.dot-netty.tcp.port", settings.Port),
                ("akka.cluster.roles", settings.Roles),
                (
                    "akka.cluster.seed-nodes",
                    settings.Seeds?.Select(seed => settings.Security.AddressOf(seed).ToString())))
            .WithFallback(Hocon.Load(
                settings.HoconFile,
                Hocon.BuiltIn("node.conf"),
                Hocon.BuiltIn("remote.conf"),
                settings.Journal is null ? Config.Empty : JournalStore.AkkaConfig,
                ClusterSharding.DefaultConfig(),
                ClusterSingleton.DefaultConfig()));
        var roles = config.GetStringList("akka.cluster.roles");
        if (roles.Except([PlatformRole, RetailersRole]).FirstOrDefault() is { } unknown)
            throw new InputException(
                new Location("roles"), Phrases.Unknown("role", unknown, [PlatformRole, RetailersRole]));

        var seeds = config.GetStringList("akka.cluster.seed-nodes").Select(Address.Parse).ToList();
        HasSeeds = seeds.Count > 0;
        _system = settings.Security.Start(config, seeds, settings.Journal?.AkkaSetup);
        settings.Journal?.Prepare();
        _cluster = Cluster.Get(_system);

        // On a node without the role, this starts only a way to reach the regions of the others.
        var jobs = new HostedJobs();
        var region = ClusterSharding.Get(_system).Start(
            "cohorts",
            id => Props.Create<CohortGateway>(CohortAddress.Parse(id), jobs),
            ClusterShardingSettings.Create(_system).WithRole(RetailersRole),
            new CohortExtractor());
        var nodeActor = _system.ActorOf(Props.Create<NodeActor>(jobs, region, settings), NodeActor.Name);
        if (roles.Contains(PlatformRole))
        {
            var singleton = ClusterSingletonManagerSettings.Create(_system).WithRole(PlatformRole);
            _system.ActorOf(
                ClusterSingletonManager.Props(
                    Props.Create<PlatformSingleton>(nodeActor, region), PoisonPill.Instance, singleton),
                "platform");
        }
    }

    public Address Address => _cluster.SelfAddress;

    public bool HasSeeds { get; }

    /// <summary>Ends when the node has left, or has been dropped by the cluster.</summary>
    public Task Stopped => _system.WhenTerminated;

    public void Join(Address member) => _cluster.Join(member);

    public void OnceUp(Action action) => _cluster.RegisterOnMemberUp(action);

    /// <summary>Hands its work to the others, and stops.</summary>
    public Task Leave() => CoordinatedShutdown.Get(_system).Run(CoordinatedShutdown.ClrExitReason.Instance);

    // Shards are shared between runs, so their number stays bounded on a long-lived cluster.
    private sealed class CohortExtractor : IMessageExtractor
    {
        private const int Shards = 120;

        public string? EntityId(object message) => null;

        public object? EntityMessage(object message) => message as Frame;

        public string? ShardId(object message) => null;

        public string ShardId(string entityId, object? messageHint = null) =>
            $"{CohortAddress.Parse(entityId).Cohort % Shards}";
    }
}
