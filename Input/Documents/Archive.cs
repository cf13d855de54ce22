using System.Buffers.Binary;
using System.IO.Compression;
using static ActorMarket.Model.Phrases;

namespace ActorMarket.Input;

/// <summary>Takes a table out of a gzip or zip file. Its size is known before any room is made for it.</summary>
internal static class Archive
{
    /// <summary>Of a workbook or a Parquet file, which are read a piece at a time.</summary>
    public const long MostUnpackedBytes = 2 * Limits.FileBytes;

    private static readonly string[] TableEndings = [".CSV", ".TSV", ".XLSX", ".XLSM", ".XLS", ".PARQUET"];

    public static bool IsZip(byte[] bytes) => bytes is [0x50, 0x4B, 0x03, 0x04, ..] or [0x50, 0x4B, 0x05, 0x06, ..];

    /// <summary>What a gzip file holds, or the one table in a zip file. Other bytes are left as they are.</summary>
    public static byte[] Unpacked(byte[] bytes, string path)
    {
        var at = new Location(path);
        try
        {
            return bytes is [0x1F, 0x8B, ..] ? FromGzip(bytes, at) : IsZip(bytes) ? FromZip(bytes, at) : bytes;
        }
        catch (Exception error) when (error is InvalidDataException or IOException or NotSupportedException)
        {
            throw new InputException(
                at, IsZip(bytes) ? "this zip file or workbook is damaged or cut short." : "this gzip file is damaged.");
        }
    }

    private static byte[] FromGzip(byte[] bytes, Location at)
    {
        // The size that the file states is only that of its last part, so the first reading just counts.
        var (size, block) = (0L, new byte[1 << 16]);
        using (var counted = Open())
        {
            for (int read; (read = counted.Read(block)) > 0;)
                RequireRoom(size += read, at);
        }

        // The library ends quietly where a download was cut short.
        var stated = bytes.Length < 18 ? uint.MaxValue : BinaryPrimitives.ReadUInt32LittleEndian(bytes.AsSpan(^4));
        return stated <= size ? Contents(Open(), size) : throw new InputException(at, "this gzip file is cut short.");

        GZipStream Open() => new(new MemoryStream(bytes), CompressionMode.Decompress);
    }

    private static byte[] FromZip(byte[] bytes, Location at)
    {
        using var archive = new ZipArchive(new MemoryStream(bytes));
        if (archive.Entries.Any(entry => entry.FullName is "[Content_Types].xml" or "xl/workbook.xml" or "mimetype"))
            return bytes;

        // A Mac adds a hidden twin of each file, and a download often has notes beside its table.
        var files = archive.Entries.Where(entry => entry.Name is not ("" or ['.', ..])).ToList();
        var tables = files.FindAll(file => TableEndings.Contains(Path.GetExtension(file.Name).ToUpperInvariant()));
        if ((tables.Count > 0 ? tables : files) is not [var table])
            throw new InputException(
                at,
                files.Count == 0
                    ? "this zip file is empty."
                    : $"this zip file holds {Some(files.ConvertAll(file => file.FullName))}. Unpack it, and name "
                        + "the files to read.");
        if (table.IsEncrypted)
            throw new InputException(at, "this zip file has a password. Unpack it first.");
        RequireRoom(table.Length, at);
        return Contents(table.Open(), table.Length);
    }

    private static byte[] Contents(Stream packed, long size)
    {
        using (packed)
        {
            var contents = new byte[size];
            packed.ReadExactly(contents);
            return contents;
        }
    }

    private static void RequireRoom(long size, Location at)
    {
        if (size > Limits.FileBytes)
            throw new InputException(at, $"the file unpacks to more than the limit of {Limits.FileBytes >> 20} MB.");
    }
}
