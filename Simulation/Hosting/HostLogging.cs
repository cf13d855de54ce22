using Akka.Actor.Setup;
using Akka.Configuration;
using Akka.Hosting.Logging;
using Microsoft.Extensions.Logging;

namespace ActorMarket.Simulation;

/// <summary>Sends Akka's own log to a host's logger, in place of Serilog's static one.</summary>
internal sealed class HostLogging(ILogger host) : ILoggerFactory
{
    public Config Config => Hocon.Settings(
        ("akka.loggers", new[] { typeof(LoggerFactoryLogger).AssemblyQualifiedName }),
        ("akka.logger-formatter", typeof(Akka.Event.SemanticLogMessageFormatter).AssemblyQualifiedName),
        ("akka.loglevel", Hocon.LogLevel(host.IsEnabled(LogLevel.Debug), host.IsEnabled(LogLevel.Information))));

    public Setup Setup => new LoggerFactorySetup(this);

    public ILogger CreateLogger(string categoryName) => host;

    public void AddProvider(ILoggerProvider provider) => throw new NotSupportedException();

    public void Dispose()
    {
        // The logger is the host's to dispose of.
    }
}
