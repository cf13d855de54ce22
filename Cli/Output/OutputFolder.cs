using ActorMarket.Simulation.Input;

namespace ActorMarket.Cli.Output;

/// <summary>
/// A folder of results. A manifest says which command wrote it and lists the files, so that <c>--force</c> can only
/// ever delete what this program made.
/// </summary>
internal sealed class OutputFolder
{
    private const string Manifest = "manifest.txt";
    private const string Signature = "actormarket ";

    private OutputFolder(string path, string kind) => (Path, Kind) = (path, kind);

    public string Path { get; }

    /// <summary>The command that wrote the folder.</summary>
    public string Kind { get; }

    /// <summary>Takes a new or empty folder; with <paramref name="force"/>, also one that holds earlier results.</summary>
    public static OutputFolder Claim(string path, string kind, bool force)
    {
        var at = new Location(path);
        if (System.IO.File.Exists(path) || string.IsNullOrWhiteSpace(path))
            throw new InputException(at, "--out needs a folder.");
        if (Directory.Exists(path) && Directory.EnumerateFileSystemEntries(path).Any())
        {
            var earlier = Find(path) ?? throw new InputException(at, "this folder is not empty, and holds no ActorMarket results. Choose a new or empty one.");
            if (!force)
                throw new InputException(at, "this folder already holds results. Choose another, or pass --force to replace them.");
            foreach (var name in earlier.Listed())
                System.IO.File.Delete(System.IO.Path.Combine(path, System.IO.Path.GetFileName(name)));
        }

        var folder = new OutputFolder(path, kind);
        try
        {
            Directory.CreateDirectory(path);
            System.IO.File.WriteAllText(folder.ManifestPath, $"{Signature}{kind}\n");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(at, $"cannot write here: {error.Message}");
        }
        return folder;
    }

    /// <summary>The results in a folder, if it has any.</summary>
    public static OutputFolder? Find(string path)
    {
        var manifest = System.IO.Path.Combine(path, Manifest);
        return System.IO.File.Exists(manifest) && System.IO.File.ReadLines(manifest).FirstOrDefault() is { } first && first.StartsWith(Signature, StringComparison.Ordinal)
            ? new OutputFolder(path, first[Signature.Length..])
            : null;
    }

    private string ManifestPath => System.IO.Path.Combine(Path, Manifest);

    /// <summary>The path for one of the results, now listed in the manifest.</summary>
    public string File(string name)
    {
        var path = System.IO.Path.Combine(Path, name);
        if (Listed().Contains(name))
            return path;
        if (System.IO.Path.Exists(path))
            throw new InputException(new Location(path), "this file is in the way, and ActorMarket did not write it. Move it.");
        System.IO.File.AppendAllText(ManifestPath, name + "\n");
        return path;
    }

    private List<string> Listed() => [.. System.IO.File.ReadLines(ManifestPath).Skip(1).Where(name => name.Length > 0)];
}
