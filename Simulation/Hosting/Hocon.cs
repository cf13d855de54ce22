using System.Text.Encodings.Web;
using System.Text.Json;
using ActorMarket.Platform;
using ActorMarket.Simulation.Input;
using Akka.Actor;
using Akka.Actor.Setup;
using Akka.Configuration;
using Serilog;
using Serilog.Events;

namespace ActorMarket.Simulation;

/// <summary>The Akka configuration: the user's file, if any, over the files of <c>hocon/</c>.</summary>
internal static class Hocon
{
    public const string SystemName = "actormarket";

    private static readonly JsonSerializerOptions Quoting =
        new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    /// <param name="layers">What goes between the user's file and <c>base.conf</c>, topmost first.</param>
    public static Config Load(string? userFile, params IEnumerable<Config> layers)
    {
        var level = LogLevel(Log.IsEnabled(LogEventLevel.Debug), Log.IsEnabled(LogEventLevel.Information));
        return layers.Append(BuiltIn("base.conf")).Append(ConfigurationFactory.ParseString($"akka.loglevel = {level}"))
            .Where(layer => !layer.IsEmpty)
            .Aggregate(userFile is null ? Config.Empty : FromUser(userFile), (over, under) => over.WithFallback(under));
    }

    /// <summary>Akka formats a message before the logger can drop it, so it is told the level too.</summary>
    public static string LogLevel(bool showsDebug, bool showsInformation) =>
        showsDebug ? "DEBUG" : showsInformation ? "INFO" : "WARNING";

    public static ActorSystem Start(Config config, params IEnumerable<Setup?> setups) =>
        ActorSystem.Create(
            SystemName,
            ActorSystemSetup.Create([BootstrapSetup.Create().WithConfig(config), .. setups.OfType<Setup>()]));

    public static Config BuiltIn(string name)
    {
        using var reader = new StreamReader(typeof(Hocon).Assembly.GetManifestResourceStream(name)!);
        return ConfigurationFactory.ParseString(reader.ReadToEnd());
    }

    /// <summary>
    /// Settings from the program, quoted so that no value can be read as HOCON. Null values are left out.
    /// </summary>
    public static Config Settings(params (string Key, object? Value)[] settings) => ConfigurationFactory.ParseString(
        string.Join(
            '\n',
            settings.Where(setting => setting.Value is not null)
                .Select(setting => $"{setting.Key} = {JsonSerializer.Serialize(setting.Value, Quoting)}")));

    /// <param name="nodesMayFail">
    /// If so, silence may be a node's, and the platform must not hold it against a retailer.
    /// </param>
    public static PlatformTiming Timing(this Config config, Scenario scenario, bool nodesMayFail)
    {
        var deadline = scenario.Deadline + config.GetTimeSpan("actormarket.grace");
        var patience = deadline + config.GetTimeSpan("actormarket.patience");

        // A shelf cannot skip a round. Its order and its report may each take a strategy's deadline.
        return new PlatformTiming(
            config.GetTimeSpan("actormarket.reminder"),
            nodesMayFail || scenario.CarriesOver ? null : deadline,
            scenario.CarriesOver ? patience + scenario.Deadline : patience);
    }

    private static Config FromUser(string path)
    {
        var text = UserFile.Decode(UserFile.Bytes(path), path);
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
