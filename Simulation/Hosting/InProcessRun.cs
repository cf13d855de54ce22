using System.Runtime.CompilerServices;
using ActorMarket.Platform;
using ActorMarket.Simulation.Storage;
using Akka.Actor;

namespace ActorMarket.Simulation.Hosting;

/// <summary>Hosts the platform and every retailer in this process.</summary>
internal static class InProcessRun
{
    private const int RoundsAhead = 4;

    /// <param name="done">The rounds that the journal already holds.</param>
    public static async IAsyncEnumerable<RoundRecord> Rounds(
        World world, RunOptions options, int done, [EnumeratorCancellation] CancellationToken cancellation)
    {
        var journal = options.Journal;
        var config = Hocon.Load(options.HoconFile, journal is null ? [] : [JournalStore.AkkaConfig]);
        var system = Hocon.Start(config, journal?.Store.AkkaSetup);
        try
        {
            var observer = new Observer(system);
            var post = system.ActorOf(Props.Create<LocalPost>(world, journal?.RunId), "retailers");
            var platform = system.ActorOf(
                Props.Create<PlatformActor>(
                    world.Rulebook(options.Solver),
                    post,
                    observer.Address,
                    config.Timing(world.Scenario, nodesMayFail: false),
                    journal is null ? null : RunJournal.PlatformId(journal.RunId)),
                "platform");
            while (done < world.Scenario.Rounds)
            {
                platform.Tell(new PlayThrough(new RoundNumber(Math.Min(done + RoundsAhead, world.Scenario.Rounds))));
                var news = await observer.Inbox.ReadAsync(cancellation).ConfigureAwait(false);
                var record = news as RoundRecord ?? throw new RunHaltedException(((RunHalted)news).Reason);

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
