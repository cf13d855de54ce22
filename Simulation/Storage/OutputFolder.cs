using ActorMarket.Simulation.Input;
using IOFile = System.IO.File;
using IOPath = System.IO.Path;

namespace ActorMarket.Simulation;

/// <summary>
/// A folder of results, locked while a command writes to it. A manifest says which command made it and lists its
/// files, so that <c>--force</c> can only ever delete what this program wrote.
/// </summary>
internal sealed class OutputFolder : IDisposable
{
    private const string Manifest = "manifest.txt";
    private const string LockFile = ".lock";
    private const string Signature = "actormarket ";

    private readonly FileStream _lock;

    private OutputFolder(string path)
    {
        Path = path;
        try
        {
            Directory.CreateDirectory(path);
            _lock = new FileStream(
                IOPath.Combine(path, LockFile),
                FileMode.OpenOrCreate,
                FileAccess.Write,
                FileShare.None,
                1,
                FileOptions.DeleteOnClose);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(
                new Location(path),
                IOFile.Exists(IOPath.Combine(path, LockFile))
                    ? "another command is writing to this folder."
                    : $"cannot write here: {error.Message}");
        }
    }

    public string Path { get; }

    /// <summary>
    /// Takes a new or empty folder; with <paramref name="force"/>, also one that holds earlier results.
    /// </summary>
    /// <param name="force">Null where the user has no such choice.</param>
    public static OutputFolder Claim(string path, string kind, bool? force = null)
    {
        var at = new Location(path);
        if (IOFile.Exists(path) || string.IsNullOrWhiteSpace(path))
            throw new InputException(at, "the results need a folder.");
        var isUsed = Directory.Exists(path) && Directory.EnumerateFileSystemEntries(path).Any();
        if (isUsed && KindAt(path) is null)
            throw new InputException(
                at, "this folder is not empty, and holds no ActorMarket results. Choose a new or empty one.");
        if (isUsed && force != true)
            throw new InputException(
                at,
                "this folder already holds results. "
                    + (force is null ? "Choose another." : "Choose another, or pass --force to replace them."));

        var folder = new OutputFolder(path);
        foreach (var name in isUsed ? folder.Listed() : [])
            IOFile.Delete(IOPath.Combine(path, IOPath.GetFileName(name)));
        return folder.Signed(kind);
    }

    /// <summary>Refuses a folder whose earlier results include one of some files, by whatever path or link.</summary>
    public static void RequireApart(string path, IEnumerable<string> inputs)
    {
        if (KindAt(path) is null)
            return;
        var results = Listed(path).Select(name => Resolved(IOPath.Combine(path, IOPath.GetFileName(name))))
            .ToHashSet(OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase);
        if (inputs.FirstOrDefault(input => IOFile.Exists(input) && results.Contains(Resolved(input))) is { } taken)
            throw new InputException(
                new Location(taken),
                "this command reads this file, and its results would replace it. Choose another folder, or "
                    + "copy the file.");
    }

    /// <summary>Takes a folder of earlier results, to add to them.</summary>
    public static OutputFolder Reopen(string path) =>
        KindAt(path) is null
            ? throw new InputException(
                new Location(path), $"there are no ActorMarket results here: {Manifest} is missing.")
            : new OutputFolder(path);

    /// <summary>Deletes earlier results, and their folder if it holds nothing else.</summary>
    public static void Delete(string path)
    {
        Claim(path, KindAt(path)!, force: true).Dispose();
        if (Directory.GetFileSystemEntries(path).Length == 1)
            Directory.Delete(path, recursive: true);
    }

    /// <summary>The command that wrote a folder, if one did.</summary>
    public static string? KindAt(string path)
    {
        var manifest = IOPath.Combine(path, Manifest);
        var first = IOFile.Exists(manifest) ? IOFile.ReadLines(manifest).FirstOrDefault() : null;
        return first?.StartsWith(Signature, StringComparison.Ordinal) == true ? first[Signature.Length..] : null;
    }

    /// <summary>The path for one of the results, now listed in the manifest.</summary>
    public string File(string name)
    {
        var path = IOPath.Combine(Path, name);
        if (Listed().Contains(name))
            return path;
        if (IOPath.Exists(path))
            throw new InputException(
                new Location(path), "this file is in the way, and ActorMarket did not write it. Move it.");
        IOFile.AppendAllText(IOPath.Combine(Path, Manifest), name + "\n");
        return path;
    }

    /// <summary>The paths of the results whose names end so.</summary>
    public IEnumerable<string> Existing(string ending) =>
        Listed()
            .Where(name => name.EndsWith(ending, StringComparison.Ordinal))
            .Select(name => IOPath.Combine(Path, IOPath.GetFileName(name)))
            .Where(IOFile.Exists);

    public void Dispose() => _lock.Dispose();

    private OutputFolder Signed(string kind)
    {
        IOFile.WriteAllText(IOPath.Combine(Path, Manifest), $"{Signature}{kind}\n");
        return this;
    }

    private List<string> Listed() => Listed(Path);

    private static List<string> Listed(string path) =>
        [.. IOFile.ReadLines(IOPath.Combine(path, Manifest)).Skip(1).Where(name => name.Length > 0)];

    // With every link along it followed.
    private static string Resolved(string path)
    {
        var full = IOPath.TrimEndingDirectorySeparator(IOPath.GetFullPath(path));
        if (IOPath.GetDirectoryName(full) is not { } parent)
            return full;
        var own = new FileInfo(IOPath.Combine(Resolved(parent), IOPath.GetFileName(full)));
        return own.LinkTarget is null
            ? own.FullName
            : Resolved(own.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
    }
}
