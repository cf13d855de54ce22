using System.Reflection;

namespace ActorMarket.Reporting;

/// <summary>The files built into an assembly.</summary>
internal sealed class Resources(Assembly assembly)
{
    public static Resources OfReporting { get; } = new(typeof(Resources).Assembly);

    public IEnumerable<string> Under(string folder) => assembly.GetManifestResourceNames()
        .Where(name => name.StartsWith(folder + "/", StringComparison.Ordinal))
        .Order(StringComparer.Ordinal);

    public Stream Open(string name) => assembly.GetManifestResourceStream(name)!;

    public string Text(string name)
    {
        using var reader = new StreamReader(Open(name));
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}
