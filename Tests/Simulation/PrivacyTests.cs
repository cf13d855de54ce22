using System.Collections.Concurrent;
using System.Reflection;
using System.Text.RegularExpressions;
using ActorMarket.Mechanisms.Solvers;
using ActorMarket.Platform;
using ActorMarket.Retailers;
using ActorMarket.Simulation;
using Akka.Actor;
using Akka.Configuration;
using Akka.Dispatch;
using Akka.Dispatch.MessageQueues;
using static ActorMarket.Tests.Secrets;
using V1 = ActorMarket.Simulation.V1;

namespace ActorMarket.Tests;

/// <summary>
/// Looks for figures where they must not be: in every mailbox of a real run, in its journal and in its log.
/// <see cref="WirePrivacyTests"/> looks on the wire.
/// </summary>
public sealed partial class PrivacyTests() : ActorTest($"""
    actormarket.retailer-dispatcher.mailbox-type = "{typeof(Tap).AssemblyQualifiedName}"
    akka.actor.default-mailbox.mailbox-type = "{typeof(Tap).AssemblyQualifiedName}"
    akka.actor.mailbox.unbounded-deque-based.mailbox-type = "{typeof(Tap).AssemblyQualifiedName}"
    """)
{
    private static readonly ConcurrentQueue<(string Receiver, object Message)> Received = [];

    [Fact]
    public void No_true_type_reaches_any_actor_and_no_report_reaches_another_retailer()
    {
        var world = Secrets.World;
        var group = MarketGroup.Of(world, inStep: false).Single();
        var limits = new StrategyLimits(world.Scenario.Deadline);
        var timing = Sys.Settings.Config.Timing(world.Scenario, nodesMayFail: false);
        var platform = new PlatformSetup(group, TransportSolver.Incremental, timing, JournalId: null);
        var cohorts = group.Cohorts.Select(cohort =>
            new CohortSetup(group.Market, group.Members(cohort), limits, new()));
        Sys.ActorOf(Props.Create<MarketActor>(platform, cohorts.ToValueArray(), TestActor))
            .Tell(new PlayThrough(RoundNumber.First));
        var record = ExpectMsg<RoundRecord>();
        Assert.Equal(2, record.Clearing.Shipments.Count);

        var seen = Received.SelectMany(batch => Contents(batch.Message), (batch, value) => (batch.Receiver, value))
            .ToLookup(found => found.Receiver, found => found.value);
        foreach (var (i, statement) in record.Statements.Index())
        {
            var (truth, report) =
                (world.Draws.SituationOf(i, RoundNumber.First).Type.Truth, statement.Filing.Report!);
            Assert.All(seen, actor => Assert.Empty(actor.Intersect(Figures(truth))));
            Assert.Equal(Figures(report), Figures(report).Intersect(seen["platform"]));
            Assert.Equal(
                [$"retailer-{i}"],
                seen
                    .Where(actor =>
                        actor.Key.StartsWith("retailer-", StringComparison.Ordinal)
                            && actor.Intersect(Figures(report)).Any())
                    .Select(actor => actor.Key));
        }
        Assert.DoesNotContain(seen.SelectMany(actor => actor), value => value is RetailerType);
    }

    [Fact]
    public async Task The_journal_holds_every_report_and_no_true_figure()
    {
        using var scratch = new Scratch();
        var run = StoredRun.Create(scratch.Folder, Secrets.World);
        await run.Play().LastAsync();

        var rows = run.Journal.Store.Read(run.Journal.Markets.Single().PlatformId, after: 0, most: 100);
        var stored = rows.SelectMany(row => V1.Checked.Parser.ParseFrom(row.Bytes).Record).ToArray();
        Assert.Equal(ReportedFigures, FoundIn(stored, ReportedFigures));
        Assert.Empty(FoundIn(stored, TrueFigures));
    }

    [Fact]
    public async Task The_most_detailed_log_holds_no_true_figure_and_no_report()
    {
        using var scratch = new Scratch();
        var scenario = scratch.Write("secrets.yaml", Secrets.Scenario);
        var run = await Terminal.Run("run", scenario, "--log-level", "debug", "--out", scratch["run"]);

        foreach (var log in (string[])[run.Succeeded().Errors, File.ReadAllText(scratch["run/log.jsonl"])])
        {
            Assert.Contains("settled", log);
            Assert.Empty(FoundIn(WithoutTimes().Replace(log, ""), [.. TrueFigures, .. ReportedFigures]));
        }
    }

    [Fact]
    public void The_platform_is_compiled_without_the_retailers_types() =>
        Assert.DoesNotContain(
            typeof(RetailerType).Assembly.GetName().Name,
            typeof(Ledger).Assembly.GetReferencedAssemblies().Select(assembly => assembly.Name));

    [Fact]
    public void Messages_are_immutable_data()
    {
        var fields = typeof(ToRetailer).Assembly.GetTypes()
            .Where(type => type.IsAssignableTo(typeof(ToRetailer)) || type.IsAssignableTo(typeof(ToPlatform)))
            .Concat([typeof(RetailerMessages), typeof(PlatformMessages)])
            .SelectMany(type => type.GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic))
            .ToList();
        Assert.NotEmpty(fields);
        Assert.All(
            fields,
            field => Assert.True(
                field.IsInitOnly && (field.FieldType.IsPrimitive || field.FieldType.Assembly == typeof(Money).Assembly),
                field.Name));
    }

    // A time's seconds could spell a figure by chance.
    [GeneratedRegex(@"\d\d:\d\d:[\d.]+")]
    private static partial Regex WithoutTimes();

    public sealed class Tap(Settings settings, Config config)
        : MailboxType(settings, config), IProducesMessageQueue<UnboundedDequeMessageQueue>
    {
        public override IMessageQueue Create(IActorRef owner, ActorSystem system) => new Tapped(owner.Path.Name);

        private sealed class Tapped(string name) : UnboundedDequeMessageQueue, IMessageQueue
        {
            void IMessageQueue.Enqueue(IActorRef receiver, Envelope envelope)
            {
                Received.Enqueue((name, envelope.Message));
                Enqueue(receiver, envelope);
            }
        }
    }
}
