using ActorMarket.Mechanisms.Solvers;
using ActorMarket.Platform;
using ActorMarket.Retailers;
using Microsoft.Extensions.Logging;

namespace ActorMarket.Simulation;

/// <summary>How a run is computed. Nothing here changes its outcome.</summary>
public sealed record RunOptions
{
    public TransportSolver Solver { get; init; } = TransportSolver.Incremental;

    /// <summary>Akka settings to lay over the built-in ones.</summary>
    public string? HoconFile { get; init; }

    /// <summary>Receives the run's log, and Akka's. Null sends both to Serilog's static logger.</summary>
    public ILogger? Logger { get; init; }

    /// <summary>Where the run is stored. The rounds already there are read, not played.</summary>
    internal RunJournal? Journal { get; init; }

    /// <summary>Null for this process. A cluster needs a <see cref="Journal"/>, the same as its nodes'.</summary>
    internal ClusterTarget? Cluster { get; init; }

    /// <summary>Whether a stored run may go on with other plug-ins or programs than it began with.</summary>
    internal bool AcceptsChangedCode { get; init; }

    /// <summary>For a run that people play, in this process. Unlike the rest, it decides the outcome.</summary>
    internal LiveOptions? Live { get; init; }
}

/// <param name="OnCleared">Told of each round's plan, and again after a restart in mid-round.</param>
/// <param name="OnSettled">Told of each round's result, while the retailers are still taking it in.</param>
internal sealed record LiveOptions(ISeats Seats, Action<ClearedRound> OnCleared, Action<RoundRecord> OnSettled);

/// <summary>A run that could not go on.</summary>
public sealed class RunHaltedException(string reason) : Exception(reason);

/// <summary>Plays a world's rounds.</summary>
public static class Simulator
{
    /// <summary>The first round, without actors.</summary>
    public static RoundOutcome Clear(World world, TransportSolver solver) => Clear(world, solver, RoundNumber.First);

    /// <summary>Any one round, without actors, with the outcome that a run gives it.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The scenario has no data for that round.</exception>
    public static RoundOutcome Clear(World world, TransportSolver solver, RoundNumber round)
    {
        if (world.Draws.FaultOf(round) is { } fault)
            throw new ArgumentOutOfRangeException(nameof(round), fault);
        var log = new RunLog();
        using var retailers = new RetailerSet(world.Whole, log);
        var played = retailers.AsInARun([round]).Single().Play(solver);
        var outcome = new NoTransfers(MarketState.Before(world.Whole, RoundNumber.First))
            .AddTo(Counterfactual.WithGainsOverTruth(world.Whole, played));
        log.Settled(outcome);
        return outcome;
    }

    /// <summary>Every round, on actors, each yielded as it is settled.</summary>
    /// <exception cref="RunHaltedException">The run could not go on.</exception>
    public static IAsyncEnumerable<RoundOutcome> Run(
        World world, RunOptions? options = null, CancellationToken cancellation = default) =>
        MarketRun.Play(world, options ?? new RunOptions(), Wanted.Rows, cancellation).Select(round => round.Rows!);
}
