using System.Text;
using System.Text.Unicode;

namespace ActorMarket.Input;

/// <summary>The one place where a user's file is opened and decoded.</summary>
internal static class UserFile
{
    /// <summary>How the refusal of a file in another encoding begins.</summary>
    public const string NotUtf8 = "this is not UTF-8 text.";

    private static readonly UTF8Encoding StrictUtf8 =
        new(encoderShouldEmitUTF8Identifier: true, throwOnInvalidBytes: true);

    static UserFile() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <param name="namedAt">Where the path was given, to blame if there is no such file.</param>
    public static byte[] Bytes(string path, Location? namedAt = null, long limit = Limits.FileBytes)
    {
        try
        {
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            if (!file.CanSeek || file.Length == 0)
                return OfUnknownSize(file, path, limit);
            var bytes = file.Length <= limit ? new byte[file.Length] : throw TooLarge(path, limit);
            file.ReadExactly(bytes);
            return bytes;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var cause = error is FileNotFoundException or DirectoryNotFoundException ? "there is no such file."
                : path.Length == 0 ? "the path is empty."
                : Directory.Exists(path) ? "it is a folder."
                : error.Message;
            throw new InputException(
                namedAt ?? new Location(path),
                namedAt is null ? $"cannot be read: {cause}" : $"cannot read {Phrases.Printable(path)}: {cause}");
        }
    }

    public static Encoding EncodingNamed(Field field)
    {
        try
        {
            return Encoding.GetEncoding(
                field.Text(), EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw field.Error(
                $"names no known encoding: {Phrases.Quote(field.Text())}. Examples: utf-8, utf-16, windows-1252, "
                    + "windows-1251, shift_jis.");
        }
    }

    /// <summary>
    /// Decodes by the byte-order mark, else by the stated encoding, else as UTF-8. Nothing is guessed.
    /// </summary>
    public static string Decode(byte[] bytes, string path, Encoding? stated = null)
    {
        try
        {
            using var reader = new StreamReader(new MemoryStream(bytes), stated ?? StrictUtf8);
            var text = reader.ReadToEnd().TrimStart('\uFEFF').TrimEnd('\u001A');
            return text.IndexOf('\0', StringComparison.Ordinal) is >= 0 and var zero
                ? throw Undecodable(new Location(path, text.AsSpan(0, zero).Count('\n') + 1), stated, hasZero: true)
                : text;
        }
        catch (DecoderFallbackException error)
        {
            Utf8.ToUtf16(bytes, new char[bytes.Length], out var valid, out _, replaceInvalidSequences: false);
            var bad = stated is null ? valid : Math.Max(0, bytes.AsSpan().IndexOf(error.BytesUnknown));
            var at = new Location(path, bytes.AsSpan(0, bad).Count((byte)'\n') + 1);
            throw Undecodable(at, stated, hasZero: bytes.Contains((byte)0));
        }
    }

    /// <summary>The same text. Plain UTF-8 stays where it lies, as a string would take twice its room again.</summary>
    public static ReadOnlyMemory<byte> AsUtf8(byte[] bytes, string path, Encoding? stated) =>
        stated is null && bytes is [not 0xEF, .., not 0x1A] && Utf8.IsValid(bytes) && !bytes.Contains((byte)0)
            ? bytes
            : Encoding.UTF8.GetBytes(Decode(bytes, path, stated));

    // Such as a pipe. Blocks are kept apart, as one growing array would need three times the limit to reach it.
    private static byte[] OfUnknownSize(FileStream file, string path, long limit)
    {
        List<byte[]> blocks = [];
        var (size, block) = (0, new byte[1 << 16]);
        for (int read; (read = file.ReadAtLeast(block, block.Length, throwOnEndOfStream: false)) > 0; size += read)
            blocks.Add(size + read <= limit ? block[..read] : throw TooLarge(path, limit));
        var bytes = new byte[size];
        foreach (var (i, each) in blocks.Index())
            each.CopyTo(bytes, i * block.Length);
        return bytes;
    }

    private static InputException TooLarge(string path, long limit) =>
        new(new Location(path), $"the file is over the limit of {limit >> 20} MB.");

    private static InputException Undecodable(Location at, Encoding? stated, bool hasZero)
    {
        if (stated is not null)
            return new(at, $"this is not text in {stated.WebName}. Name the encoding that it was saved in.");
        var line =
            $"{{file: {Yaml.Written(Path.GetFileName(at.File))}, encoding: {(hasZero ? "utf-16" : "windows-1252")}}}";
        var advice = Path.GetExtension(at.File)
            .ToUpperInvariant() is ".YAML" or ".YML" or ".JSON" or ".HOCON" or ".CONF"
            ? "Save it as UTF-8."
            : hasZero
                ? $"If it is text at all, save it as UTF-8, or name its encoding: {line}."
                : $"Save it as UTF-8, or name its encoding. For Western European text that is {line}; for Cyrillic, "
                    + "windows-1251; for Japanese, shift_jis.";
        return new(at, $"{NotUtf8} {(hasZero ? "It holds a zero byte. " : "")}{advice}");
    }
}
