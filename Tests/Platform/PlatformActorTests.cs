using ActorMarket.Mechanisms;
using ActorMarket.Mechanisms.Solvers;
using ActorMarket.Platform;
using Akka.Actor;
using Akka.TestKit;
using static ActorMarket.Tests.RoundMachineTests;

namespace ActorMarket.Tests;

public sealed class PlatformActorTests : ActorTest
{
    private const int Idle = 2;

    private static readonly PlatformTiming Unhurried = new(TimeSpan.FromHours(1), null, TimeSpan.FromHours(1));
    private static readonly PlatformTiming Brisk = new(TimeSpan.FromMilliseconds(20), null, TimeSpan.FromHours(1));

    private static readonly Rulebook Rules =
        Markets.Parse(Markets.TwoShops + "  - {id: idle, stock: 100}").Whole.Rulebook(TransportSolver.Incremental);

    private readonly TestProbe _retailers;
    private readonly TestProbe _observer;

    public PlatformActorTests() => (_retailers, _observer) = (CreateTestProbe(), CreateTestProbe());

    [Fact]
    public void Each_retailer_gets_its_own_contract_even_an_empty_one()
    {
        var platform = Start(Rules, Unhurried);
        Assert.Equal([Seller, Buyer, Idle], Next<Invitation>().Select(message => message.To));

        platform.Tell(new PlatformMessages([Message(Seller, 110), Message(Buyer, 90), Message(Idle, 100)]));
        var contracts = Next<ContractIssued>().ToDictionary(message => message.To, message => message.Contract);
        var delivery = new Delivery(new RetailerId("buyer"), new Units(10), Money.Of(27.5m), Money.Of(10));
        Assert.Equal(new Contract([delivery], [], Money.Of(-225)), contracts[Seller]);
        Assert.Equal(
            new Contract([], [delivery with { Counterparty = new RetailerId("seller") }], Money.Of(-225)),
            contracts[Buyer]);
        Assert.Equal(Contract.Empty, contracts[Idle]);
    }

    [Fact]
    public void Only_those_that_have_not_answered_are_reminded()
    {
        Start(Rules, Brisk).Tell(new PlatformMessages([Message(Seller, 110), Message(Idle, 100)]));
        Assert.Equal(
            Buyer, _retailers.FishForMessage<RetailerMessages>(batch => batch.Messages.Count < 3).Messages.Single().To);
    }

    [Fact]
    public void At_the_deadline_the_round_goes_on_without_the_silent_and_records_it()
    {
        var platform = Start(Rules, Brisk with { Deadline = TimeSpan.FromMilliseconds(500) });
        platform.Tell(new PlatformMessages([Message(Seller, 110), Message(Idle, 100)]));
        int[] present = [Seller, Idle];

        Assert.All(Next<ContractIssued>(), message => Assert.Equal(Contract.Empty, message.Contract));
        platform.Tell(new PlatformMessages(
            [.. present.Select(id => new ContractPerformed(RoundNumber.First, id, Observation.Nothing))]));
        Next<StatementIssued>();
        platform.Tell(new PlatformMessages([.. present.Select(id => new StatementReceived(RoundNumber.First, id))]));

        Assert.Equal(
            [null, Absence.TimedOut, null],
            _observer.ExpectMsg<RoundRecord>().Statements.Select(statement => statement.Filing.Absence));
    }

    [Fact]
    public void Where_silence_may_be_a_failed_node_the_run_halts_and_nobody_is_marked_absent()
    {
        Start(Rules, Brisk with { Patience = TimeSpan.FromMilliseconds(100) });
        Assert.Contains("heard nothing from 3 of its retailers", _observer.ExpectMsg<RunHalted>().Reason);
    }

    [Fact]
    public void The_platform_answers_while_it_is_clearing()
    {
        using var mayFinish = new ManualResetEventSlim();
        var platform = Start(Rules with { Mechanism = new Delayed(mayFinish.Wait) }, Unhurried);
        platform.Tell(new PlatformMessages([Message(Seller, 110), Message(Buyer, 90), Message(Idle, 100)]));

        platform.Tell(new PlatformMessages([Message(Seller, 120)]));
        Assert.Equal(
            Refusal.Changed, ExpectMsg<RetailerMessages>().Messages.Cast<ReportRefused>().Single().Reason);
        mayFinish.Set();
        Assert.Equal(3, Next<ContractIssued>().Count);
    }

    [Fact]
    public void A_mechanism_that_fails_halts_the_run_with_its_reason()
    {
        Start(Rules with { Mechanism = new Delayed(() => throw new InvalidOperationException("no plan")) }, Unhurried)
            .Tell(new PlatformMessages([Message(Seller, 110), Message(Buyer, 90), Message(Idle, 100)]));
        Assert.Equal("round 1 could not be cleared: no plan", _observer.ExpectMsg<RunHalted>().Reason);
    }

    private IActorRef Start(Rulebook rules, PlatformTiming timing)
    {
        var platform = Sys.ActorOf(Props.Create<PlatformActor>(rules, _retailers.Ref, _observer.Ref, timing, null));
        platform.Tell(new PlayThrough(RoundNumber.First));
        return platform;
    }

    private List<T> Next<T>() =>
        [.. _retailers.FishForMessage<RetailerMessages>(batch => batch.Messages[0] is T).Messages.Cast<T>()];

    private sealed class Delayed(Action first) : IMechanism
    {
        public Clearing Clear(Market market, ValueArray<Report?> reports, TransportSolver solver)
        {
            first();
            return new Vcg().Clear(market, reports, solver);
        }
    }
}
