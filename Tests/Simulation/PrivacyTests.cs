using System.Collections;
using System.Collections.Concurrent;
using System.Reflection;
using ActorMarket.Mechanisms.Solvers;
using ActorMarket.Platform;
using ActorMarket.Retailers;
using ActorMarket.Shared.Messages;
using ActorMarket.Simulation.Hosting;
using Akka.Actor;
using Akka.Configuration;
using Akka.Dispatch;
using Akka.Dispatch.MessageQueues;

namespace ActorMarket.Tests.Simulation;

/// <summary>
/// Taps every mailbox of a real run, and looks through all that each actor received for figures that it must not know.
/// </summary>
public sealed class PrivacyTests() : ActorTest($"""
    akka.actor.default-mailbox.mailbox-type = "{typeof(Tap).AssemblyQualifiedName}"
    akka.actor.mailbox.unbounded-deque-based.mailbox-type = "{typeof(Tap).AssemblyQualifiedName}"
    """)
{
    // Every private or reported figure is one that occurs nowhere else.
    private const string Scenario = """
        mechanism: vcg
        network: {topology: complete, cost: 10}
        defaults: {demand: 1000, price: 50, penalty: 10}
        retailers:
          - {id: a, stock: 1101, salvage: 5.1001, purchase_cost: 21.1001, strategy: {name: fixed-report, stock: 1102, salvage: 5.1002, purchase_cost: 21.1002}}
          - {id: b, stock: 701, salvage: 6.2001, purchase_cost: 22.2001, strategy: {name: fixed-report, stock: 702, salvage: 6.2002, purchase_cost: 22.2002}}
          - {id: c, stock: 1051, salvage: 7.3001, purchase_cost: 23.3001, strategy: {name: fixed-report, stock: 1052, salvage: 7.3002, purchase_cost: 23.3002}}
        """;

    private static readonly ConcurrentQueue<(string Receiver, object Message)> Received = [];

    [Fact]
    public void No_true_type_reaches_any_actor_and_no_report_reaches_another_retailer()
    {
        var world = Markets.Parse(Scenario);
        var post = Sys.ActorOf(Props.Create<LocalPost>(world, null), "retailers");
        var timing = Sys.Settings.Config.Timing(world.Scenario, nodesMayFail: false);
        Sys
            .ActorOf(
                Props.Create<PlatformActor>(world.Rulebook(TransportSolver.Incremental), post, TestActor, timing, null),
                "platform")
            .Tell(new PlayThrough(RoundNumber.First));
        var record = ExpectMsg<RoundRecord>();
        Assert.Equal(2, record.Clearing.Shipments.Count);

        var seen = Received.SelectMany(mail => Contents(mail.Message), (mail, value) => (mail.Receiver, value))
            .ToLookup(found => found.Receiver, found => found.value);
        foreach (var (i, statement) in record.Statements.Index())
        {
            var (truth, report) =
                (world.SituationOf(i, world.TermsOf(RoundNumber.First)).Type.Truth, statement.Filing.Report!);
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
    public void The_platform_is_compiled_without_the_retailers_types() =>
        Assert.DoesNotContain(
            typeof(RetailerType).Assembly.GetName().Name,
            typeof(Ledger).Assembly.GetReferencedAssemblies().Select(assembly => assembly.Name));

    [Fact]
    public void Messages_are_immutable_data()
    {
        var fields = typeof(ToRetailer).Assembly.GetTypes()
            .Where(type => type.Namespace == typeof(ToRetailer).Namespace && !type.IsEnum)
            .SelectMany(type => type.GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic))
            .ToList();
        Assert.NotEmpty(fields);
        Assert.All(
            fields,
            field => Assert.True(
                field.IsInitOnly && (field.FieldType.IsPrimitive || field.FieldType.Assembly == typeof(Money).Assembly),
                field.Name));
    }

    private static object[] Figures(Report report) => [report.Stock, report.Salvage, report.PurchaseCost];

    private static IEnumerable<object> Contents(object? value) => value switch
    {
        null or string => [],
        IEnumerable items => items.Cast<object>().SelectMany(Contents),
        _ when value.GetType().Namespace?.StartsWith("ActorMarket", StringComparison.Ordinal) == true => value.GetType()
            .GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic)
            .SelectMany(field => Contents(field.GetValue(value)))
            .Concat(
                value.GetType()
                    .GetProperties()
                    .Where(property => property.DeclaringType != value.GetType())
                    .SelectMany(property => Contents(property.GetValue(value))))
            .Append(value),
        _ => [],
    };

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
