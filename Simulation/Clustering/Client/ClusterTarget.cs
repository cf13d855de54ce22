namespace ActorMarket.Simulation;

/// <summary>A cluster to submit work to.</summary>
/// <param name="Contacts">Some of its nodes, as <c>host:port</c>. They tell of the rest.</param>
internal sealed record ClusterTarget(IReadOnlyList<string> Contacts, WireSecurity Security)
{
    /// <summary>The work begins once this many nodes can take a share.</summary>
    public Func<int> NodesExpected { get; init; } = () => 1;

    /// <summary>Told every so often which nodes answer. It may throw to stop the work.</summary>
    public Action<IReadOnlyList<NodeView>> Watch { get; init; } = _ => { };
}

/// <summary>A node that answers, and what lives on it.</summary>
/// <param name="Members">Those that it holds to be in the cluster.</param>
internal sealed record NodeView(
    string Endpoint, bool HostsPlatform, int Retailers, ValueArray<string> Members, bool PullsBatches);
