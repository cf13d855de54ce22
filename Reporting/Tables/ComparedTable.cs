using System.Text;

namespace ActorMarket.Reporting;

/// <summary>
/// Takes the place of a table's file, and compares the rows that are written to it with those that the file has. A file
/// from an earlier release may lack the last columns.
/// </summary>
internal sealed class ComparedTable(string path) : MemoryStream
{
    private static readonly string[] LaterColumns = ["period", "store", "product", "to_store"];

    private readonly FileStream _file = new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
    private byte[] _stored = [];
    private long _lines;
    private int _cells;
    private bool _isNarrower;
    private bool _hasEnded;
    private string? _fault;

    /// <summary>What is wrong with the file, once all its rows have been written; or null.</summary>
    /// <param name="isFinished">The tables of a run that is not may stop anywhere, or go on.</param>
    public string? Fault(bool isFinished) =>
        _fault ?? (!isFinished ? null
            : _hasEnded ? $"{path} ends after line {_lines:N0}, but the journal has more rows"
            : _file.Position < _file.Length ? $"{path} has rows after line {_lines:N0} that the journal does not"
            : null);

    /// <param name="buffer">Whole rows.</param>
    public override void Write(ReadOnlySpan<byte> buffer)
    {
        if (_hasEnded || _fault is not null || (!_isNarrower && TryAllAtOnce(buffer)))
            return;
        foreach (var row in Encoding.UTF8.GetString(buffer).Split('\n')[..^1])
        {
            if (ReadLine() is not { } stored)
            {
                _hasEnded = true;
                return;
            }
            _isNarrower |= ++_lines == 1 && row.StartsWith($"{stored},", StringComparison.Ordinal)
                && row[(stored.Length + 1)..].Split(',').All(LaterColumns.Contains);
            _cells = _lines == 1 ? stored.Count(',') + 1 : _cells;
            if (stored != row && !(_isNarrower && stored.Count(',') + 1 >= _cells && StartsWithCells(row, stored)))
            {
                _fault = $"{path}:{_lines} is {Phrases.Quote(stored)}, but the journal gives {Phrases.Quote(row)}";
                return;
            }
        }
    }

    protected override void Dispose(bool disposing)
    {
        _file.Dispose();
        base.Dispose(disposing);
    }

    // Earlier releases marked fewer formulas as text.
    private static bool StartsWithCells(string row, string stored) =>
        row.Replace("'", "").StartsWith($"{stored.Replace("'", "")},", StringComparison.Ordinal);

    private bool TryAllAtOnce(ReadOnlySpan<byte> rows)
    {
        if (_stored.Length < rows.Length)
            _stored = new byte[2 * rows.Length];
        var read = _file.ReadAtLeast(_stored.AsSpan(0, rows.Length), rows.Length, throwOnEndOfStream: false);
        if (!rows.SequenceEqual(_stored.AsSpan(0, read)))
        {
            _file.Position -= read;
            return false;
        }
        _lines += rows.Count((byte)'\n');
        return true;
    }

    // Null at the end, or where the last line was cut off.
    private string? ReadLine()
    {
        List<byte> line = [];
        for (int next; (next = _file.ReadByte()) != '\n'; line.Add((byte)next))
        {
            if (next < 0)
                return null;
        }
        return Encoding.UTF8.GetString([.. line]).TrimStart('\uFEFF').TrimEnd('\r');
    }
}
