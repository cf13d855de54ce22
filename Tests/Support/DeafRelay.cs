using System.Buffers.Binary;
using System.Net;
using System.Net.Sockets;

namespace ActorMarket.Tests;

/// <summary>
/// A port on loopback that leads to a node. Its first connection carries Akka's handshake and heartbeats, and no
/// message.
/// </summary>
internal sealed class DeafRelay : IDisposable
{
    private const int LongestHeartbeat = 16;

    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private int _dropped;

    public DeafRelay(int nodePort)
    {
        _listener.Start();
        _ = Accept(nodePort);
    }

    public int Port => ((IPEndPoint)_listener.LocalEndpoint).Port;

    public int Dropped => _dropped;

    public void Dispose() => _listener.Dispose();

    private async Task Accept(int nodePort)
    {
        for (var isFirst = true; ; isFirst = false)
            _ = Carry(await _listener.AcceptTcpClientAsync(), nodePort, isFirst);
    }

    private async Task Carry(TcpClient caller, int nodePort, bool isDeaf)
    {
        using (caller)
        {
            using var node = new TcpClient();
            await node.ConnectAsync(IPAddress.Loopback, nodePort);
            var (near, far) = (caller.GetStream(), node.GetStream());
            await Task.WhenAny(isDeaf ? WithoutMessages(near, far) : near.CopyToAsync(far), far.CopyToAsync(near));
        }
    }

    private async Task WithoutMessages(NetworkStream from, NetworkStream to)
    {
        var length = new byte[sizeof(int)];
        for (var isHandshake = true; ; isHandshake = false)
        {
            await from.ReadExactlyAsync(length);
            var frame = new byte[BinaryPrimitives.ReadInt32LittleEndian(length)];
            await from.ReadExactlyAsync(frame);
            if (isHandshake || frame.Length <= LongestHeartbeat)
                await to.WriteAsync((byte[])[.. length, .. frame]);
            else
                _dropped++;
        }
    }
}
