using System.Net;
using System.Net.Sockets;

namespace ActorMarket.Tests;

/// <summary>A port on loopback that leads to a server, and can be cut off as if the server were down.</summary>
internal sealed class Relay : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private CancellationTokenSource _open = new();
    private TaskCompletionSource? _released;
    private int _refused;
    private int _held;

    public Relay(string host, int port)
    {
        _listener.Start();
        _ = Accept(host, port);
    }

    public int Port => ((IPEndPoint)_listener.LocalEndpoint).Port;

    /// <summary>How many connections it has turned away since it was last cut.</summary>
    public int Refused => _refused;

    /// <summary>How many connections have had to wait for <see cref="Release"/>.</summary>
    public int Held => _held;

    public void Cut()
    {
        _refused = 0;
        _open.Cancel();
    }

    public void Mend() => _open = new CancellationTokenSource();

    /// <summary>New connections wait, as on a slow network.</summary>
    public void Hold() => _released = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);

    public void Release() => _released?.SetResult();

    public void Dispose()
    {
        _listener.Dispose();
        _open.Cancel();
        _open.Dispose();
    }

    private async Task Accept(string host, int port)
    {
        while (true)
            _ = Carry(await _listener.AcceptTcpClientAsync(), host, port, _open.Token);
    }

    private async Task Carry(TcpClient caller, string host, int port, CancellationToken cut)
    {
        using (caller)
        {
            if (cut.IsCancellationRequested)
                Interlocked.Increment(ref _refused);
            if (_released is { Task.IsCompleted: false })
            {
                Interlocked.Increment(ref _held);
                await _released.Task.WaitAsync(cut);
            }
            using var server = new TcpClient { NoDelay = caller.NoDelay = true };
            await server.ConnectAsync(host, port, cut);
            var (near, far) = (caller.GetStream(), server.GetStream());
            await Task.WhenAny(near.CopyToAsync(far, cut), far.CopyToAsync(near, cut));
        }
    }
}
