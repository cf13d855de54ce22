using System.Net;
using ActorMarket.Simulation.Input;
using Akka.Actor;
using Akka.Actor.Setup;
using Akka.Configuration;

namespace ActorMarket.Simulation;

/// <summary>
/// The one way to start an actor system that uses the network. Beyond loopback it takes mutual TLS, or a plain waiver.
/// </summary>
/// <param name="TlsFolder">Holds the <see cref="Certificates"/>.</param>
internal sealed record WireSecurity(string? TlsFolder = null, bool Insecure = false)
{
    private const string Tcp = "akka.remote.dot-netty.tcp";

    /// <summary>From <c>host:port</c>.</summary>
    public Address AddressOf(string endpoint)
    {
        var isValid = Uri.TryCreate($"akka://{endpoint.Trim()}", UriKind.Absolute, out var uri)
            && uri.Port > 0
            && uri.AbsolutePath == "/";
        return isValid
            ? new Address(TlsFolder is null ? "akka.tcp" : "akka.ssl.tcp", Hocon.SystemName, uri!.Host, uri.Port)
            : throw new InputException(
                new Location(Phrases.Printable(endpoint)), "a node's address is HOST:PORT, such as 127.0.0.1:2552.");
    }

    /// <param name="peers">The nodes that it will call first.</param>
    public ActorSystem Start(Config config, IEnumerable<Address> peers, Setup? journal = null)
    {
        // Judged on the merged settings, so that no file can bind elsewhere unnoticed.
        var hosts = peers.Select(peer => peer.Host!).Prepend(config.GetString($"{Tcp}.hostname", ""));
        if (TlsFolder is null && !Insecure && hosts.FirstOrDefault(host => !IsLoopback(host)) is { } exposed)
        {
            throw new InputException(
                new Location(Phrases.Printable(exposed)),
                "this is not a loopback address. Make certificates with 'actormarket certs DIR' and pass --tls DIR, "
                    + "or pass --insecure-no-tls to let anyone who can reach the port read and join the cluster.");
        }

        // A TLS setup without enable-ssl admits plain text.
        var enforced = Hocon.Settings(
            ($"{Tcp}.enable-ssl", TlsFolder is not null), ("akka.remote.enabled-transports", new[] { Tcp }));
        var tls = TlsFolder is null ? null : Certificates.Load(TlsFolder);
        try
        {
            var system = Hocon.Start(enforced.WithFallback(config), tls, journal);
            var guard = system.ActorOf(Props.Create<ConnectionGuard>(), "connections");
            foreach (var topic in ConnectionGuard.Topics)
                system.EventStream.Subscribe(guard, topic);
            return system;
        }
        catch (Exception error)
        {
            // The first call only takes off the AggregateException.
            var cause = error.GetBaseException().GetBaseException();
            throw new IOException(
                $"cannot listen on {config.GetString($"{Tcp}.hostname")}:{config.GetInt($"{Tcp}.port")}: "
                    + cause.Message,
                error);
        }
    }

    public static bool IsLoopback(string host) =>
        host == "localhost" || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address));
}
