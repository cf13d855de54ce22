using ActorMarket.Retailers;
using Microsoft.Extensions.Logging;
using Serilog.Extensions.Logging;

namespace ActorMarket.Simulation;

/// <summary>What a run or a study logs, with round and retailer as properties.</summary>
/// <param name="host">Null for Serilog's static logger.</param>
internal sealed partial class RunLog(ILogger? host = null)
{
    private readonly ILogger _logger = host ?? new SerilogLoggerProvider().CreateLogger("ActorMarket");

    public void Fault(StrategyFault fault) =>
        StrategyFailed(fault.Round.Value, fault.Retailer.Name, Phrases.Printable(fault.Cause), fault.Consequence);

    public void Settled(RoundOutcome outcome)
    {
        if (!_logger.IsEnabled(LogLevel.Information))
            return;
        var round = outcome.Round.Value;
        foreach (var retailer in outcome.Retailers)
        {
            if (retailer.Filing.Absence?.Name() is { } absence)
                SatOut(round, retailer.Id.Name, absence);
            foreach (var violation in retailer.Violations)
            {
                var kind = violation.Kind.Name();
                InBreach(round, retailer.Id.Name, kind, violation.Units.Count);
            }
        }
        RoundSettled(round, outcome.Clearing.Shipments.Count, outcome.Clearing.Surplus.Amount);
    }

    [LoggerMessage(LogLevel.Warning, "Round {Round}: the strategy of {Retailer} failed ({Cause}), so {Consequence}")]
    private partial void StrategyFailed(int round, string retailer, string cause, string consequence);

    [LoggerMessage(LogLevel.Information, "Round {Round}: {Retailer} sat out: {Absence}")]
    private partial void SatOut(int round, string retailer, string absence);

    [LoggerMessage(LogLevel.Information, "Round {Round}: {Retailer} is in breach: {Kind}, {Units} units")]
    private partial void InBreach(int round, string retailer, string kind, long units);

    [LoggerMessage(LogLevel.Information, "Round {Round} settled: {Shipments} shipments, surplus {Surplus}")]
    private partial void RoundSettled(int round, int shipments, decimal surplus);
}
