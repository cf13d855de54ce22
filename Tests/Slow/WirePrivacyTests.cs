using System.Collections.Concurrent;
using System.IO.Compression;
using ActorMarket.Simulation;
using Akka.Actor;
using Akka.Serialization;
using Google.Protobuf;
using static ActorMarket.Tests.Secrets;
using V1 = ActorMarket.Simulation.V1;

namespace ActorMarket.Tests;

/// <summary>Real nodes on loopback, each with a serializer that keeps a copy of every frame that reaches it.</summary>
public sealed class WirePrivacyTests : SlowTest
{
    private static readonly ConcurrentQueue<(Address Node, Frame Frame)> Arrived = [];

    [Fact]
    public async Task The_platforms_node_is_sent_no_true_figure_and_each_other_only_those_of_its_own_retailers()
    {
        var settings = new NodeSettings(JournalStore.Sqlite(Scratch["shared.db"]), new WireSecurity(), Port: 0)
        {
            HoconFile = Scratch.Write(
                "tap.conf", $"akka.actor.serializers.actormarket = \"{typeof(Tap).AssemblyQualifiedName}\""),
        };
        var nodes = Array.ConvertAll(
            ["platform", "retailers", "retailers"], role => new ClusterNode(settings with { Roles = [role] }));
        try
        {
            await Task.WhenAll(nodes.Select(node => node.JoinSibling(nodes[0].Address)));
            var run = await Terminal.Run(
                "run", Scratch.Write("secrets.yaml", Secrets.Scenario), "--journal", Scratch["shared.db"],
                "--cluster", string.Join(',', nodes.Select(node => node.Address.Endpoint())));
            run.Succeeded();
        }
        finally
        {
            await Task.WhenAll(nodes.Select(node => node.Leave()));
        }

        Assert.Equal(ReportedFigures, SentTo(nodes[0], ReportedFigures));
        Assert.Empty(SentTo(nodes[0], TrueFigures));
        foreach (var node in nodes[1..])
        {
            // A node hosts the retailers whose invitations it is sent.
            var invited = Envelopes(node).SelectMany(envelope => envelope.MessageBatch?.Messages ?? [])
                .Select(message => message.Position)
                .Distinct()
                .Order()
                .ToList();
            Assert.InRange(invited.Count, 1, 2);
            Assert.Equal(invited.SelectMany(own => TrueFigures.Chunk(3).ElementAt(own)), SentTo(node, TrueFigures));
            Assert.Equal(
                invited.SelectMany(own => ReportedFigures.Chunk(3).ElementAt(own)), SentTo(node, ReportedFigures));
        }
    }

    private static List<V1.Envelope> Envelopes(ClusterNode node)
    {
        var joiner = new FrameJoiner();
        var frames = Arrived.Where(each => each.Node == node.Address);
        return [.. frames.Select(each => joiner.Add(each.Frame)).OfType<V1.Envelope>()];
    }

    private static IEnumerable<object> SentTo(ClusterNode node, List<object> figures) =>
        figures.Intersect(Envelopes(node).SelectMany(envelope => FoundIn(envelope.ToByteArray(), figures)
            .Concat(envelope.Job is { } job ? FoundIn(Unzipped(job.Scenario), figures) : [])
            .Concat(FoundIn(StrategiesIn(envelope), figures))));

    private static string StrategiesIn(V1.Envelope envelope) => string.Concat(
        (envelope.Job?.Retailers ?? envelope.CohortTypes?.Members ?? [])
            .SelectMany(retailer => retailer.Values, (_, value) => value.Yaml));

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
                Arrived.Enqueue((system.Provider.DefaultAddress, frame));
            return message;
        }
    }
}
