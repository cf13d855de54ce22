using ActorMarket.Mechanisms.Solvers;
using ActorMarket.Platform;
using ActorMarket.Simulation;
using Akka.Actor;
using Akka.Persistence;
using Akka.Persistence.TestKit;
using Akka.TestKit;

namespace ActorMarket.Tests;

/// <summary>Nothing is sent that is not stored, whichever way the journal fails.</summary>
public sealed class JournalFaultTests : ActorTest
{
    private static readonly PlatformTiming Unhurried = new(TimeSpan.FromHours(1), null, TimeSpan.FromHours(1));

    private static readonly World World =
        Markets.Parse(Markets.TwoShops + "overrides: {seller: {strategy: stateful}}", Stateful.Loading);

    private readonly ITestJournal _journal;
    private readonly TestProbe _peer;

    public JournalFaultTests() : base("""
        akka.persistence.journal.plugin = akka.persistence.journal.test
        akka.persistence.journal.test {
          class = "Akka.Persistence.TestKit.TestJournal, Akka.Persistence.TestKit"
          plugin-dispatcher = akka.actor.default-dispatcher
        }
        """)
    {
        _journal = TestJournal.FromRef(Persistence.Instance.Apply(Sys).JournalFor(""));
        _peer = CreateTestProbe();
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_clearing_that_is_not_stored_sends_no_contract_and_the_next_platform_clears_again(bool rejects)
    {
        await (rejects
            ? _journal.OnWrite.RejectOnType<MarketCleared>()
            : _journal.OnWrite.FailOnType<MarketCleared>());
        var platform = StartPlatform();
        Assert.IsType<Invitation>(_peer.ExpectMsg<RetailerMessages>().Messages[0]);
        platform.Tell(new PlatformMessages(
            [RoundMachineTests.Message(0, 110), RoundMachineTests.Message(1, 90)]));

        // The retailers and the observer are one probe, so a contract would come before this.
        _peer.ExpectMsg<JournalFailed>();
        await _journal.OnWrite.Pass();
        StartPlatform();
        var issued = Assert.IsType<ContractIssued>(_peer.ExpectMsg<RetailerMessages>().Messages[0]);
        Assert.Equal(new Units(10), issued.Contract.ToShip);
    }

    [Fact]
    public async Task A_platform_that_cannot_read_its_journal_does_not_start_the_run_afresh()
    {
        StartPlatform();
        _peer.ExpectMsg<RetailerMessages>();

        await _journal.OnRecovery.Fail();
        StartPlatform();
        _peer.ExpectMsg<JournalFailed>();
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_statement_is_not_acknowledged_until_what_it_taught_is_stored(bool rejects)
    {
        var statement = Markets.Clear(World.Scenario).Retailers[0].Result.Statement;
        var issued = new RetailerMessages([new StatementIssued(RoundNumber.First, 0, statement)]);

        await (rejects ? _journal.OnWrite.Reject() : _journal.OnWrite.Fail());
        var cohort = _peer.Watch(StartCohort());
        cohort.Tell(issued, _peer);
        _peer.ExpectMsg<JournalFailed>();
        _peer.ExpectTerminated(cohort);

        await _journal.OnWrite.Pass();
        StartCohort().Tell(issued, _peer);
        Assert.IsType<StatementReceived>(_peer.ExpectMsg<PlatformMessages>().Messages.Single());
    }

    [Fact]
    public void A_cohort_that_finds_no_memory_in_mid_run_halts_the_run_and_reports_nothing()
    {
        var cohort = _peer.Watch(StartCohort());
        cohort.Tell(new RetailerMessages([new Invitation(new RoundNumber(7), 0)]), _peer);
        Assert.Equal("the journal lacks the memory of seller after round 6", _peer.ExpectMsg<RunHalted>().Reason);
        _peer.ExpectTerminated(cohort);
    }

    [Fact]
    public void A_cohort_that_fails_halts_the_run_and_does_not_start_again_in_silence()
    {
        StartCohort()
            .Tell(new RetailerMessages([new Invitation(RoundNumber.First, To: 99)]), _peer);
        Assert.Contains("a retailer's actor failed", _peer.ExpectMsg<RunHalted>().Reason);
    }

    private IActorRef StartPlatform()
    {
        var rules = World.Whole.Rulebook(TransportSolver.Incremental);
        var platform = Sys.ActorOf(Props.Create<PlatformActor>(rules, _peer.Ref, _peer.Ref, Unhurried, "platform"));
        platform.Tell(new PlayThrough(RoundNumber.First));
        return platform;
    }

    private IActorRef StartCohort()
    {
        var setup = new CohortSetup(
            World.Whole, [World.Scenario.Retailers[0]], new(World.Scenario.Deadline), new RunLog())
        {
            JournalId = "cohort",
            RequiresMemories = true,
        };
        return Sys.ActorOf(Props.Create<CohortActor>(setup, _peer.Ref));
    }
}
