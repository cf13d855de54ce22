using System.Globalization;
using System.Numerics;
using Parquet;
using Parquet.Meta;
using Parquet.Schema;
using Physical = Parquet.Meta.Type;

namespace ActorMarket.Input;

/// <summary>
/// Reads one column of a Parquet file as text. It asks the library for the values as they are stored, and gives them
/// their meaning by the format's LogicalTypes.md. Asked for dates or decimals, the library fails on delta encodings;
/// asked for strings, it cuts their shared prefixes in letters where the format counts bytes.
/// </summary>
/// <param name="clock">Turns an instant in UTC into what the shop's clock showed.</param>
/// <param name="spelling">Of its whole numbers, where they stand for something that Parquet has no type for.</param>
internal sealed class ParquetColumn(DataField data, Func<DateTime, DateTime> clock, Func<long, string>? spelling)
{
    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    public bool HoldsNumbers => Stored.Type is Physical.FLOAT or Physical.DOUBLE || IsDecimal;

    private SchemaElement Stored => data.SchemaElement!;

    private bool IsDecimal => Stored.LogicalType?.DECIMAL is not null || Stored.ConvertedType == ConvertedType.DECIMAL;

    private bool IsUnsigned => Stored.LogicalType?.INTEGER?.IsSigned == false
        || Stored.ConvertedType is ConvertedType.UINT_32 or ConvertedType.UINT_64;

    public Task<string[]> Read(ParquetRowGroupReader group) =>
        Stored.Type switch
        {
            Physical.BOOLEAN => Read<bool>(group, flag => flag ? "True" : "False"),
            Physical.INT32 => Read<int>(group, number => Whole(IsUnsigned ? unchecked((uint)number) : number)),
            Physical.INT64 => Read<long>(group, number => IsUnsigned ? $"{unchecked((ulong)number)}" : Whole(number)),
            Physical.INT96 => Read<DateTime>(group, instant => PeriodSpelling.Written(clock(instant))),

            // pandas writes a missing number as NaN.
            Physical.FLOAT => Read<float>(group, number => float.IsNaN(number) ? "" : number.ToString(Invariant)),
            Physical.DOUBLE =>
                Read<double>(group, number => double.IsNaN(number) ? "" : number.ToString("G15", Invariant)),
            _ => Read<ReadOnlyMemory<byte>>(group, bytes => FromBytes(bytes.Span), new SameBytes()),
        };

    // A long column repeats a few values, so each is spelt once.
    private async Task<string[]> Read<T>(
        ParquetRowGroupReader group, Func<T, string> spell, IEqualityComparer<T>? comparer = null) where T : struct
    {
        var (rows, isOptional) = ((int)group.RowCount, data.MaxDefinitionLevel > 0);
        var (values, isPresent) = (new T[rows], new int[isOptional ? rows : 0]);
        var asStored = new ParquetSchema(new DataField(data.Name, typeof(T), isOptional)).DataFields[0];
        await group.ReadRawAsync<T>(asStored, values, isOptional ? isPresent.AsMemory() : (Memory<int>?)null, null);

        Dictionary<T, string> spelt = new(comparer);
        var (cells, next) = (new string[rows], 0);
        for (var row = 0; row < rows; row++)
        {
            if (isOptional && isPresent[row] == 0)
                cells[row] = "";
            else if (values[next++] is var value)
                cells[row] = spelt.TryGetValue(value, out var known) ? known : spelt[value] = spell(value);
        }
        return cells;
    }

    private string Whole(long number)
    {
        if (IsDecimal)
            return Scaled(number);
        if (Stored.LogicalType?.DATE is not null || Stored.ConvertedType == ConvertedType.DATE)
            return Time(number, TimeSpan.TicksPerDay, isInstant: false);
        if (Stored.LogicalType?.TIMESTAMP is { } stamp)
            return Time(number, TicksIn(stamp.Unit), stamp.IsAdjustedToUTC);
        if (Stored.LogicalType?.TIME is { } ofDay)
            return TimeSpan.FromTicks((long)(number * TicksIn(ofDay.Unit))).ToString("c", Invariant);
        return Stored.ConvertedType switch
        {
            ConvertedType.TIMESTAMP_MILLIS => Time(number, TimeSpan.TicksPerMillisecond, isInstant: true),
            ConvertedType.TIMESTAMP_MICROS => Time(number, TimeSpan.TicksPerMicrosecond, isInstant: true),
            _ => spelling?.Invoke(number) ?? number.ToString(Invariant),
        };
    }

    private static decimal TicksIn(TimeUnit unit) =>
        unit.MILLIS is not null ? TimeSpan.TicksPerMillisecond
        : unit.MICROS is not null ? TimeSpan.TicksPerMicrosecond
        : 1m / TimeSpan.NanosecondsPerTick;

    // Databases write "never" as a time beyond any calendar.
    private string Time(long sinceEpoch, decimal ticksEach, bool isInstant)
    {
        var ticks = DateTime.UnixEpoch.Ticks + sinceEpoch * ticksEach;
        if (ticks < 0 || ticks > DateTime.MaxValue.Ticks)
            return "(out of range)";
        var time = new DateTime((long)ticks);
        return PeriodSpelling.Written(isInstant ? clock(time) : time);
    }

    private string FromBytes(ReadOnlySpan<byte> bytes)
    {
        if (IsDecimal)
            return Scaled(new BigInteger(bytes, isBigEndian: true));
        return Stored.LogicalType?.UUID is null
            ? System.Text.Encoding.UTF8.GetString(bytes)
            : new Guid(bytes, bigEndian: true).ToString();
    }

    private string Scaled(BigInteger unscaled)
    {
        var scale = Stored.LogicalType?.DECIMAL?.Scale ?? Stored.Scale ?? 0;
        var digits = BigInteger.Abs(unscaled).ToString(Invariant).PadLeft(scale + 1, '0');
        var fraction = digits[^scale..].TrimEnd('0');
        return $"{(unscaled < 0 ? "-" : "")}{digits[..^scale]}{(fraction.Length > 0 ? "." : "")}{fraction}";
    }

    private sealed class SameBytes : IEqualityComparer<ReadOnlyMemory<byte>>
    {
        public bool Equals(ReadOnlyMemory<byte> x, ReadOnlyMemory<byte> y) => x.Span.SequenceEqual(y.Span);

        public int GetHashCode(ReadOnlyMemory<byte> obj)
        {
            var hash = new HashCode();
            hash.AddBytes(obj.Span);
            return hash.ToHashCode();
        }
    }
}
