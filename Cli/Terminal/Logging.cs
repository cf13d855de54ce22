using System.Collections.Concurrent;
using System.Data.Common;
using System.Globalization;
using Serilog;
using Serilog.Core;
using Serilog.Events;
using Serilog.Formatting.Compact;

namespace ActorMarket.Cli;

/// <summary>Sets up Serilog, which takes Akka's log too. The terminal's share goes to standard error.</summary>
internal static class Logging
{
    private const int MostOfAKind = 20;

    private static readonly ConcurrentDictionary<string, int> Warned = [];
    private static LogEventLevel _shown;
    private static bool _isService;

    /// <summary>What a line on standard error starts with: in a service its time, and else nothing.</summary>
    public static string Timestamp => _isService ? $"{DateTime.UtcNow:yyyy-MM-ddTHH:mm:ss.fffZ} " : "";

    public static void Start(LogEventLevel shown)
    {
        _shown = shown;
        Log.Logger = ToTerminal().MinimumLevel.Is(shown).CreateLogger();
    }

    /// <summary>For a child node: its parent already passes on its warnings, and says what is away.</summary>
    public static void HushUnlessAsked()
    {
        if (_shown >= LogEventLevel.Warning)
            Log.Logger = ToTerminal().MinimumLevel.Error()
                .Filter.ByExcluding(entry => IsOfPeerOrJournal(entry.Exception) || IsOfHandshake(entry))
                .CreateLogger();
    }

    /// <summary>For a node that runs for days: every line has its time, and no warning is held back.</summary>
    public static void AsAService() => _isService = true;

    /// <summary>Adds a file of JSON lines, which always has the information level.</summary>
    public static void AlsoTo(string path) => Log.Logger = ToTerminal()
        .MinimumLevel.Is(_shown < LogEventLevel.Information ? _shown : LogEventLevel.Information)
        .WriteTo.File(new CompactJsonFormatter(), path, buffered: true, flushToDiskInterval: TimeSpan.FromSeconds(1))
        .CreateLogger();

    public static void Close()
    {
        try
        {
            Log.CloseAndFlush();
        }
        catch (IOException error)
        {
            Progress.Note($"warning: the end of the log is lost: {error.Message}");
        }
    }

    // A broken strategy fails in each of thousands of draws, and would bury the result.
    private static bool IsWorthShowing(LogEvent entry)
    {
        if (_isService || _shown != LogEventLevel.Warning || entry.Level != LogEventLevel.Warning)
            return true;
        var seen = Warned.AddOrUpdate(entry.MessageTemplate.Text, 1, (_, count) => count + 1);
        if (seen == MostOfAKind + 1)
            Progress.Note("warning: there are more like these. '--log-level info' shows them all.");
        return seen <= MostOfAKind;
    }

    // Akka logs this without an exception, whenever a peer has paused.
    private static bool IsOfHandshake(LogEvent entry) =>
        entry.RenderMessage(CultureInfo.InvariantCulture).Contains("No response from remote", StringComparison.Ordinal);

    private static bool IsOfPeerOrJournal(Exception? error) =>
        error is DbException or IOException
        || error?.GetType().Namespace?.Split('.') is ["Akka", "Remote" or "Pattern", ..]
        || (error?.InnerException is { } cause && IsOfPeerOrJournal(cause));

    private static LoggerConfiguration ToTerminal() => new LoggerConfiguration()
        .Enrich.With<TimeOfLine>()
        .WriteTo.Conditional(
            IsWorthShowing,
            sink => sink.Console(
                _shown,
                _shown == LogEventLevel.Debug
                    ? "{Timestamp:HH:mm:ss.fff} {Level:w}: {Message:l}{NewLine}{Exception}"
                    : "{Time:l}{Level:w}: {Message:l}{NewLine}",
                CultureInfo.InvariantCulture,
                standardErrorFromLevel: LogEventLevel.Verbose));

    private sealed class TimeOfLine : ILogEventEnricher
    {
        public void Enrich(LogEvent logEvent, ILogEventPropertyFactory propertyFactory)
        {
            if (_isService)
                logEvent.AddOrUpdateProperty(propertyFactory.CreateProperty("Time", Timestamp));
        }
    }
}
