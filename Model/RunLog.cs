using ActorMarket.Retailers;
using Microsoft.Extensions.Logging;
using Serilog.Extensions.Logging;

namespace ActorMarket.Model;

/// <summary>What a run or a study logs, with round and retailer as properties.</summary>
/// <param name="host">Null for Serilog's static logger.</param>
internal sealed partial class RunLog(ILogger? host = null)
{
    private readonly ILogger _logger = host ?? new SerilogLoggerProvider().CreateLogger("ActorMarket");

    /// <summary>Whether it has lines for each round, and so needs every retailer's outcome.</summary>
    public bool ListsRounds => _logger.IsEnabled(LogLevel.Information);

    public void Fault(StrategyFault fault) =>
        StrategyFailed(fault.Round.Value, fault.Retailer.Name, Phrases.Printable(fault.Cause), fault.Consequence);

    public void Settled(RoundOutcome outcome)
    {
        if (!ListsRounds)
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

    [LoggerMessage(LogLevel.Warning, "{Cause}. Trying again")]
    public partial void Retrying(string cause);

    [LoggerMessage(LogLevel.Warning, "{Warning} (on node {Node})")]
    public partial void WarnedOnNode(string warning, string node);

    [LoggerMessage(
        LogLevel.Warning,
        "The journal is behind its snapshots, as after a restored backup. The rounds that it lacks are played again")]
    public partial void BehindSnapshots();

    [LoggerMessage(
        LogLevel.Warning,
        "The run had finished, but its journal now lacks rounds. They are played again, so its head will change")]
    public partial void FinishedRoundsLost();

    [LoggerMessage(LogLevel.Warning, "{File} has changed since the run began, so later rounds may be played otherwise")]
    public partial void CodeChanged(string file);

    [LoggerMessage(LogLevel.Warning, "Round {Round}: the strategy of {Retailer} failed ({Cause}), so {Consequence}")]
    private partial void StrategyFailed(int round, string retailer, string cause, string consequence);

    [LoggerMessage(LogLevel.Information, "Round {Round}: {Retailer} sat out: {Absence}")]
    private partial void SatOut(int round, string retailer, string absence);

    [LoggerMessage(LogLevel.Information, "Round {Round}: {Retailer} is in breach: {Kind}, {Units} units")]
    private partial void InBreach(int round, string retailer, string kind, long units);

    [LoggerMessage(LogLevel.Information, "Round {Round} settled: {Shipments} shipments, surplus {Surplus}")]
    private partial void RoundSettled(int round, int shipments, decimal surplus);
}
