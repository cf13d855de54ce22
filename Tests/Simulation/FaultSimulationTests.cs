using ActorMarket.Mechanisms;
using ActorMarket.Mechanisms.Solvers;
using ActorMarket.Platform;
using ActorMarket.Retailers;
using ActorMarket.Shared.Messages;
using ActorMarket.Simulation;
using ActorMarket.Simulation.Formats;

namespace ActorMarket.Tests.Simulation;

/// <summary>
/// The platform's state machine and the retailers over a hostile network, with no actors or clock, so that a failing
/// schedule replays from its seed. Every letter and event goes through its Protobuf form.
/// </summary>
public sealed class FaultSimulationTests
{
    [Fact]
    public void Lost_repeated_and_reordered_letters_and_random_crashes_change_nothing() => Parallel.For(0, 60, market =>
    {
        var world = WorldOf(market);
        var calm = new Schedule(world, 0, faultRate: 0).Play();
        for (var seed = 0; seed < 50; seed++)
            AssertSameRun(world, calm, new Schedule(world, seed, faultRate: 0.25).Play());
    });

    [Fact]
    public void A_crash_at_any_step_before_or_after_its_write_changes_nothing() => Parallel.For(0, 6, market =>
    {
        var world = WorldOf(market);
        var calm = new Schedule(world, 0, faultRate: 0);
        var expected = calm.Play();
        for (var step = 0; step < calm.Steps; step++)
        {
            AssertSameRun(world, expected, new Schedule(world, 0, faultRate: 0, crash: (step, Written: false)).Play());
            AssertSameRun(world, expected, new Schedule(world, 0, faultRate: 0, crash: (step, Written: true)).Play());
        }
    });

    private static World WorldOf(int seed)
    {
        var scenario = Markets.Random(seed, Wvt.Kind, mostRetailers: 5).WithMischief();
        return new World(
            scenario with
            {
                Rounds = 3,
                Retailers = scenario.Retailers.With(
                    0, scenario.Retailers[0] with { Strategy = new StrategyChoice(Stateful.Kind) }),
            });
    }

    private static void AssertSameRun(World world, List<RoundEvent> expected, List<RoundEvent> actual)
    {
        Assert.Equal([1, 2, 3], actual.OfType<RoundSettled>().Select(settled => settled.Round.Value));
        Assert.Equal(expected.Where(IsDecision), actual.Where(IsDecision));
        var auditor = new Auditor(world.Rulebook(TransportSolver.Incremental));
        Assert.All(actual, happened => Assert.Null(auditor.Check(happened)));

        static bool IsDecision(RoundEvent happened) => happened is MarketCleared or RoundSettled;
    }

    private sealed class Schedule(World world, int seed, double faultRate, (int Step, bool Written)? crash = null)
    {
        private readonly RandomSource _random = new Seed(seed).Stream("schedule");
        private readonly RoundMachine _machine = new(world.Rulebook(TransportSolver.Incremental));
        private readonly List<byte[]> _journal = [];
        private readonly List<object> _inFlight = [];
        private readonly Dictionary<RetailerId, Recollection> _storedMemories = [];
        private RoundState _state = RoundState.Start;

        public int Steps { get; private set; }

        public List<RoundEvent> Play()
        {
            while (_state.Phase != Phase.Closed || _state.Round < world.LastRound)
            {
                Assert.True(Steps < 100_000, $"Schedule {seed} does not end.");
                if (_inFlight.Count == 0 || _random.Chance(faultRate / 10))
                    Prompt();
                else
                    Deliver();
            }
            return Stored();
        }

        private List<RoundEvent> Stored() =>
            _journal.ConvertAll(bytes => (RoundEvent)JournalCodec.Decode(bytes, JournalCodec.Manifest));

        // What the platform's actor does of its own accord.
        private void Prompt()
        {
            if (_state.Phase == Phase.Closed)
                Apply(_machine.OpenNext(_state));
            else if (_state.Phase == Phase.Clearing)
                _inFlight.Add(_machine.Clear(_state));
            else
                _inFlight.AddRange(_machine.Reminders(_state));
        }

        private void Deliver()
        {
            var index = faultRate > 0 ? _random.Index(_inFlight.Count) : 0;
            var message = _inFlight[index];
            if (!_random.Chance(faultRate))
                _inFlight.RemoveAt(index);
            if (_random.Chance(faultRate))
                return;

            if (message is MarketCleared cleared)
                Apply(_machine.Adopt(_state, cleared));
            else if (message is ToPlatform answer)
                Apply(
                    _machine.Receive(_state, MailCodec.ForPlatform(MailCodec.Encode(new PlatformMail([answer])).Mail)));
            else if (MailCodec.ForRetailers(MailCodec.Encode(new RetailerMail([(ToRetailer)message])).Mail).Letters
                .Single() is var letter and not ReportAnswered)
                Answer(letter);
        }

        // Each letter meets a retailer just started from what it had stored.
        private void Answer(ToRetailer letter)
        {
            var index = world.Roster.Index().Single(retailer => retailer.Item == letter.To).Index;
            var reply = Players.Wait(
                world.Hire(world.Scenario.Retailers[index].Strategy, _ => Assert.Fail("A strategy failed.")).Answer(
                    letter,
                    world.SituationOf(index, world.TermsOf(letter.Round)),
                    _storedMemories.GetValueOrDefault(letter.To, Recollection.None)));
            if (reply.Learnt is { } learnt)
                _storedMemories[letter.To] = learnt;
            _inFlight.Add(reply.Letter);
        }

        private void Apply(Decision decision)
        {
            var (crashes, written) = crash?.Step == Steps++
                ? (true, crash!.Value.Written)
                : (_random.Chance(faultRate / 5), _random.Chance(0.5));
            if (!crashes || written)
                _journal.AddRange(decision.ToJournal.Select(JournalCodec.Encode));
            _state = crashes ? Stored().Aggregate(RoundState.Start, _machine.Evolve) : decision.State;
            if (!crashes)
                _inFlight.AddRange([.. decision.Answers, .. decision.Letters]);
        }
    }
}
