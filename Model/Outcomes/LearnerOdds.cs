using ActorMarket.Retailers;

namespace ActorMarket.Simulation;

/// <summary>
/// Follows one of the built-in learners from outside, which is possible as learning is a pure function of its results.
/// </summary>
internal sealed class LearnerOdds(World world, int retailer)
{
    private readonly Learner _learner = (Learner)world.Scenario.Retailers[retailer].Strategy.Create();
    private ValueArray<double> _memory;

    public RetailerSpec Spec => world.Scenario.Retailers[retailer];

    /// <summary>The chance of its playing each strategy of its menu next.</summary>
    public IEnumerable<(StrategyChoice Strategy, double Odds)> Next => _learner.Menu.Zip(_learner.Odds(_memory));

    public static List<LearnerOdds> In(World world) =>
    [
        .. Enumerable.Range(0, world.Roster.Count)
            .Where(retailer => world.Scenario.Retailers[retailer].Strategy.Kind.IsLearner)
            .Select(retailer => new LearnerOdds(world, retailer)),
    ];

    public void Add(RoundOutcome round)
    {
        var situation = world.Draws.SituationOf(retailer, round.Round) with { Memory = _memory };
        _memory = _learner.Learn(situation, round.Retailers[retailer].Result);
    }
}
