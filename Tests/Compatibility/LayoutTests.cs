using System.Reflection;
using System.Text.RegularExpressions;

namespace ActorMarket.Tests;

/// <summary>The layout that docs/development.md states.</summary>
public sealed partial class LayoutTests
{
    // A project is one namespace. In these folders, a public type keeps the one that programs know it by.
    private static readonly (string Folder, string Namespace)[] Released =
    [
        ("Mechanisms/Networks/", "ActorMarket.Mechanisms.Networks"),
        ("Mechanisms/Solvers/", "ActorMarket.Mechanisms.Solvers"),
        ("Model/", "ActorMarket.Simulation"),
        ("Input/ScenarioFiles/", "ActorMarket.Simulation"),
        ("Input/", "ActorMarket.Simulation.Input"),
    ];

    [Theory]
    [InlineData("Shared", "")]
    [InlineData("Mechanisms", "Shared")]
    [InlineData("Retailers", "Shared")]
    [InlineData("Platform", "Shared Mechanisms")]
    [InlineData("Model", "Shared Mechanisms Retailers Platform")]
    [InlineData("Input", "Shared Mechanisms Retailers Platform Model")]
    [InlineData("Simulation", "Shared Mechanisms Retailers Platform Model Input")]
    [InlineData("Lab", "Shared Mechanisms Retailers Platform Model Input")]
    [InlineData("Planning", "Shared Mechanisms Model")]
    [InlineData("Reporting", "Shared Mechanisms Retailers Platform Model Lab Planning")]
    [InlineData("Live", "Shared Mechanisms Retailers Platform Model Input Simulation Reporting")]
    public void A_project_uses_only_those_beneath_it(string project, string allowed)
    {
        var used = Assembly.Load($"ActorMarket.{project}").GetReferencedAssemblies()
            .Select(assembly => assembly.Name!.Split('.'))
            .Where(name => name[0] == "ActorMarket");
        Assert.Empty(used.Select(name => name[1]).Except(allowed.Split(' ')));
    }

    [Fact]
    public void Every_file_is_in_its_projects_namespace()
    {
        var declared = Directory.EnumerateFiles(Repository.Root, "*.csproj", SearchOption.AllDirectories)
            .Select(project => Path.GetDirectoryName(project)!)
            .Where(project => Path.GetDirectoryName(project) == Repository.Root)
            .SelectMany(project => Directory.EnumerateFiles(project, "*.cs", SearchOption.AllDirectories))
            .Select(file => Path.GetRelativePath(Repository.Root, file).Replace('\\', '/'))
            .Where(file => !file.Split('/').Any(folder => folder is "obj" or "Fixtures" or "Benchmarks"))
            .Select(file => (File: file, Match: Namespace().Match(Text(file))))
            .Where(each => each.Match.Success)
            .ToList();
        Assert.InRange(declared.Count, 200, int.MaxValue);
        Assert.All(declared, each => Assert.Equal(NamespaceOf(each.File), each.Match.Groups[1].Value));
    }

    private static string Text(string file) => File.ReadAllText(Repository.Path(file));

    private static bool IsPublic(string file) => Text(file).Contains("\npublic ", StringComparison.Ordinal);

    private static string NamespaceOf(string file) =>
        Array.Find(Released, kept => file.StartsWith(kept.Folder, StringComparison.Ordinal) && IsPublic(file)).Namespace
        ?? $"ActorMarket.{file.Split('/')[0]}";

    [GeneratedRegex("^namespace (.+);", RegexOptions.Multiline)]
    private static partial Regex Namespace();
}
