using System.Net;
using System.Net.NetworkInformation;
using System.Net.Sockets;
using System.Security.Cryptography.X509Certificates;

namespace ActorMarket.Live;

/// <summary>Where a server listens.</summary>
/// <param name="Port">Null or 0 for the one that the room had before, or else any that is free.</param>
/// <param name="HostName">What links call this machine; by default its address.</param>
/// <param name="Certificates">The server's own first, and then its chain. Empty for plain HTTP.</param>
internal sealed record Listener(IPAddress Address, int? Port, string? HostName, X509Certificate2Collection Certificates)
{
    private const int UsualPort = 8080;

    /// <summary>Where a proxy publishes the server, ending in a slash. The proxy strips its path.</summary>
    public Uri? PublicUrl { get; init; }

    /// <summary>The only senders whose forwarded headers are believed.</summary>
    public IReadOnlyList<IPNetwork> Proxies { get; init; } = [];

    public bool IsReachableByOthers => !IPAddress.IsLoopback(Address) || PublicUrl is not null;

    public bool IsExposedInPlainText => !IPAddress.IsLoopback(Address) && Certificates.Count == 0;

    /// <summary>Those to try, in order. Zero is any.</summary>
    public int[] Ports(int earlier) => Port switch
    {
        > 0 => [Port.Value],

        // A proxy knows one port, and would not follow the server to another.
        null when PublicUrl is not null => [earlier > 0 ? earlier : UsualPort],
        _ when earlier > 0 => [earlier, 0],
        0 => [0],
        _ => [UsualPort, 0],
    };

    public Uri RootAt(int port) => PublicUrl
        ?? new UriBuilder(Certificates.Count == 0 ? "http" : "https", HostName ?? Reachable().ToString(), port).Uri;

    // Nobody can be sent to 0.0.0.0. The interface with a gateway is most likely the room's.
    private IPAddress Reachable()
    {
        if (!Address.Equals(IPAddress.Any) && !Address.Equals(IPAddress.IPv6Any))
            return Address;
        return NetworkInterface.GetAllNetworkInterfaces()
            .Where(each => each.OperationalStatus == OperationalStatus.Up)
            .Select(each => each.GetIPProperties())
            .OrderByDescending(each => each.GatewayAddresses.Count > 0)
            .SelectMany(each => each.UnicastAddresses.Select(own => own.Address))
            .FirstOrDefault(
                own => own.AddressFamily == AddressFamily.InterNetwork && !IPAddress.IsLoopback(own),
                IPAddress.Loopback);
    }
}
