using ActorMarket.Mechanisms.Solvers;
using ActorMarket.Platform;
using ActorMarket.Retailers;
using ActorMarket.Simulation;
using BenchmarkDotNet.Attributes;
using static ActorMarket.Benchmarks.Measure;

namespace ActorMarket.Benchmarks;

/// <summary>What the steps of one retailer's round cost in the chain, without the actors that take them.</summary>
public class StepsOfARound
{
    private const int Retailers = 10_000;

    private static readonly Lazy<World> Chains = new(() =>
    {
        using var chain = new Chain(weeks: 2);
        return ScenarioFile.Load(chain.Scenario);
    });

    private readonly World _world = Chains.Value;
    private readonly RoundMachine _machine;
    private readonly List<PlatformMessages> _answers = [];
    private readonly RoundState _reported;
    private readonly MarketCleared _cleared;
    private readonly RoundRecord _record;

    // Plays the first round, and keeps what each step was given.
    public StepsOfARound()
    {
        _machine = new RoundMachine(_world.Whole.Rulebook(TransportSolver.Incremental));
        _reported = Exchange(_machine.OpenNext(RoundState.Start)).State;
        _cleared = _machine.Clear(_reported);
        var closed = Exchange(Exchange(_machine.Adopt(_reported, _cleared))).State;
        Agree(Phase.Closed, closed.Phase, "the phase after a round");
        _record = new RoundRecord(closed.Round, _cleared.Clearing, closed.Statements);
    }

    [Benchmark(OperationsPerInvoke = Retailers, Description = "the plan and payments, on both cores")]
    public object Clearing() => _machine.Clear(_reported);

    [Benchmark(OperationsPerInvoke = Retailers, Description = "the platform actor: intake, contracts, settlement")]
    public object Platform()
    {
        var state = _machine.OpenNext(RoundState.Start).State;
        foreach (var batch in _answers)
            state = _machine.Adopt(_machine.Receive(state, batch).State, _cleared).State;
        return state;
    }

    [Benchmark(OperationsPerInvoke = Retailers, Description = "the accounts and the digest")]
    public Digest Outcome() => Digest.Start.Then(RoundOutcome.Of(_world.Draws.Of(_record.Round), _record));

    internal static void Run()
    {
        foreach (var (step, seconds, bytes) in Microbenchmarks.Of<StepsOfARound>())
            Console.WriteLine($"  {Time(seconds),9} {bytes,6:N0} bytes  {step.Descriptor.WorkloadMethodDisplayInfo}");
    }

    private Decision Exchange(Decision asked)
    {
        var limits = new StrategyLimits(_world.Scenario.Deadline);
        using var retailer = Retailer.Playing(StrategyChoice.Truth, limits, _ => { });
        var group = MarketGroup.Of(_world, inStep: true).Single();
        foreach (var (_, batch) in group.Split(new RetailerMessages(asked.Messages)))
        {
            _answers.Add(new PlatformMessages([.. batch.Messages.Select(Answer)]));
            asked = _machine.Receive(asked.State, _answers[^1]);
        }
        return asked;

        ToPlatform Answer(ToRetailer message)
        {
            using var session = new RetailerSession(
                retailer, round => _world.Draws.SituationOf(message.To, round), StrategyMemory.None);
            return session.Answer(message).AsTask().Result;
        }
    }
}
