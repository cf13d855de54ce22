using System.Collections.Concurrent;
using System.IO.Compression;
using ActorMarket.Simulation;
using Akka.Actor;
using Akka.Serialization;
using Google.Protobuf;
using static ActorMarket.Tests.Secrets;

namespace ActorMarket.Tests;

/// <summary>Real nodes on loopback, each with a serializer that keeps a copy of every frame that reaches it.</summary>
public sealed class WirePrivacyTests : SlowTest
{
    private static readonly ConcurrentQueue<(string Role, Frame Frame)> Arrived = [];

    [Fact]
    public async Task The_platforms_node_is_sent_the_reports_and_no_true_figure()
    {
        var settings = new NodeSettings(JournalStore.Sqlite(Scratch["shared.db"]), new WireSecurity(), Port: 0)
        {
            HoconFile = Scratch.Write(
                "tap.conf", $"akka.actor.serializers.actormarket = \"{typeof(Tap).AssemblyQualifiedName}\""),
        };
        ClusterNode[] nodes =
            [new(settings with { Roles = ["platform"] }), new(settings with { Roles = ["retailers"] })];
        try
        {
            var joined = nodes.Select(node => Join(node, nodes[0].Address)).ToList();
            await Task.WhenAll(joined).WaitAsync(TimeSpan.FromMinutes(2));
            var run = await Terminal.Run(
                "run", Scratch.Write("secrets.yaml", Secrets.Scenario), "--journal", Scratch["shared.db"],
                "--cluster", string.Join(',', nodes.Select(node => $"{node.Address.Host}:{node.Address.Port}")));
            run.Succeeded();
        }
        finally
        {
            await Task.WhenAll(nodes.Select(node => node.Leave()));
        }

        Assert.Equal(ReportedFigures, SentTo("platform", ReportedFigures));
        Assert.Empty(SentTo("platform", TrueFigures));

        // The node that hosts the retailers must be told their types, which shows that the search would find them.
        Assert.Equal(TrueFigures, SentTo("retailers", TrueFigures));
    }

    private static Task Join(ClusterNode node, Address seed)
    {
        var up = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        node.OnceUp(up.SetResult);
        node.Join(seed);
        return up.Task;
    }

    private static IEnumerable<object> SentTo(string role, List<object> figures)
    {
        var joiner = new FrameJoiner();
        var envelopes = Arrived.Where(each => each.Role == role).Select(each => joiner.Add(each.Frame)).ToList();
        var found = envelopes.Where(envelope => envelope is not null).SelectMany(envelope => envelope!.Job is { } job
            ? FoundIn(Unzipped(job.Scenario), figures)
            : FoundIn(envelope.ToByteArray(), figures));
        return figures.Intersect(found);
    }

    private static string Unzipped(ByteString bytes)
    {
        using var text = new StreamReader(new GZipStream(new MemoryStream([.. bytes]), CompressionMode.Decompress));
        return text.ReadToEnd();
    }

    public sealed class Tap(ExtendedActorSystem host) : SerializerWithStringManifest(host)
    {
        private readonly ProtobufSerializer _real = new(host);

        public override int Identifier => _real.Identifier;

        public override string Manifest(object o) => _real.Manifest(o);

        public override byte[] ToBinary(object obj) => _real.ToBinary(obj);

        public override object FromBinary(byte[] bytes, string manifest)
        {
            var message = _real.FromBinary(bytes, manifest);
            if (message is Frame frame)
                Arrived.Enqueue((system.Settings.Config.GetStringList("akka.cluster.roles").Single(), frame));
            return message;
        }
    }
}
