namespace ActorMarket.Tests;

internal static class Repository
{
    public static string Root { get; } = FindRoot(new DirectoryInfo(AppContext.BaseDirectory));

    /// <summary>A folder of public data sets, which are not part of the project. See docs/development.md.</summary>
    public static string? Data { get; } = Environment.GetEnvironmentVariable("ACTORMARKET_DATA");

    public static string Path(string relative) => System.IO.Path.Combine(Root, relative);

    public static string DataFile(string name) => System.IO.Path.Combine(Data!, name);

    private static string FindRoot(DirectoryInfo folder) =>
        File.Exists(System.IO.Path.Combine(folder.FullName, "ActorMarket.sln"))
            ? folder.FullName
            : FindRoot(folder.Parent!);
}

/// <summary>A test that needs the public data sets.</summary>
public sealed class DataFactAttribute : FactAttribute
{
    public DataFactAttribute() => Skip = Repository.Data is null ? "ACTORMARKET_DATA is not set." : null;
}
