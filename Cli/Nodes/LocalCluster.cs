using System.Diagnostics;
using ActorMarket.Simulation;

namespace ActorMarket.Cli;

/// <summary>
/// Nodes as child processes, on loopback. Each says its address on standard output, is told where to join on standard
/// input, and ends when that closes, which it does however this process dies.
/// </summary>
internal sealed class LocalCluster : IDisposable
{
    public const string ChildFlag = "--child";

    private static readonly TimeSpan StartLimit = TimeSpan.FromMinutes(2);

    private readonly List<Process> _processes = [];
    private readonly HashSet<string> _wereMembers = [];
    private string[] _endpoints = [];

    public IReadOnlyList<string> Endpoints => _endpoints;

    /// <param name="environment">For the nodes. Secrets go here, as anyone can read a command line.</param>
    public async Task Start(
        int count,
        IReadOnlyList<string> arguments,
        IReadOnlyDictionary<string, string> environment,
        CancellationToken cancellation)
    {
        var start = new ProcessStartInfo(Environment.ProcessPath!)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
        };
        var isHostedByDotnet = Path.GetFileNameWithoutExtension(start.FileName) == "dotnet";
        foreach (var argument in (string[])
        [
            .. isHostedByDotnet ? [typeof(LocalCluster).Assembly.Location] : Array.Empty<string>(),
            "node",
            ChildFlag,
            "--host",
            "127.0.0.1",
            "--port",
            "0",
            .. arguments,
        ])
            start.ArgumentList.Add(argument);
        foreach (var inherited in start.Environment.Keys
            .Where(name => name.StartsWith("ACTORMARKET_", StringComparison.Ordinal))
            .ToList())
            start.Environment.Remove(inherited);
        foreach (var (name, value) in environment)
            start.Environment[name] = value;
        while (_processes.Count < count)
            _processes.Add(Process.Start(start)!);

        var said = await Task
            .WhenAll(_processes.Select(process => process.StandardOutput.ReadLineAsync(cancellation).AsTask()))
            .WaitAsync(StartLimit, cancellation);
        _endpoints =
            [.. said.Select(endpoint => endpoint ?? throw new RunHaltedException("a node ended as it started"))];
        foreach (var process in _processes)
            await process.StandardInput.WriteLineAsync(_endpoints[0]);
    }

    public string NameOf(string endpoint)
    {
        var index = Array.IndexOf(_endpoints, endpoint);
        return index < 0 ? $"node {endpoint}" : $"node {index + 1} (pid {_processes[index].Id}, {endpoint})";
    }

    /// <summary>Ends any node that the cluster has dropped: a frozen one may be holding the journal's lock.</summary>
    /// <exception cref="RunHaltedException">The cluster is gone, or cannot form.</exception>
    public void Supervise(IReadOnlyList<NodeView> nodes)
    {
        var members = nodes.SelectMany(node => node.Members).ToHashSet();
        _wereMembers.UnionWith(members);
        foreach (var (process, endpoint) in _processes.Zip(_endpoints))
        {
            if (members.Count > 0
                && _wereMembers.Contains(endpoint)
                && !members.Contains(endpoint)
                && nodes.All(node => node.Endpoint != endpoint))
                process.Kill(entireProcessTree: true);
        }
        if (_processes.All(process => process.HasExited))
            throw new RunHaltedException("every node has ended. A cluster goes on only while most of its nodes do");
    }

    /// <summary>How many are alive.</summary>
    public int Living() => _processes.Count(process => !process.HasExited);

    public void Dispose()
    {
        // All that matters is in the journal, so there is nothing to shut down gently.
        foreach (var process in _processes)
            process.Kill(entireProcessTree: true);
        foreach (var process in _processes)
        {
            process.WaitForExit();
            process.Dispose();
        }
    }
}
