using System.Buffers;
using System.Buffers.Binary;
using System.Text;

namespace ActorMarket.Model;

/// <summary>
/// What one market's round puts into the <see cref="Digest"/>. Its bytes come in pieces, one for each region's
/// shipments and then one for each retailer, because the digest interleaves them with those of other markets.
/// </summary>
/// <param name="Ends">Where each piece ends.</param>
internal sealed record DigestPart(
    WeightedMoney Objective, Money Surplus, int Shipments, ReadOnlyMemory<byte> Bytes, int[] Ends)
{
    [ThreadStatic]
    private static ArrayBufferWriter<byte>? _reused;

    /// <param name="regionEnds">Where each region's shipments end.</param>
    /// <param name="byId">The retailers' positions, in the order of their ids.</param>
    public static DigestPart Of(RoundOutcome outcome, int[] regionEnds, int[] byId)
    {
        var (bytes, ends, clearing) = (_reused ??= new(), new int[regionEnds.Length + byId.Length], outcome.Clearing);
        bytes.ResetWrittenCount();
        for (int region = 0, shipment = 0; region < regionEnds.Length; ends[region++] = bytes.WrittenCount)
        {
            while (shipment < regionEnds[region])
                Write(bytes, clearing.Shipments[shipment++]);
        }
        for (var rank = 0; rank < byId.Length; rank++)
        {
            Write(bytes, outcome.Retailers[byId[rank]]);
            ends[regionEnds.Length + rank] = bytes.WrittenCount;
        }
        return new(clearing.Objective, clearing.Surplus, clearing.Shipments.Count, bytes.WrittenSpan.ToArray(), ends);
    }

    public static int[] InIdOrder(ValueArray<RetailerId> roster) =>
        [.. Enumerable.Range(0, roster.Count).OrderBy(position => roster[position], RetailerId.Order)];

    public ReadOnlyMemory<byte> Piece(int number) => Bytes[(number == 0 ? 0 : Ends[number - 1])..Ends[number]];

    private static void Write(ArrayBufferWriter<byte> bytes, Shipment shipment)
    {
        Write(bytes, shipment.From);
        Write(bytes, shipment.To);
        Write(bytes, shipment.Units.Count);
        Write(bytes, shipment.Price.Ticks);
    }

    private static void Write(ArrayBufferWriter<byte> bytes, RetailerOutcome retailer)
    {
        Write(bytes, retailer.Id);
        Write(bytes, (int?)retailer.Filing.Absence ?? -1);
        Write(bytes, retailer.Result.Gain.Ticks);
        Write(bytes, retailer.Result.Books.Count);
        foreach (var line in retailer.Result.Books)
        {
            Write(bytes, (int)line.Item);
            Write(bytes, line.Units.Count);
            Write(bytes, line.Amount.Ticks);
        }
        Write(bytes, retailer.Violations.Count);
        foreach (var violation in retailer.Violations)
        {
            Write(bytes, (int)violation.Kind);
            Write(bytes, violation.Units.Count);
        }
        if (retailer.Result.Stock is not { } stock)
            return;
        foreach (var units in (ReadOnlySpan<Units>)
            [stock.Ordered, stock.Opening, stock.Sold, stock.Lost, stock.Expired, stock.Carried])
            Write(bytes, units.Count);
        Write(bytes, stock.Profit.Ticks);
    }

    // Its length in groups of seven bits, and then its UTF-8.
    private static void Write(ArrayBufferWriter<byte> bytes, RetailerId id)
    {
        var length = Encoding.UTF8.GetByteCount(id.Name);
        var room = bytes.GetSpan(sizeof(long) + length);
        var used = 0;
        for (; length >= 0x80; length >>= 7)
            room[used++] = (byte)(length & 0x7F | 0x80);
        room[used++] = (byte)length;
        bytes.Advance(used + Encoding.UTF8.GetBytes(id.Name, room[used..]));
    }

    private static void Write(ArrayBufferWriter<byte> bytes, int number)
    {
        BinaryPrimitives.WriteInt32LittleEndian(bytes.GetSpan(sizeof(int)), number);
        bytes.Advance(sizeof(int));
    }

    private static void Write(ArrayBufferWriter<byte> bytes, long number)
    {
        BinaryPrimitives.WriteInt64LittleEndian(bytes.GetSpan(sizeof(long)), number);
        bytes.Advance(sizeof(long));
    }
}
