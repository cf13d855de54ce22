using Google.Protobuf;
using Closed = ActorMarket.Simulation.V1.RoundClosed.Types;

namespace ActorMarket.Simulation;

/// <summary>What a node has measured of some products' round, to and from <c>wire.proto</c>.</summary>
internal static class MeasureCodec
{
    public static Closed.Digest Encode(DigestPart part) => new()
    {
        ObjectiveHigh = ulong.CreateTruncating(part.Objective.Ticks >> 64),
        ObjectiveLow = ulong.CreateTruncating(part.Objective.Ticks),
        Surplus = part.Surplus.Ticks,
        Shipments = part.Shipments,
        Pieces = UnsafeByteOperations.UnsafeWrap(part.Bytes),
        Ends = { part.Ends },
    };

    public static Closed.Totals Encode(RunMeasures totals) => new()
    {
        Sums =
        {
            RowsOf(totals).SelectMany(row => row)
                .SelectMany(sum => (long[])[(long)(sum >> 64), long.CreateTruncating(sum)]),
        },
        Shipments = totals.Largest.Count,
        Standings = { (totals.Standings?.Rows ?? []).Select(row => ByteString.CopyFrom(row)) },
        Largest =
        {
            totals.Largest.Kept.Select(large => new Closed.Totals.Types.Large
            {
                Round = large.Round.Value,
                Shipment = JournalCodec.Encode(large.Shipment),
                Surplus = large.Surplus.Ticks,
            }),
        },
        Learners =
        {
            totals.Learners.Select(own => new Closed.Totals.Types.Memory
            {
                Values = { own.Memory },
                Tallies = { own.Tallies },
                LastSwitch = own.LastSwitch.Value,
            }),
        },
    };

    public static MeasuredRound Decode(V1.RoundClosed closed, ProductMarket market)
    {
        var part = closed.Digest;
        var objective = new WeightedMoney(new Int128(part.ObjectiveHigh, part.ObjectiveLow));
        return new MeasuredRound(
            new RoundNumber(closed.Round),
            new DigestPart(objective, new Money(part.Surplus), part.Shipments, part.Pieces.Memory, [.. part.Ends]),
            Rows: null,
            closed.Totals is null ? null : Decode(closed.Totals, market));
    }

    private static IEnumerable<Int128[]> RowsOf(RunMeasures totals) => totals.OfRetailers.Prepend(totals.OfRounds)
        .SelectMany(own => totals.Market.Scenario.CarriesOver
            ? (Int128[][])[own.Sums, own.WithTransfers.Sums, own.WithoutTransfers.Sums]
            : [own.Sums]);

    private static RunMeasures Decode(Closed.Totals sent, ProductMarket market)
    {
        var (totals, read) = (new RunMeasures(market), 0);
        foreach (var row in RowsOf(totals))
        {
            foreach (ref var sum in row.AsSpan())
                sum = new Int128(ulong.CreateTruncating(sent.Sums[read++]), ulong.CreateTruncating(sent.Sums[read++]));
        }
        (totals.OfRounds.Rounds, totals.Largest.Count) = (market.Scenario.Rounds, sent.Shipments);
        foreach (var large in sent.Largest)
            totals.Largest.Offer(new(large.Round), JournalCodec.Decode(large.Shipment), new Money(large.Surplus));
        foreach (var (row, bytes) in (totals.Standings?.Rows ?? []).Zip(sent.Standings))
            bytes.CopyTo(row, position: 0);
        foreach (var (learner, memory) in totals.Learners.Zip(sent.Learners))
        {
            (learner.Memory, learner.Tallies) = ([.. memory.Values], [.. memory.Tallies]);
            learner.LastSwitch = new RoundNumber(memory.LastSwitch);
        }
        return totals;
    }
}
