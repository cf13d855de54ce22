using System.Globalization;
using Serilog;
using Serilog.Events;
using Serilog.Formatting.Compact;

namespace ActorMarket.Cli.Terminal;

/// <summary>Sets up Serilog, which takes Akka's log too. The terminal's share goes to standard error.</summary>
internal static class Logging
{
    private static LogEventLevel _shown;

    public static void Start(LogEventLevel shown)
    {
        _shown = shown;
        Log.Logger = ToTerminal().MinimumLevel.Is(shown).CreateLogger();
    }

    /// <summary>
    /// For a child node: Akka reports every lost connection, while the parent already says what matters.
    /// </summary>
    public static void HushAkkaUnlessAsked()
    {
        if (_shown >= LogEventLevel.Warning)
            Log.Logger = ToTerminal().MinimumLevel.Is(_shown).Filter.ByExcluding(IsFromAkkaItself).CreateLogger();
    }

    /// <summary>Adds a file of JSON lines, which always has the information level.</summary>
    public static void AlsoTo(string path) => Log.Logger = ToTerminal()
        .MinimumLevel.Is(_shown < LogEventLevel.Information ? _shown : LogEventLevel.Information)
        .WriteTo.File(new CompactJsonFormatter(), path, buffered: true, flushToDiskInterval: TimeSpan.FromSeconds(1))
        .CreateLogger();

    private static bool IsFromAkkaItself(LogEvent entry) =>
        entry.Properties.GetValueOrDefault("SourceContext") is ScalarValue { Value: string source }
            && !source.StartsWith("ActorMarket", StringComparison.Ordinal);

    private static LoggerConfiguration ToTerminal() => new LoggerConfiguration().WriteTo.Console(
        _shown,
        _shown == LogEventLevel.Debug
            ? "{Timestamp:HH:mm:ss.fff} {Level:w}: {Message:l}{NewLine}{Exception}"
            : "{Level:w}: {Message:l}{NewLine}",
        CultureInfo.InvariantCulture,
        standardErrorFromLevel: LogEventLevel.Verbose);
}
