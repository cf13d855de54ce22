using System.Runtime.CompilerServices;
using ActorMarket.Mechanisms.Solvers;
using ActorMarket.Platform;
using ActorMarket.Simulation.Hosting;
using Akka.Actor;

namespace ActorMarket.Simulation;

/// <summary>How a run is computed. Nothing here changes its outcome.</summary>
public sealed record RunOptions
{
    public TransportSolver Solver { get; init; } = TransportSolver.Incremental;

    /// <summary>Akka settings to lay over the built-in ones.</summary>
    public string? HoconFile { get; init; }
}

/// <summary>A run that could not go on.</summary>
public sealed class RunHaltedException(string reason) : Exception(reason);

/// <summary>Plays a world's rounds.</summary>
public static class Simulator
{
    private const int RoundsAhead = 4;

    /// <summary>The first round, without actors.</summary>
    public static RoundOutcome Clear(World world, TransportSolver solver) =>
        Witness(world, DirectRound.Play(world, RoundNumber.First, solver, RunLog.Fault));

    /// <summary>Every round, on actors, each yielded as it is settled.</summary>
    /// <exception cref="RunHaltedException">The run could not go on.</exception>
    public static async IAsyncEnumerable<RoundOutcome> Run(World world, RunOptions? options = null, [EnumeratorCancellation] CancellationToken cancellation = default)
    {
        options ??= new RunOptions();
        var config = Hocon.Load(options.HoconFile);
        var system = ActorSystem.Create("actormarket", config);
        try
        {
            var observer = new Observer(system);
            var post = system.ActorOf(Props.Create<LocalPost>(world), "retailers");
            var timing = config.Timing(world.Scenario, nodesMayFail: false);
            var platform = system.ActorOf(Props.Create<PlatformActor>(world.Rulebook(options.Solver), post, timing), "platform");
            for (var round = 0; round < world.Scenario.Rounds; round++)
            {
                platform.Tell(new PlayThrough(new RoundNumber(Math.Min(round + RoundsAhead, world.Scenario.Rounds))), observer.Address);
                var news = await observer.Inbox.ReadAsync(cancellation).ConfigureAwait(false);
                yield return Witness(world, news as RoundRecord ?? throw new RunHaltedException(((RunHalted)news).Reason));
            }
        }
        finally
        {
            await system.Terminate().ConfigureAwait(false);
        }
    }

    private static RoundOutcome Witness(World world, RoundRecord record)
    {
        var outcome = Counterfactual.Attach(world, RoundOutcome.Of(world, record));
        RunLog.Settled(outcome);
        return outcome;
    }
}
