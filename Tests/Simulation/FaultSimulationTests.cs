using ActorMarket.Mechanisms;
using ActorMarket.Mechanisms.Solvers;
using ActorMarket.Platform;
using ActorMarket.Retailers;
using ActorMarket.Simulation;
using CsCheck;

namespace ActorMarket.Tests;

/// <summary>
/// The platform's state machine and the retailers over a hostile network, with no actors or clock, so that a failing
/// schedule replays from its seed. Every message and event goes through its Protobuf form.
/// </summary>
public sealed class FaultSimulationTests
{
    private static readonly Gen<Scenario> Scenarios = Generate.Market(Wvt.Kind, mostRetailers: 5)
        .WithMischief()
        .Select(scenario => scenario with
        {
            Rounds = 3,
            Retailers = scenario.Retailers.With(0, scenario.Retailers[0] with { Strategy = new(Stateful.Kind) }),
        });

    [Fact]
    public void Lost_repeated_and_reordered_messages_and_random_crashes_change_nothing() =>
        Gen.Select(Scenarios, Gen.Int[0, 1_000_000]).Holds(2000, each =>
        {
            var (world, schedule) = (new World(each.Item1), each.Item2);
            var calm = new Schedule(world, 0, faultRate: 0).Play();
            AssertSameRun(world, calm, new Schedule(world, schedule, faultRate: 0.25).Play());
        });

    [Fact]
    public void A_crash_at_any_step_before_or_after_its_write_changes_nothing() => Scenarios.Holds(6, scenario =>
    {
        var world = new World(scenario);
        var calm = new Schedule(world, 0, faultRate: 0);
        var expected = calm.Play();
        for (var step = 0; step < calm.Steps; step++)
        {
            AssertSameRun(world, expected, new Schedule(world, 0, faultRate: 0, crash: (step, Written: false)).Play());
            AssertSameRun(world, expected, new Schedule(world, 0, faultRate: 0, crash: (step, Written: true)).Play());
        }
    });

    private static void AssertSameRun(World world, List<RoundEvent> expected, List<RoundEvent> actual)
    {
        Assert.Equal([1, 2, 3], actual.OfType<RoundSettled>().Select(settled => settled.Round.Value));
        Assert.Equal(expected.Where(IsDecision), actual.Where(IsDecision));
        var auditor = new Auditor(world.Whole.Rulebook(TransportSolver.Incremental));
        Assert.All(actual, happened => Assert.Null(auditor.Check(happened)));

        static bool IsDecision(RoundEvent happened) => happened is MarketCleared or RoundSettled;
    }

    private sealed class Schedule(World world, int seed, double faultRate, (int Step, bool Written)? crash = null)
    {
        private readonly RandomSource _random = new Seed(seed).Stream("schedule");
        private readonly RoundMachine _machine = new(world.Whole.Rulebook(TransportSolver.Incremental));
        private readonly List<byte[]> _journal = [];
        private readonly List<object> _inFlight = [];
        private readonly Dictionary<int, StrategyMemory> _storedMemories = [];
        private RoundState _state = RoundState.Start;

        public int Steps { get; private set; }

        public List<RoundEvent> Play()
        {
            while (_state.Phase != Phase.Closed || _state.Round < world.Scenario.LastRound)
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
                Apply(_machine.Receive(_state, OverTheWire(new PlatformMessages([answer]))));
            else if (message is ToRetailer question and not ReportRefused)
                Answer(OverTheWire(new RetailerMessages([question])).Messages.Single());
        }

        private static PlatformMessages OverTheWire(PlatformMessages sent) =>
            MessageCodec.ForPlatform(MessageCodec.Encode(sent).MessageBatch);

        private static RetailerMessages OverTheWire(RetailerMessages sent) =>
            MessageCodec.ForRetailers(MessageCodec.Encode(sent).MessageBatch);

        // Each message meets a retailer just started from what it had stored.
        private void Answer(ToRetailer message)
        {
            var index = message.To;
            var retailer = Retailer.Playing(
                world.Scenario.Retailers[index].Strategy,
                new StrategyLimits(world.Scenario.Deadline),
                fault => Assert.Fail(fault.Cause));
            var memory = _storedMemories.GetValueOrDefault(message.To, StrategyMemory.None);
            using var session = new RetailerSession(retailer, round => world.Draws.SituationOf(index, round), memory);
            _inFlight.Add(session.Answer(message).AsTask().Result);
            _storedMemories[index] = session.Memory;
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
                _inFlight.AddRange([.. decision.Answers, .. decision.Messages]);
        }
    }
}
