namespace ActorMarket.Tests;

/// <summary>A test that needs another program on the PATH.</summary>
public sealed class ProgramFactAttribute : FactAttribute
{
    public ProgramFactAttribute(string program)
    {
        Program = program;
        var isThere = Environment.GetEnvironmentVariable("PATH")!
            .Split(Path.PathSeparator)
            .Any(folder => File.Exists(Path.Combine(folder, program)));
        Skip = isThere ? null : $"{program} is not installed.";
    }

    public string Program { get; }
}
