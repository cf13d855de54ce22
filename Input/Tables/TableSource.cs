using System.Text;

namespace ActorMarket.Input;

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
    public static IReadOnlyList<string> Keys { get; } =
        ["file", "columns", "where", "ignore", "accept", "sheet", "encoding", "decimal", "zone"];

    /// <summary>The path as the scenario gives it.</summary>
    public string Name { get; init; } = Path;

    /// <summary>The other files of a table that comes in several.</summary>
    public IReadOnlyList<string> MorePaths { get; init; } = [];

    /// <summary>The values that a row must have under some headings, to be read.</summary>
    public Mapping? Where { get; init; }

    /// <summary>The headings that the user says are of no use.</summary>
    public IReadOnlyList<Field> Ignore { get; init; } = [];

    /// <summary>The headings whose cells the user says are right as they are read.</summary>
    public IReadOnlyList<Field> Accept { get; init; } = [];

    /// <summary>How its dates are written, where the user states it.</summary>
    public Field? Dates { get; init; }

    /// <summary>The time zone of the stores, where the user states it.</summary>
    public Field? Zone { get; init; }

    /// <summary>The day by which its lots must not have expired, where the user states it.</summary>
    public Field? AsOf { get; init; }

    /// <summary>Its path, with the sheet where one is named. It tells apart the parts of one table.</summary>
    public string Place => Sheet?.Node is Scalar sheet ? $"{Path}[{sheet.Text}]" : Path;

    /// <summary>Each of its files, or each sheet of each.</summary>
    public IEnumerable<TableSource> Parts =>
        MorePaths.Prepend(Path).SelectMany(
            _ => Sheet?.OneOrMore().Cast<Field?>() ?? [null],
            (path, sheet) => this with { Path = path, MorePaths = [], Sheet = sheet });

    public bool IsGraph => IsGraphMl || IsEdgeList;

    public bool IsGraphMl => Extension is ".GRAPHML" or ".XML";

    public bool IsEdgeList => Extension is ".EDGELIST" or ".EDGES";

    private string Extension => System.IO.Path.GetExtension(Path).ToUpperInvariant();

    public static bool IsNamedBy(Field field) =>
        field.Node is Scalar or Sequence { Items: [Scalar, ..] } || (field.Node as Mapping)?["file"] is not null;

    /// <summary>Null where the field is neither form. Paths are relative to the scenario.</summary>
    public static TableSource? From(Field field, string folder, params IReadOnlyCollection<string> otherKeys)
    {
        if (!IsNamedBy(field))
            return null;
        if (field.Node is not Mapping given)
            return Named(field, folder);
        given.Allowing([.. Keys, .. otherKeys]);
        return Named(given.Require("file"), folder) with
        {
            Columns = given["columns"]?.Mapping(),
            Encoding = given["encoding"] is { } encoding ? UserFile.EncodingNamed(encoding) : null,
            DecimalMark = given["decimal"]?.OneOf("decimal mark", ['.', ','], mark => mark == '.' ? "point" : "comma"),
            Sheet = given["sheet"] is { Node: Sequence { Items: [] } } none
                ? throw none.Error("must name a sheet.")
                : given["sheet"],
            Dates = given["dates"],
            Zone = given["zone"],
            AsOf = given["as_of"],
            Ignore = [.. given["ignore"]?.OneOrMore() ?? []],
            Accept = [.. given["accept"]?.OneOrMore() ?? []],
            Where = given["where"]?.Mapping(),
        };
    }

    public string Text() => UserFile.Decode(UserFile.Bytes(Path, NamedAt), Path, Encoding);

    public bool IsSameFile(TableSource other) => Place == other.Place;

    /// <summary>Refuses what only a table of rows can have.</summary>
    public void RequireWholeFile(string kind)
    {
        if (MorePaths.Count > 0)
            throw new InputException(NamedAt, $"{kind} must be one file.");
        if (Where is not null)
            throw Where.Error($"'where' does not apply to {kind}.");
    }

    private static TableSource Named(Field files, string folder)
    {
        var paths = FileNames.Paths(files, folder);
        return new TableSource(paths[0], files.Node.At)
        {
            Name = string.Join(", ", files.OneOrMore().Select(file => file.Text())),
            MorePaths = paths[1..],
        };
    }
}
