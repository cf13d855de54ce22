using Parquet;
using Parquet.Schema;

namespace ActorMarket.Input;

/// <summary>One Parquet file, read a group of rows at a time.</summary>
internal sealed class ParquetFile
{
    /// <summary>Stands for each cell of a column that cannot be read.</summary>
    public const string Unreadable = "#UNREADABLE!";

    private readonly ParquetReader _reader;
    private readonly Location _at;
    private readonly ParquetColumn?[] _columns;

    public ParquetFile(byte[] bytes, string path, TimeZones zones)
    {
        _at = new Location(path);

        // It holds nothing but memory, so it needs no closing.
        _reader = Guarded(() => ParquetReader.CreateAsync(new MemoryStream(bytes)));
        var chunks = _reader.Metadata!.RowGroups.SelectMany(group => group.Columns);
        if (chunks.Sum(chunk => (double)(chunk.MetaData?.TotalUncompressedSize ?? 0)) > Archive.MostUnpackedBytes)
            throw new InputException(
                _at, $"the file unpacks to more than the limit of {Archive.MostUnpackedBytes >> 20} MB.");

        var fields = Guarded(() => Task.FromResult(_reader.Schema.Fields));
        Headings = [.. fields.Select(field => field.Name)];
        var arrow = ArrowTypes.SchemaIn(_reader.CustomMetadata);
        _columns = Guarded(() => Task.FromResult(fields.Select(ColumnOf).ToArray()));

        ParquetColumn? ColumnOf(Parquet.Schema.Field field)
        {
            var recorded = arrow?.FieldsLookup[field.Name].FirstOrDefault();
            return field is DataField { MaxRepetitionLevel: 0 } data && !IsMisread(data)
                ? new ParquetColumn(data, zones.ClockOf(data.Name, recorded?.DataType), ArrowTypes.Spelling(recorded))
                : null;
        }
    }

    public string[] Headings { get; }

    public IEnumerable<string> UnreadableHeadings => Headings.Where((_, column) => _columns[column] is null);

    public double RowCount => _reader.RowGroups.Sum(group => (double)group.RowCount);

    /// <summary>By its first bytes, as files get renamed.</summary>
    public static bool Is(byte[] bytes) => bytes.AsSpan().StartsWith("PAR1"u8);

    public bool HoldsNumbers(int column) => _columns[column]?.HoldsNumbers == true;

    /// <summary>Each group of rows, as the text of each column.</summary>
    public IEnumerable<string[][]> Groups() =>
        Enumerable.Range(0, _reader.RowGroupCount)
            .Select(_reader.OpenRowGroupReader)
            .Where(group => group.RowCount > 0 && _columns.Length > 0)
            .Select(group => Array.ConvertAll(_columns, column => column is null
                ? [.. Enumerable.Repeat(Unreadable, (int)group.RowCount)]
                : Guarded(() => column.Read(group))));

    // The library gives every run-length boolean as false.
    private bool IsMisread(DataField data) =>
        data.SchemaElement?.Type == Parquet.Meta.Type.BOOLEAN
        && _reader.RowGroups.Any(group =>
            group.GetMetadata(data)?.MetaData?.Encodings.Contains(Parquet.Meta.Encoding.PLAIN) != true);

    private T Guarded<T>(Func<Task<T>> read)
    {
        try
        {
            // The library has only asynchronous methods. On a pool thread they cannot wait for the caller's.
            return Task.Run(read).GetAwaiter().GetResult();
        }
        catch (Exception error) when (error is not InputException)
        {
            // The library throws many kinds of exception for a damaged file.
            throw new InputException(
                _at,
                $"this is not a Parquet file that can be read: {Phrases.Printable(error.Message).TrimEnd('.')}. "
                    + "If it is whole, save it again with Snappy and the plain or dictionary encoding, or as CSV.");
        }
    }
}
