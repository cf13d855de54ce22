using System.Text;

namespace ActorMarket.Input;

/// <summary>The tables in the files that a draft is made from: one in each, or one on each visible sheet.</summary>
internal static class ExportFiles
{
    private static readonly Location Flag = new("--from");

    /// <param name="scenario">Where the scenario will be, as its paths are relative to that.</param>
    /// <param name="encoding">That of the files which are not UTF-8.</param>
    public static List<TableSource> Sources(IEnumerable<string> files, string scenario, string? encoding)
    {
        var folder = Path.GetDirectoryName(Path.GetFullPath(scenario))!;
        var stated = encoding is null
            ? null
            : UserFile.EncodingNamed(new Field("encoding", new Scalar(new Location("--encoding"), encoding)));

        // Not every shell expands a pattern.
        return
        [
            .. files.SelectMany(file => FileNames.Paths(new Field("file", new Scalar(Flag, file)), ""))
                .DistinctBy(FullPath)
                .Select(file => new TableSource(file, Flag)
                {
                    Name = Path.GetRelativePath(folder, FullPath(file)).Replace('\\', '/'),
                })
                .SelectMany(source => TablesIn(source, stated)),
        ];
    }

    private static string FullPath(string file) =>
        file.Length > 0 ? Path.GetFullPath(file) : throw new InputException(Flag, "a path is empty.");

    private static List<TableSource> TablesIn(TableSource source, Encoding? encoding)
    {
        try
        {
            var bytes = Archive.Unpacked(UserFile.Bytes(source.Path), source.Path);
            if (Workbook.Is(bytes) && Workbook.VisibleSheets(bytes, source.Path) is [_, _, ..] sheets)
                return sheets.ConvertAll(name => source with { Sheet = new Field("sheet", new Scalar(Flag, name)) });
            if (!Workbook.Is(bytes) && !ParquetFile.Is(bytes) && !source.IsGraphMl)
                UserFile.AsUtf8(bytes, source.Path, stated: null);
        }
        catch (InputException error) when (error.Cause.StartsWith(UserFile.NotUtf8, StringComparison.Ordinal))
        {
            return encoding is not null
                ? [source with { Encoding = encoding }]
                : throw new InputException(
                    error.Location,
                    $"{UserFile.NotUtf8} Save it as UTF-8, or name its encoding: --encoding windows-1252 for Western "
                        + "European text, windows-1251 for Cyrillic, shift_jis for Japanese, or utf-16.");
        }
        catch (InputException)
        {
            // The draft says why the file is of no use, once it tries to read it.
        }
        return [source];
    }
}
