using ActorMarket.Simulation;
using Akka.Actor;
using Akka.Remote;

namespace ActorMarket.Tests;

/// <summary>A node restarts while a survivor's call to its old self is under way. A relay holds that call back.</summary>
public sealed class CrossedCallTests : SlowTest, IAsyncLifetime
{
    private const string Tcp = "akka.remote.dot-netty.tcp";

    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);
    private static readonly TimeSpan Retry = TimeSpan.FromMilliseconds(200);

    private readonly List<ActorSystem> _systems = [];

    public Task InitializeAsync() => Task.CompletedTask;

    public Task DisposeAsync() => Task.WhenAll(_systems.Select(system => system.Terminate()));

    [Fact]
    public Task They_reach_each_other_when_the_new_node_calls_first() =>
        Restart((survivor, _, restarted) => AssertReaches(restarted, survivor));

    [Fact]
    public Task They_reach_each_other_when_the_old_node_is_dropped_first() => Restart((survivor, old, _) =>
        Await<DisassociatedEvent>(
            survivor, () => Remoting(survivor).Quarantine(Remoting(old).DefaultAddress, AddressUidExtension.Uid(old))));

    private async Task Restart(Func<ActorSystem, ActorSystem, ActorSystem, Task> whileTheCallIsHeld)
    {
        var port = FreePort();
        using var relay = new Relay("127.0.0.1", port);
        var (survivor, old) = (StartSystem(), StartSystem(port, relay.Port));
        await AssertReaches(survivor, old);

        await Await<DisassociatedEvent>(survivor, relay.Cut);
        await old.Terminate();
        relay.Hold();
        relay.Mend();
        await Eventually(async () => !await Reaches(survivor, old) && relay.Held > 0);

        var restarted = StartSystem(port, relay.Port);
        await whileTheCallIsHeld(survivor, old, restarted);
        await Await<AssociatedEvent>(restarted, relay.Release);

        await AssertReaches(restarted, survivor);
        await AssertReaches(survivor, restarted);
    }

    private ActorSystem StartSystem(int port = 0, int? knownAs = null)
    {
        var settings = Hocon.Settings(
            ($"{Tcp}.port", port), ($"{Tcp}.public-port", knownAs), ($"{Tcp}.connection-timeout", "60s"));
        _systems.Add(new WireSecurity().Start(Hocon.Load(null, settings, Hocon.BuiltIn("remote.conf")), []));
        return _systems[^1];
    }

    private static IRemoteActorRefProvider Remoting(ActorSystem system) =>
        (IRemoteActorRefProvider)((ExtendedActorSystem)system).Provider;

    private static async Task Await<TEvent>(ActorSystem system, Action cause)
    {
        using var inbox = Inbox.Create(system);
        system.EventStream.Subscribe(inbox.Receiver, typeof(TEvent));
        cause();
        Assert.IsType<TEvent>(await inbox.ReceiveAsync(Patience));
    }

    private static Task AssertReaches(ActorSystem from, ActorSystem to) => Eventually(() => Reaches(from, to));

    private static async Task<bool> Reaches(ActorSystem from, ActorSystem to)
    {
        Task answer = from.ActorSelection(new RootActorPath(Remoting(to).DefaultAddress) / "user").ResolveOne(Retry);
        await answer.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return answer.IsCompletedSuccessfully;
    }

    private static async Task Eventually(Func<Task<bool>> condition)
    {
        using var limit = new CancellationTokenSource(Patience);
        while (!await condition())
            Assert.False(limit.IsCancellationRequested, "The connection carries no message.");
    }
}
