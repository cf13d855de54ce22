namespace ActorMarket.Input;

/// <summary>Opens one file as rows, whatever its kind. A graph's rows are its nodes.</summary>
internal static class TableFile
{
    /// <param name="headingsFound">
    /// How many of a row's cells the reader knows as headings. It picks the delimiter or the sheet.
    /// </param>
    public static RowReader Open(TableSource source, Func<string[], int> headingsFound, Action<Finding> report)
    {
        if (source.IsGraph)
        {
            var nodes = source.IsGraphMl ? GraphMl.Read(source).Nodes : EdgeList.Nodes(source);
            return RowReader.Of(nodes.RawRows().Prepend(nodes.Header));
        }

        if (Directory.Exists(source.Path))
            return RowReader.Of(ParquetTable.OfFolder(source, report));

        // By its first bytes, as files get renamed.
        var bytes = Archive.Unpacked(UserFile.Bytes(source.Path, source.NamedAt), source.Path);
        if (ParquetFile.Is(bytes))
            return RowReader.Of(ParquetTable.OfFile(bytes, source, report));
        return Workbook.Is(bytes)
            ? RowReader.Of(Workbook.Rows(bytes, source, headingsFound, report), pointIsUsual: false)
            : DelimitedText.Open(bytes, source, headingsFound);
    }

    public static InputException Empty(TableSource source) => new(new Location(source.Path, 1), "the file is empty.");
}
