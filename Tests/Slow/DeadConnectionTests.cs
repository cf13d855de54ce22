using System.Net;
using System.Net.Sockets;

namespace ActorMarket.Tests;

public sealed class DeadConnectionTests : SlowTest
{
    private volatile bool _isSilent;

    [Fact]
    public async Task Nodes_replace_a_connection_that_goes_silent_and_both_stay()
    {
        // The first node is known by the address of a relay, which the second dials.
        using var relay = new TcpListener(IPAddress.Loopback, 0);
        relay.Start();
        var (relayPort, port) = (((IPEndPoint)relay.LocalEndpoint).Port, FreePort());
        string[] journal = ["--journal", Scratch["shared.db"]];
        var behindRelay = Scratch.Write("relay.conf", $"akka.remote.dot-netty.tcp.public-port = {relayPort}");
        var first = await StartMember(["node", "--port", $"{port}", "--hocon", behindRelay, .. journal]);
        var joining = StartMember(["node", "--port", "0", "--seeds", $"127.0.0.1:{relayPort}", .. journal]);
        var doomed = Carry(await relay.AcceptTcpClientAsync(), port, () => _isSilent);
        _ = CarryTheRest(relay, port);
        var second = await joining;

        _isSilent = true;
        await second.Until(() => doomed.IsCompleted, "the silent connection to be closed");

        var run = await Terminal.Run(
            ["run", LongRun, "--cluster", $"127.0.0.1:{relayPort}", "--json", "--out", Folder, .. journal]);
        await AssertUndisturbed(run, journal);
        Assert.All([first, second], node => Assert.False(node.Process.HasExited, node.ErrorsSoFar));
    }

    private static async Task CarryTheRest(TcpListener relay, int port)
    {
        while (true)
            _ = Carry(await relay.AcceptTcpClientAsync(), port, () => false);
    }

    // Ends when either side hangs up.
    private static async Task Carry(TcpClient caller, int port, Func<bool> isSilent)
    {
        using (caller)
        {
            using var node = new TcpClient();
            await node.ConnectAsync(IPAddress.Loopback, port);
            await Task.WhenAny(Pump(caller.GetStream(), node.GetStream()), Pump(node.GetStream(), caller.GetStream()));
        }

        async Task Pump(Stream from, Stream to)
        {
            var block = new byte[1 << 16];
            for (int read; (read = await from.ReadAsync(block)) > 0;)
                await to.WriteAsync(block.AsMemory(0, isSilent() ? 0 : read));
        }
    }
}
