using System.Runtime.CompilerServices;
using ActorMarket.Platform;
using Akka.Actor;
using Akka.Configuration;

namespace ActorMarket.Simulation;

/// <summary>Hosts the platform and every retailer in this process.</summary>
internal static class InProcessRun
{
    private const int RoundsAhead = 4;

    /// <param name="done">The rounds that the journal already holds.</param>
    public static async IAsyncEnumerable<RoundRecord> Rounds(
        World world, RunOptions options, int done, [EnumeratorCancellation] CancellationToken cancellation)
    {
        var journal = options.Journal;
        using var logging = options.Logger is null ? null : new HostLogging(options.Logger);
        var config = Hocon.Load(
            options.HoconFile,
            logging?.Config ?? Config.Empty,
            journal is null ? Config.Empty : JournalStore.AkkaConfig);
        var system = Hocon.Start(config, journal?.Store.AkkaSetup, logging?.Setup);
        try
        {
            var observer = new ActorChannel(system);
            var retailers = system.ActorOf(
                Props.Create<CohortRouter>(world, journal?.RunId, new RunLog(options.Logger)), "retailers");
            var platform = system.ActorOf(
                Props.Create<PlatformActor>(
                    world.Rulebook(options.Solver),
                    retailers,
                    observer.Address,
                    config.Timing(world.Scenario, nodesMayFail: false),
                    journal is null ? null : RunJournal.PlatformId(journal.RunId)),
                "platform");
            while (done < world.Scenario.Rounds)
            {
                platform.Tell(new PlayThrough(new RoundNumber(Math.Min(done + RoundsAhead, world.Scenario.Rounds))));
                var message = await observer.Inbox.ReadAsync(cancellation).ConfigureAwait(false);
                var record = message as RoundRecord ?? throw new RunHaltedException(((RunHalted)message).Reason);

                // A recovered platform closes its last settled round again.
                if (record.Round.Value > done)
                {
                    done++;
                    yield return record;
                }
            }
        }
        finally
        {
            await system.Terminate().ConfigureAwait(false);
        }
    }
}
