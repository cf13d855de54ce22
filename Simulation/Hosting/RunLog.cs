using ActorMarket.Retailers;
using ActorMarket.Simulation.Input;
using Serilog;
using Serilog.Events;

namespace ActorMarket.Simulation.Hosting;

/// <summary>What a run tells Serilog, with round and retailer as properties.</summary>
internal static class RunLog
{
    public static void Fault(StrategyFault fault) => Log.Warning(
        "Round {Round}: the strategy of {Retailer:l} failed ({Cause:l}), so {Consequence:l}",
        fault.Round.Value, fault.Retailer.Name, Phrases.Printable(fault.Cause), fault.Consequence);

    public static void Settled(RoundOutcome outcome)
    {
        if (!Log.IsEnabled(LogEventLevel.Information))
            return;
        var round = outcome.Round.Value;
        foreach (var retailer in outcome.Retailers)
        {
            if (retailer.Filing.Absence is { } absence)
                Log.Information(
                    "Round {Round}: {Retailer:l} sat out: {Absence:l}", round, retailer.Id.Name, absence.Name());
            foreach (var violation in retailer.Violations)
                Log.Information(
                    "Round {Round}: {Retailer:l} is in breach: {Kind:l}, {Units} units",
                    round,
                    retailer.Id.Name,
                    violation.Kind.Name(),
                    violation.Units.Count);
        }
        Log.Information(
            "Round {Round} settled: {Shipments} shipments, surplus {Surplus}",
            round,
            outcome.Clearing.Shipments.Count,
            outcome.Clearing.Surplus.Amount);
    }
}
