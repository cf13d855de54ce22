using System.Runtime.Serialization;
using ActorMarket.Platform;
using ActorMarket.Retailers;
using ActorMarket.Simulation;
using ActorMarket.Simulation.Input;
using V1 = ActorMarket.Simulation.V1;

namespace ActorMarket.Tests;

/// <summary>
/// Every message and event also makes the round trip, thousands of times, in <see cref="FaultSimulationTests"/>.
/// </summary>
public sealed class FormatTests : ActorTest
{
    [Theory]
    [InlineData(typeof(V1.Filing.Types.Absence), typeof(Absence))]
    [InlineData(typeof(V1.Violation.Types.Kind), typeof(ViolationKind))]
    [InlineData(typeof(V1.StatementLine.Types.Item), typeof(LedgerItem))]
    [InlineData(typeof(V1.Message.Types.Refusal), typeof(Refusal))]
    public void Enums_are_numbered_as_the_schemas_number_them(Type schema, Type domain) =>
        Assert.All(Enum.GetValues(schema).Cast<Enum>(), member =>
            Assert.Equal(member.ToString(), Enum.GetName(domain, Convert.ToInt32(member, provider: null))));

    [Theory]
    [InlineData(0, 0)]
    [InlineData(4, 0)]
    [InlineData(0, 7)]
    public void A_stored_statement_whose_lines_are_repeated_or_out_of_place_is_refused(int first, int second)
    {
        var statement =
            TradeCodec.Encode(Markets.Clear(Markets.Parse(Markets.TwoShops).Scenario).Retailers[0].Result.Statement);
        (statement.Lines[0].Item, statement.Lines[1].Item) =
            ((V1.StatementLine.Types.Item)first, (V1.StatementLine.Types.Item)second);
        Assert.Throws<InvalidDataException>(() => TradeCodec.Decode(statement));
    }

    [Fact]
    public void A_hubs_contract_with_50000_lanes_crosses_in_frames_that_fit()
    {
        var lanes = Enumerable.Range(0, 50_000).Select(i =>
            new Delivery(new RetailerId($"a store with a long name {i}"), new Units(i), Money.Of(i), Money.Of(1)));
        var batch = new RetailerMessages(
            [
                new ContractIssued(
                    RoundNumber.First,
                    To: 0,
                    new Contract([.. lanes], [], Money.Of(-5)),
                    Audited: true),
            ]);
        var serializer = Sys.Serialization.FindSerializerForType(typeof(Frame));
        var sent = Frame.Cut(MessageCodec.Encode(batch)).Select(serializer.ToBinary).ToList();
        Assert.True(sent.Count > 10);
        Assert.All(
            sent,
            bytes => Assert.InRange(
                bytes.Length,
                1,
                Hocon.BuiltIn("remote.conf").GetByteSize("akka.remote.dot-netty.tcp.maximum-frame-size")!.Value
                    - 10_000));

        var joiner = new FrameJoiner();
        Assert.Empty(Arrivals(sent.Where((_, i) => i != 3)));
        Assert.Equal(batch, MessageCodec.ForRetailers(Assert.Single(Arrivals(sent)).MessageBatch));

        List<V1.Envelope> Arrivals(IEnumerable<byte[]> frames) =>
            [
                .. frames
                    .Select(bytes =>
                        joiner.Add((Frame)Sys.Serialization.Deserialize(bytes, serializer.Identifier, Frame.Manifest)))
                    .OfType<V1.Envelope>(),
            ];
    }

    [Fact]
    public void The_widest_values_are_stored_exactly()
    {
        object[] records =
        [
            new MarketCleared(
                new RoundNumber(int.MaxValue),
                new Clearing(
                    new WeightedMoney(Int128.MaxValue - 1), new Money(long.MinValue), [], [new Money(long.MaxValue)])),
            new DeadlinePassed(RoundNumber.First),
            new Memories([(new RetailerId("Zoë"), new StrategyMemory(RoundNumber.First, [double.Epsilon, -0.1]))]),
        ];
        Assert.All(records, record =>
            Assert.Equal(record, JournalCodec.Decode(JournalCodec.Encode(record), JournalCodec.Manifest)));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void A_peer_cannot_name_the_type_to_build(int serializer) => Assert.Contains(
        "by type name is off",
        Assert
            .Throws<SerializationException>(() =>
                Sys.Serialization.Deserialize("{}"u8.ToArray(), serializer, "System.Text.StringBuilder"))
            .GetBaseException().Message);

    [Fact]
    public void A_true_type_cannot_be_serialised() =>
        Assert.Throws<SerializationException>(() =>
            Sys.Serialization.Serialize(new RetailerType(Units.Zero, Money.Zero, Money.Zero)));

    [Fact]
    public void A_submitted_scenario_cannot_name_a_nodes_files() => Assert.Contains(
        "cannot name a file here",
        Assert.Throws<InputException>(() =>
            Markets.Parse("{retailers: stores.csv}", new LoadOptions { MayReadFiles = false })).Message);
}
