using System.Collections.Concurrent;
using System.Globalization;
using Serilog;
using Serilog.Events;
using Serilog.Formatting.Compact;

namespace ActorMarket.Cli;

/// <summary>Sets up Serilog, which takes Akka's log too. The terminal's share goes to standard error.</summary>
internal static class Logging
{
    private const int MostOfAKind = 20;

    private static readonly ConcurrentDictionary<string, int> Warned = [];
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

    // A broken strategy fails in each of thousands of draws, and would bury the result.
    private static bool IsWorthShowing(LogEvent entry)
    {
        if (_shown != LogEventLevel.Warning || entry.Level != LogEventLevel.Warning)
            return true;
        var seen = Warned.AddOrUpdate(entry.MessageTemplate.Text, 1, (_, count) => count + 1);
        if (seen == MostOfAKind + 1)
            Progress.Note("warning: there are more like these. '--log-level info' shows them all.");
        return seen <= MostOfAKind;
    }

    private static LoggerConfiguration ToTerminal() => new LoggerConfiguration().WriteTo.Conditional(
        IsWorthShowing,
        sink => sink.Console(
            _shown,
            _shown == LogEventLevel.Debug
                ? "{Timestamp:HH:mm:ss.fff} {Level:w}: {Message:l}{NewLine}{Exception}"
                : "{Level:w}: {Message:l}{NewLine}",
            CultureInfo.InvariantCulture,
            standardErrorFromLevel: LogEventLevel.Verbose));
}
