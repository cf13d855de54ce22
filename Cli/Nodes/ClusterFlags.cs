using System.CommandLine;
using ActorMarket.Simulation;

namespace ActorMarket.Cli;

/// <summary>
/// The options that choose a cluster and a journal. Those of a node can also be set as ACTORMARKET_* variables.
/// </summary>
internal static class ClusterFlags
{
    private const int MostLocalNodes = 32;

    public static Option<int?> Nodes { get; } = Flags.Count(
        "--nodes", "Start this many node processes on loopback. Three survive the loss of one.", MostLocalNodes);

    public static Option<string?> Cluster { get; } = new("--cluster")
    {
        Description = "Submit to a running cluster, through any of these nodes.",
        HelpName = "HOST:PORT,…",
    };

    public static Option<string?> Journal { get; } =
        Setting("--journal", "SETTING", "A PostgreSQL connection string, or a SQLite file ending in .db.");

    public static Option<string?> Tls { get; } =
        Setting("--tls", "DIR", "Use mutual TLS, with the files from 'actormarket certs'.");

    public static Option<bool> Insecure { get; } = new("--insecure-no-tls")
    {
        Description = "Go beyond loopback without TLS: anyone who can reach a node can read and join the cluster.",
    };

    /// <summary>What a command that submits work takes.</summary>
    public static Option[] ForSubmitting => [Nodes, Cluster, Tls, Insecure, Flags.Hocon];

    public static Option<string?> Setting(string name, string helpName, string description) =>
        new(name) { HelpName = helpName, Description = $"{description} Or set {VariableOf(name)}." };

    public static string VariableOf(string flag) => $"ACTORMARKET_{flag.TrimStart('-').ToUpperInvariant()}";

    /// <summary>The flag's value, or else its variable's.</summary>
    public static string? Read(this ParseResult given, Option<string?> setting) =>
        (given.GetValue(setting) ?? Environment.GetEnvironmentVariable(VariableOf(setting.Name)))
            is { Length: > 0 } value ? value : null;

    public static string[]? ReadList(this ParseResult given, Option<string?> setting) =>
        given.Read(setting)?.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    public static JournalStore? JournalStore(this ParseResult given) =>
        given.Read(Journal) is { } setting ? Simulation.JournalStore.Parse(setting) : null;

    public static WireSecurity Security(this ParseResult given) => new(given.Read(Tls), given.GetValue(Insecure));
}
