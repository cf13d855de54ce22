using ActorMarket.Platform;
using ActorMarket.Simulation.Input;
using Akka.Configuration;
using Serilog;
using Serilog.Events;

namespace ActorMarket.Simulation.Hosting;

/// <summary>The Akka configuration: the user's file, if any, over the files of <c>hocon/</c>.</summary>
internal static class Hocon
{
    public static Config Load(string? userFile, params string[] layers)
    {
        // Akka formats a message before Serilog can drop it, so it is told the level too.
        var level = Log.IsEnabled(LogEventLevel.Debug) ? "DEBUG" : Log.IsEnabled(LogEventLevel.Information) ? "INFO" : "WARNING";
        return layers.Append("base.conf").Select(BuiltIn).Append(ConfigurationFactory.ParseString($"akka.loglevel = {level}"))
            .Aggregate(userFile is null ? Config.Empty : FromUser(userFile), (over, under) => over.WithFallback(under));
    }

    /// <param name="nodesMayFail">If so, silence may be a node's, and the platform must not hold it against a retailer.</param>
    public static PlatformTiming Timing(this Config config, Scenario scenario, bool nodesMayFail)
    {
        var deadline = scenario.Deadline + config.GetTimeSpan("actormarket.grace");
        return new PlatformTiming(config.GetTimeSpan("actormarket.reminder"), nodesMayFail ? null : deadline, deadline + config.GetTimeSpan("actormarket.patience"));
    }

    private static Config BuiltIn(string name)
    {
        using var reader = new StreamReader(typeof(Hocon).Assembly.GetManifestResourceStream(name)!);
        return ConfigurationFactory.ParseString(reader.ReadToEnd());
    }

    private static Config FromUser(string path)
    {
        var text = UserFile.Decode(UserFile.Bytes(path), path, null, warning => Log.Warning("{Warning:l}", warning));
        try
        {
            return ConfigurationFactory.ParseString(text);
        }
        catch (Exception error)
        {
            throw new InputException(new Location(path), $"this is not valid HOCON: {error.Message}");
        }
    }
}
