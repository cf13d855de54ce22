using System.Text;

namespace ActorMarket.Simulation.Input;

/// <summary>A row of a file, as text, with the line on which it starts.</summary>
internal sealed record RawRow(int Line, string[] Cells);

/// <summary>A file that a scenario names: just its path, or <c>{file: …}</c> with what cannot be told from the file.</summary>
/// <param name="Columns">The user's own headings for our columns.</param>
/// <param name="DecimalMark">Point or comma, where the user states it.</param>
internal sealed record TableSource(string Path, Location NamedAt, Mapping? Columns = null, Encoding? Encoding = null, char? DecimalMark = null)
{
    public static IReadOnlyList<string> Keys { get; } = ["file", "columns", "encoding", "decimal"];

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
            given["decimal"]?.OneOf("decimal mark", ['.', ','], mark => mark == '.' ? "point" : "comma"));

        string Resolve(Field path) => System.IO.Path.Combine(folder, path.Text().Replace('\\', '/'));
    }

    public string Text(Action<string> warn) => UserFile.Decode(UserFile.Bytes(Path, NamedAt), Path, Encoding, warn);
}
