using ActorMarket.Retailers;

namespace ActorMarket.Model;

/// <summary>
/// Follows one of the built-in learners from outside, which is possible as learning is a pure function of its results.
/// </summary>
internal sealed class LearnerOdds(ProductMarket market, int retailer)
{
    private readonly Learner _learner = (Learner)market.Scenario.Retailers[retailer].Strategy.Create();

    public RetailerSpec Spec => market.Scenario.Retailers[retailer];

    public ValueArray<double> Memory { get; set; }

    /// <summary>The chance of its playing each strategy of its menu next.</summary>
    public IEnumerable<(StrategyChoice Strategy, double Odds)> Next => _learner.Menu.Zip(_learner.Odds(Memory));

    public static List<LearnerOdds> In(ProductMarket market) =>
    [
        .. Enumerable.Range(0, market.Roster.Count)
            .Where(retailer => market.Scenario.Retailers[retailer].Strategy.Kind.IsLearner)
            .Select(retailer => new LearnerOdds(market, retailer)),
    ];

    public void Add(RoundOutcome round)
    {
        var situation = market.Draws.SituationOf(retailer, round.Round) with { Memory = Memory };
        Memory = _learner.Learn(situation, round.Retailers[retailer].Result);
    }
}
