using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace ActorMarket.Reporting;

/// <summary>
/// A tidy table in UTF-8, with one header row. A small one is written by <see cref="Row"/>. One of millions of rows
/// adds its cells one at a time, which makes no strings, and then calls <see cref="EndRow"/>.
/// </summary>
internal sealed class CsvFile : IDisposable
{
    private const int BytesWrittenAtOnce = 1 << 17;

    // A sign, nineteen digits, a point and the comma.
    private const int LongestNumber = 22;

    private readonly Stream _file;
    private byte[] _rows = [];
    private int _length;

    public CsvFile(string path, params IEnumerable<string> headings)
        : this(Created(path), headings)
    {
    }

    public CsvFile(Stream file, IEnumerable<string> headings)
    {
        _file = file;
        Row([.. headings]);
    }

    public static FileStream Created(string path) =>
        new(path, FileMode.Create, FileAccess.Write, FileShare.Read, bufferSize: 0);

    public void Row(params ReadOnlySpan<CsvCell> cells) => Add(CsvText.Of(cells)).EndRow();

    [MethodImpl(AggressiveInlining)]
    public CsvFile Add(CsvText cells)
    {
        var (blocks, at) = (cells.Blocks, _length);
        for (var i = 0; i < blocks.Length; i++)
        {
            MakeRoom(at, Vector128<byte>.Count);
            blocks[i].CopyTo(_rows, at);
            at = unchecked(at + Vector128<byte>.Count);
        }
        _length += cells.Length;
        return this;
    }

    public CsvFile Add(long count) => AddNumber(count < 0, Magnitude(count), tenThousandths: 0);

    public CsvFile Add(Units units) => Add(units.Count);

    /// <summary>With no zeros after its last decimal.</summary>
    [MethodImpl(AggressiveInlining)]
    public CsvFile Add(Money amount)
    {
        var (whole, fraction) = Math.DivRem(Magnitude(amount.Ticks), (ulong)Money.TicksPerWhole);
        return AddNumber(amount.Ticks < 0, whole, (uint)fraction);
    }

    [MethodImpl(AggressiveInlining)]
    public void EndRow()
    {
        _rows[_length - 1] = (byte)'\n';
        if (_length >= BytesWrittenAtOnce)
            Flush();
    }

    public void Flush()
    {
        // Emptied first, so that rows which a full disk took in part are not written twice.
        var rows = _rows.AsSpan(0, _length);
        _length = 0;
        _file.Write(rows);
    }

    public void Dispose()
    {
        using (_file)
            Flush();
    }

    private static ulong Magnitude(long number) => unchecked((ulong)(number < 0 ? -number : number));

    [MethodImpl(AggressiveOptimization)]
    private CsvFile AddNumber(bool isNegative, ulong whole, uint tenThousandths)
    {
        MakeRoom(_length, LongestNumber);
        var (rows, end) = (_rows, _length);
        unchecked
        {
            if (isNegative)
                rows[end++] = (byte)'-';
            var first = end++;
            for (var rest = whole; rest >= 10; rest /= 10)
                end++;
            for (var at = end - 1; at >= first; at--, whole /= 10)
                rows[at] = (byte)('0' + whole % 10);

            if (tenThousandths > 0)
                rows[end++] = (byte)'.';
            for (var rest = tenThousandths; rest > 0; rest = rest % 1000 * 10)
                rows[end++] = (byte)('0' + rest / 1000);
            rows[end++] = (byte)',';
        }
        _length = end;
        return this;
    }

    [MethodImpl(AggressiveInlining)]
    private void MakeRoom(int at, int bytes)
    {
        if (unchecked(_rows.Length - at) < bytes)
            Array.Resize(ref _rows, 2 * (at + bytes));
    }
}
