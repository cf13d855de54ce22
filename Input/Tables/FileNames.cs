using System.IO.Enumeration;

namespace ActorMarket.Input;

/// <summary>Finds the files that a path, a pattern such as sales-*.csv, or a list of them names.</summary>
internal static class FileNames
{
    public static List<string> Paths(Field files, string folder)
    {
        List<string> paths = [];
        HashSet<string> seen = [];
        foreach (var file in files.OneOrMore())
        {
            foreach (var path in Matching(file, folder))
            {
                if (!seen.Add(path.Replace("/./", "/", StringComparison.Ordinal)))
                    throw file.Error($"names {Phrases.Printable(path)} twice.");
                paths.Add(path);
            }
        }
        return paths.Count > 0 ? paths : throw files.Error("must name a file.");
    }

    private static List<string> Matching(Field file, string folder)
    {
        var name = file.Text().Replace('\\', '/');
        var path = Path.Combine(folder, name);
        if (!IsPattern(name) || Path.Exists(path))
            return [path];
        try
        {
            var root = Path.GetPathRoot(name) ?? "";
            var found = name[root.Length..].Split('/').Aggregate(
                (IEnumerable<string>)[root.Length > 0 ? root : folder],
                (folders, step) => folders.SelectMany(parent => Within(parent, step)));
            return found.Where(Path.Exists).ToList() is [_, ..] paths
                ? paths
                : throw file.Node.Error($"no file matches {Phrases.Printable(path)}.");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw file.Node.Error($"cannot look for {Phrases.Printable(path)}: {error.Message}");
        }
    }

    // In one order on every system. Hidden files, and the lock that Excel leaves beside an open one, are no data.
    private static IEnumerable<string> Within(string parent, string step)
    {
        if (!IsPattern(step))
            return [Path.Combine(parent, step)];
        var folder = new DirectoryInfo(parent.Length == 0 ? "." : parent);
        return (folder.Exists ? folder.GetFileSystemInfos() : [])
            .Select(entry => entry.Name)
            .Where(name => name is not (['.', ..] or ['~', '$', ..]))
            .Where(name => FileSystemName.MatchesSimpleExpression(step, name))
            .Order(StringComparer.Ordinal)
            .Select(name => Path.Combine(parent, name));
    }

    public static bool IsPattern(string name) => name.AsSpan().ContainsAny('*', '?');
}
