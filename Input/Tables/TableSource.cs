using System.Text;

namespace ActorMarket.Simulation.Input;

/// <summary>A row of a file, as text, with the line on which it starts.</summary>
/// <param name="IsNumber">Which cells a workbook stores as numbers, so that their spelling is not in doubt.</param>
internal sealed record RawRow(int Line, string[] Cells, bool[]? IsNumber = null)
{
    public string this[int index] => index < Cells.Length ? Cells[index].Trim() : "";

    public bool IsBlank => Cells.All(string.IsNullOrWhiteSpace);

    public bool IsSpelt(int index) => IsNumber?.ElementAtOrDefault(index) != true;
}

/// <summary>
/// A file that a scenario names: just its path, or <c>{file: …}</c> with what cannot be told from the file.
/// </summary>
/// <param name="Columns">The user's own headings for our columns.</param>
/// <param name="DecimalMark">Point or comma, where the user states it.</param>
internal sealed record TableSource(
    string Path,
    Location NamedAt,
    Mapping? Columns = null,
    Encoding? Encoding = null,
    char? DecimalMark = null,
    Field? Sheet = null)
{
    public static IReadOnlyList<string> Keys { get; } = ["file", "columns", "sheet", "encoding", "decimal"];

    public bool IsGraphMl => Extension is ".GRAPHML" or ".XML";

    public bool IsEdgeList => Extension is ".EDGELIST" or ".EDGES";

    private string Extension => System.IO.Path.GetExtension(Path).ToUpperInvariant();

    /// <summary>Null where the field is neither form. Paths are relative to the scenario.</summary>
    public static TableSource? From(Field field, string folder, params IReadOnlyCollection<string> otherKeys)
    {
        if (field.Node is Scalar)
            return new TableSource(Resolve(field), field.Node.At);
        if (field.Node is not Mapping given || given["file"] is not { } file)
            return null;
        given.Allowing([.. Keys, .. otherKeys]);
        return new TableSource(
            Resolve(file),
            file.Node.At,
            given["columns"]?.Mapping(),
            given["encoding"] is { } encoding ? UserFile.EncodingNamed(encoding) : null,
            given["decimal"]?.OneOf("decimal mark", ['.', ','], mark => mark == '.' ? "point" : "comma"),
            given["sheet"]);

        string Resolve(Field path) => System.IO.Path.Combine(folder, path.Text().Replace('\\', '/'));
    }

    public string Text(Action<string> warn) => UserFile.Decode(UserFile.Bytes(Path, NamedAt), Path, Encoding, warn);

    /// <summary>The rows that are not blank, whatever the kind of file. A graph's rows are its nodes.</summary>
    /// <param name="headingsFound">
    /// How many of a row's cells the reader knows as headings. It picks the delimiter or the sheet.
    /// </param>
    /// <returns>Also whether 1.234 is a fraction there, when nothing else tells.</returns>
    public (List<RawRow> Rows, bool PointIsUsual) Rows(Func<string[], int> headingsFound, Action<string> warn)
    {
        var bytes = IsGraphMl || IsEdgeList ? [] : UserFile.Bytes(Path, NamedAt);
        var (rows, delimiter) = IsGraphMl ? (GraphMl.Read(this, warn).Nodes, ',')
            : IsEdgeList ? (EdgeList.Nodes(this, warn), ',')
            : Workbook.Is(bytes) ? (Workbook.Rows(bytes, this, headingsFound, warn), ';')
            : DelimitedText.Split(UserFile.Decode(bytes, Path, Encoding, warn), Path, headingsFound);
        rows.RemoveAll(row => row.IsBlank);
        return rows.Count > 0
            ? (rows, delimiter != ';')
            : throw new InputException(new Location(Path, 1), "the file is empty.");
    }
}
