using System.CommandLine;
using System.Runtime.InteropServices;
using ActorMarket.Lab;
using ActorMarket.Simulation;

namespace ActorMarket.Cli;

internal sealed class NodeCommand : Verb
{
    private readonly Option<string?> _bind =
        ClusterFlags.Setting("--bind", "ADDRESS", "The address to listen on, if not --host.");

    private readonly Option<string?> _seeds = ClusterFlags.Setting(
        "--seeds", "HOST:PORT,…", "Nodes to join, the same list on every node. With none, it starts a cluster.");

    private readonly Option<string?> _roles =
        ClusterFlags.Setting("--roles", "platform,retailers", "What it may host; both by default.");

    private readonly Option<bool> _child = new(LocalCluster.ChildFlag) { Hidden = true };

    public NodeCommand() : base(
        "node",
        "Be one node of a cluster, until stopped.",
        "node --port 2552 --journal cluster.db",
        "node --host node2 --seeds node1:2552,node2:2552 --tls certs")
    {
        Takes(
            ClusterFlags.Host,
            _bind,
            ClusterFlags.Port,
            _seeds,
            _roles,
            ClusterFlags.Journal,
            ClusterFlags.Tls,
            ClusterFlags.Insecure,
            Flags.Hocon,
            Flags.AllowCode,
            Flags.Threads,
            _child);
    }

    protected override async Task Execute(ParseResult given, CancellationToken cancellation)
    {
        var isChild = given.GetValue(_child);
        if (isChild)
            Logging.HushUnlessAsked();

        // Ctrl-C reaches the parent and every child, so nobody is left to hand over to.
        using var onCtrlC = isChild ? PosixSignalRegistration.Create(PosixSignal.SIGINT, _ => EndAtOnce()) : null;
        var seedFromParent = isChild ? FollowParent() : null;
        var settings = new NodeSettings(
            given.JournalStore(),
            given.Security(),
            given.Read(ClusterFlags.Host),
            given.Read(_bind),
            Flags.PortNumber(given.Read(ClusterFlags.Port)),
            given.ReadList(_roles),
            isChild ? [] : given.ReadList(_seeds),
            given.GetValue(Flags.Hocon))
        {
            Loading = given.Loading(),
            Work = (order, logger, stop) => Replication.Run(
                order.Scenario,
                order.First,
                order.Count,
                order.Format,
                given.Loading(),
                new StudyControl
                {
                    Threads = given.GetValue(Flags.Threads) ?? Environment.ProcessorCount,
                    Cancellation = stop,
                    Logger = logger,
                }),
        };
        var node = new ClusterNode(settings);
        var endpoint = node.Address.Endpoint();
        Screen.Line(isChild ? endpoint : $"listening on {endpoint}");
        if (!isChild)
            Logging.AsAService();
        try
        {
            if (seedFromParent is not null)
                _ = node.JoinSibling(settings.Security.AddressOf(await seedFromParent.WaitAsync(cancellation)));
            else
                await Join(node, cancellation);
            await node.Serve(cancellation);
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            // Being stopped is how a node's work ends.
        }
        finally
        {
            await node.Leave();
        }
    }

    private static async Task Join(ClusterNode node, CancellationToken cancellation)
    {
        await node.Join(cancellation);
        Progress.Note($"{Logging.Timestamp}{node.Address.Endpoint()} is a member of the cluster");
    }

    private static void EndAtOnce() => System.Diagnostics.Process.GetCurrentProcess().Kill();

    // The parent writes where to join. When its pipe closes, this node ends at once.
    private static Task<string> FollowParent()
    {
        var seed = new TaskCompletionSource<string>(TaskCreationOptions.RunContinuationsAsynchronously);
        new Thread(() =>
        {
            using var input = new StreamReader(Console.OpenStandardInput());
            while (input.ReadLine() is { } line)
                seed.TrySetResult(line);
            EndAtOnce();
        })
        { IsBackground = true }.Start();
        return seed.Task;
    }
}
