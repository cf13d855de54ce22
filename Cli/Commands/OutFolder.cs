using System.CommandLine;
using ActorMarket.Simulation;

namespace ActorMarket.Cli;

/// <summary>The folder that --out names. Replacing its results must never take a file that the command reads.</summary>
internal static class OutFolder
{
    private static readonly HashSet<string> Tables = [];

    /// <summary>Records that a scenario or a flag names a table.</summary>
    public static void Reads(string path)
    {
        lock (Tables)
            Tables.Add(path);
    }

    /// <summary>Null without --out. The command's input must have been read.</summary>
    public static OutputFolder? Claim(ParseResult given, string kind)
    {
        if (given.GetValue(Flags.Out) is not { } path)
            return null;
        RequireApart(given, path);
        return OutputFolder.Claim(path, kind, given.GetValue(Flags.Force));
    }

    public static void RequireApart(ParseResult given, string path)
    {
        string?[] named = [given.GetValue(Flags.Scenario), given.GetValue(Flags.Named), given.GetValue(Flags.Hocon)];
        OutputFolder.RequireApart(path, [.. named.OfType<string>(), .. Tables]);
    }
}
