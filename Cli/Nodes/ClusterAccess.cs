using System.CommandLine;
using System.Diagnostics;
using ActorMarket.Reporting;
using ActorMarket.Simulation;
using ActorMarket.Simulation.Input;

namespace ActorMarket.Cli;

/// <summary>
/// The cluster that the flags ask for, started if need be. It says where things live, and again when they move.
/// </summary>
internal sealed class ClusterAccess : IDisposable
{
    private static readonly TimeSpan Settled = TimeSpan.FromMilliseconds(700);

    private readonly LocalCluster _local = new();
    private readonly Dictionary<string, string> _shown = [];
    private Dictionary<string, string> _seen = [];
    private long _seenSince;

    public static bool IsAskedFor(ParseResult given) =>
        (given.GetValue(ClusterFlags.Nodes), given.GetValue(ClusterFlags.Cluster)) switch
        {
            (not null, not null) =>
                throw new InputException(new Location("--nodes"), "give --nodes or --cluster, not both."),
            (null, null) => false,
            _ => true,
        };

    /// <summary>Null where the flags ask for none.</summary>
    /// <param name="journal">What started nodes store in; null for work that stores nothing on them.</param>
    public async Task<ClusterTarget?> Open(ParseResult given, JournalStore? journal, CancellationToken cancellation)
    {
        if (!IsAskedFor(given))
            return null;
        if (given.GetValue(ClusterFlags.Nodes) is not { } count)
            return new ClusterTarget(given.ReadList(ClusterFlags.Cluster) ?? [""], given.Security()) { Watch = Show };

        Option[] passedOn = [Flags.LogLevel, Flags.Hocon, Flags.AllowCode];
        var arguments = passedOn.Select(given.GetResult).Where(result => result is { Implicit: false })
            .SelectMany(result => result!.Tokens.Select(token => token.Value).Prepend(result.Option.Name)).ToList();

        // The nodes share this machine's cores.
        arguments.AddRange([Flags.Threads.Name, $"{Math.Max(1, Environment.ProcessorCount / count)}"]);
        var environment = new Dictionary<string, string>();
        if (given.Read(ClusterFlags.Tls) is { } tls)
            environment[ClusterFlags.VariableOf(ClusterFlags.Tls.Name)] = tls;
        if (journal is not null)
            environment[ClusterFlags.VariableOf(ClusterFlags.Journal.Name)] = journal.Setting;

        Progress.Note($"starting {Wording.Count(count, "node")}");
        await _local.Start(count, arguments, environment, cancellation);
        return new ClusterTarget(_local.Endpoints, given.Security())
        {
            NodesExpected = _local.Living,
            Watch = nodes =>
            {
                _local.Supervise(nodes);
                Show(nodes);
            },
        };
    }

    public void Dispose()
    {
        ShowChanges();
        _local.Dispose();
    }

    // Markets and cohorts start one by one, so a placement is shown only once it has held for a moment.
    private void Show(IReadOnlyList<NodeView> nodes)
    {
        var now =
            nodes.Where(node => node.Members.Contains(node.Endpoint)).ToDictionary(node => node.Endpoint, Describe);
        if (!now.SequenceEqual(_seen))
            (_seen, _seenSince) = (now, Stopwatch.GetTimestamp());
        else if (Stopwatch.GetElapsedTime(_seenSince) > Settled
            && (_shown.Count > 0 || nodes.Any(node => node.Retailers + node.Platforms > 0 || node.PullsBatches)))
            ShowChanges();
    }

    private void ShowChanges()
    {
        foreach (var endpoint in _seen.Keys.Union(_shown.Keys).OrderBy(_local.NameOf, StringComparer.Ordinal).ToList())
        {
            var state = _seen.GetValueOrDefault(endpoint, "not answering");
            if (state == _shown.GetValueOrDefault(endpoint))
                continue;
            Progress.Note($"{_local.NameOf(endpoint)}: {_shown[endpoint] = state}");
            Serilog.Log.Information("Node {Node}: {State}", endpoint, state);
        }
    }

    private static string Describe(NodeView node) => node switch
    {
        { PullsBatches: true } => "a worker",
        { Platforms: > 0, Retailers: > 0 } => $"{Platforms(node)} and {Wording.Count(node.Retailers, "retailer")}",
        { Platforms: > 0 } => Platforms(node),
        { Retailers: > 0 } => Wording.Count(node.Retailers, "retailer"),
        _ => "up",
    };

    private static string Platforms(NodeView node) =>
        node.Platforms == 1 ? "the platform" : $"the platform's {node.Platforms:N0} actors";
}
