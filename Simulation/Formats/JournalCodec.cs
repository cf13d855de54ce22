using System.Buffers.Binary;
using System.Security.Cryptography;
using ActorMarket.Platform;
using Google.Protobuf;

namespace ActorMarket.Simulation;

/// <summary>To and from <c>journal.proto</c>.</summary>
internal static class JournalCodec
{
    public const string Manifest = "record.v1";

    /// <param name="stored">A <see cref="RoundEvent"/> or <see cref="Memories"/>.</param>
    public static byte[] Encode(object stored)
    {
        var record = (stored is Memories memories
            ? new V1.Record { Memories = MemoryCodec.Encode(memories) }
            : Encode((RoundEvent)stored)).ToByteString();
        return new V1.Checked { Record = record, Checksum = Checksum(record) }.ToByteArray();
    }

    /// <exception cref="InvalidDataException">The bytes are damaged, or from a later release.</exception>
    public static object Decode(byte[] bytes, string manifest)
    {
        if (manifest != Manifest)
            throw new InvalidDataException($"its format, '{manifest}', is unknown to this release");
        try
        {
            var row = V1.Checked.Parser.ParseFrom(bytes);
            return row.Checksum == Checksum(row.Record)
                ? Decode(V1.Record.Parser.ParseFrom(row.Record))
                : throw new InvalidDataException("its checksum is wrong");
        }
        catch (InvalidProtocolBufferException)
        {
            throw new InvalidDataException("it cannot be decoded");
        }
    }

    public static V1.Clearing.Types.Shipment Encode(Shipment lane) => new()
    {
        From = lane.From.Name,
        To = lane.To.Name,
        Units = lane.Units.Count,
        Price = lane.Price.Ticks,
        Freight = lane.Freight.Ticks,
        Value = (long)lane.Value.Ticks,
    };

    public static Shipment Decode(V1.Clearing.Types.Shipment lane) => new(
        new RetailerId(lane.From),
        new RetailerId(lane.To),
        new Units(lane.Units),
        new Money(lane.Price),
        new Money(lane.Freight),
        new WeightedMoney(lane.Value));

    private static ulong Checksum(ByteString record) =>
        BinaryPrimitives.ReadUInt64LittleEndian(SHA256.HashData(record.Span));

    private static V1.Record Encode(RoundEvent happened)
    {
        V1.Record record = happened switch
        {
            RoundOpened opened =>
                new() { Opened = new() { Standings = { opened.Standings.Select(TradeCodec.Encode) } } },
            DeadlinePassed => new() { DeadlinePassed = new() },
            MarketCleared cleared => new() { Cleared = Encode(cleared.Clearing) },
            RoundSettled settled =>
                new() { Settled = new() { Statements = { settled.Statements.Select(TradeCodec.Encode) } } },
            ReportsFiled filed => new() { Filed = new() { Entries = { filed.Filings.Select(Encode) } } },
            PerformanceObserved observed =>
                new() { Observed = new() { Entries = { observed.Observations.Select(Encode) } } },
            _ => throw new ArgumentOutOfRangeException(nameof(happened)),
        };
        record.Round = happened.Round.Value;
        return record;
    }

    private static V1.ReportsFiled.Types.Entry Encode((RetailerId Retailer, Filing Filing) filed) =>
        new() { Retailer = filed.Retailer.Name, Filing = TradeCodec.Encode(filed.Filing) };

    private static V1.PerformanceObserved.Types.Entry Encode((RetailerId Retailer, Observation Observation) seen) =>
        new() { Retailer = seen.Retailer.Name, Observation = TradeCodec.Encode(seen.Observation) };

    private static object Decode(V1.Record record)
    {
        var round = new RoundNumber(record.Round);
        return record switch
        {
            { Opened: { } opened } => new RoundOpened(round, [.. opened.Standings.Select(TradeCodec.Decode)]),
            { DeadlinePassed: not null } => new DeadlinePassed(round),
            { Cleared: { } cleared } => new MarketCleared(round, Decode(cleared)),
            { Settled: { } settled } => new RoundSettled(round, [.. settled.Statements.Select(TradeCodec.Decode)]),
            { Filed: { } filed } => new ReportsFiled(
                round, [.. filed.Entries.Select(e => (new RetailerId(e.Retailer), TradeCodec.Decode(e.Filing)))]),
            { Observed: { } observed } => new PerformanceObserved(
                round,
                [.. observed.Entries.Select(e => (new RetailerId(e.Retailer), TradeCodec.Decode(e.Observation)))]),
            { Memories: { } memories } => MemoryCodec.Decode(memories),
            _ => throw new InvalidDataException("it is empty, or of a kind unknown to this release"),
        };
    }

    private static V1.Clearing Encode(Clearing clearing) => new()
    {
        ObjectiveHigh = ulong.CreateTruncating(clearing.Objective.Ticks >> 64),
        ObjectiveLow = ulong.CreateTruncating(clearing.Objective.Ticks),
        Surplus = clearing.Surplus.Ticks,
        Payments = { clearing.Payments.Select(payment => payment.Ticks) },
        Shipments = { clearing.Shipments.Select(Encode) },
    };

    private static Clearing Decode(V1.Clearing clearing) => new(
        new WeightedMoney(new Int128(clearing.ObjectiveHigh, clearing.ObjectiveLow)),
        new Money(clearing.Surplus),
        [.. clearing.Shipments.Select(Decode)],
        [.. clearing.Payments.Select(payment => new Money(payment))]);
}
