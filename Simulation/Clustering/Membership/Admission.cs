using Akka.Actor;
using Akka.Cluster;
using Akka.Remote;
using Journal = ActorMarket.Simulation.V1.NodeStatus.Types.Journal;
using NodeStatus = ActorMarket.Simulation.V1.NodeStatus;

namespace ActorMarket.Simulation;

/// <summary>
/// How a node comes to be a member. Akka.NET's own seed-node process compares nothing, and founds a cluster whenever
/// the other seeds are slow to answer.
/// </summary>
/// <param name="seeds">Only the first may found a cluster. With none, this node may.</param>
/// <param name="onLease">Told of the cluster's lease, before the node joins.</param>
internal sealed class Admission(
    ActorSystem system, JournalStore? journal, IReadOnlyList<Address> seeds, Action<ClusterLease> onLease)
{
    private const int TriesBetweenWarnings = 30;

    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(500);

    private readonly Cluster _cluster = Cluster.Get(system);
    private readonly HashSet<Address> _contacts = [.. seeds];
    private readonly string _idIfFounded = Guid.NewGuid().ToString("N");

    private Address Self => _cluster.SelfAddress;

    /// <summary>Why a node may not join these members, or null.</summary>
    public static string? Refusal(IEnumerable<NodeStatus> members, string release, JournalStore? journal) => members
        .Select(member => Release.Mismatch(member.Address.Endpoint(), member.Release, "this node", release)
            ?? (member.Journal == Journal.Other
                ? $"{member.Address.Endpoint()} has another journal than this node's ({journal}). "
                    + "Give every node the same --journal"
                : null))
        .FirstOrDefault(reason => reason is not null);

    /// <summary>Returns once the node is up, however long that takes.</summary>
    /// <exception cref="InvalidOperationException">It is refused, or dropped while it joins.</exception>
    public async Task Join(CancellationToken cancellation)
    {
        var up = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        _cluster.RegisterOnMemberUp(() => up.TrySetResult());
        var dropped = new TaskCompletionSource();
        system.EventStream.Subscribe(
            system.ActorOf(Props.Create<QuarantineListener>(dropped)), typeof(ThisActorSystemQuarantinedEvent));
        var nonce = journal?.WriteNonce(Self.ToString()) ?? "";
        for (var tries = 1; !up.Task.IsCompleted; tries++)
        {
            if (dropped.Task.IsCompleted)
                throw new InvalidOperationException(
                    $"node {Self.Endpoint()} was dropped while it joined, and has stopped. Start it again to rejoin.");
            var isAccepted = _cluster.State.Members.Any(member => member.Address == Self);
            var hindrance = isAccepted ? null : await TryOnce(nonce, cancellation).ConfigureAwait(false);
            if (hindrance is not null && tries % TriesBetweenWarnings == 3)
                Serilog.Log.Warning("Still waiting to join: {Hindrance:l}", hindrance);
            await up.Task.WaitAsync(Pause, cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            cancellation.ThrowIfCancellationRequested();
        }
        journal?.DeleteNonce(Self.ToString());
    }

    // Returns what stands in the way, if anything does.
    private async Task<string?> TryOnce(string nonce, CancellationToken cancellation)
    {
        var config = system.Settings.Config;
        var others = _contacts.Except([Self]).ToList();
        var answers = await Survey
            .Of(system, others, nonce, config.GetTimeSpan("akka.cluster.seed-node-timeout"), cancellation)
            .ConfigureAwait(false);
        var members = answers.FindAll(node => node.IsMember() && node.Address != Self.ToString());
        if (Refusal(members, Release.Of(config), journal) is { } reason)
            throw new InvalidOperationException($"this node may not join the cluster: {reason}.");
        if (journal is not null && members.Find(member => member.Journal == Journal.Unknown) is { } unsure)
            return $"{unsure.Address.Endpoint()} cannot read its journal";
        if (members is [var first, ..])
        {
            onLease(new ClusterLease(first.LeaseName, first.ClusterId));
            _cluster.Join(Address.Parse(first.Address));
            return null;
        }
        return seeds.Count == 0 || seeds[0] == Self
            ? TryToFound()
            : $"no member answers at {string.Join(", ", others.Select(seed => seed.Endpoint()))}. "
                + "Check that the first seed is running, with the same certificates as here";
    }

    private string? TryToFound()
    {
        var lease = new ClusterLease(LeaseName(), _idIfFounded);
        if (journal is not null && !lease.TryHold(journal, Self.ToString()))
        {
            if (lease.Holder(journal) is { } holder)
                _contacts.Add(Address.Parse(holder));
            return "the journal shows that this node's cluster was alive moments ago, but no member answers";
        }
        onLease(lease);
        _cluster.Join(Self);
        return null;
    }

    // The same whichever seed comes first. A loopback address names a different node on each machine.
    private string LeaseName()
    {
        var least = seeds.DefaultIfEmpty(Self).MinBy(seed => seed.Endpoint(), StringComparer.Ordinal)!;
        return (WireSecurity.IsLoopback(least.Host!) ? $"{Environment.MachineName}/" : "") + least.Endpoint();
    }

    // A member shuts out a node that it has dropped, for as long as that process lives.
    private sealed class QuarantineListener : ReceiveActor
    {
        public QuarantineListener(TaskCompletionSource dropped) =>
            Receive<ThisActorSystemQuarantinedEvent>(_ => dropped.TrySetResult());
    }
}
