using ActorMarket.Retailers;

namespace ActorMarket.Model;

/// <summary>One strategy of a learner's menu, as it stands after a run.</summary>
/// <param name="Odds">Of its being played next.</param>
/// <param name="OverTruth">
/// What it gained over the truth in a mean round that it was played. The learner never sees this.
/// </param>
/// <param name="EverMattered">Whether it gained anything but what the truth would have, in any of those rounds.</param>
internal sealed record LearnersArm(StrategyChoice Strategy, double Odds, double OverTruth, bool EverMattered);

/// <summary>
/// Follows one of the built-in learners from outside, which is possible as learning is a pure function of its results.
/// </summary>
internal sealed class LearnerOdds
{
    private const int TalliesOfAnArm = 3;

    private readonly ProductMarket _market;
    private readonly int _retailer;
    private readonly Learner _learner;

    private LearnerOdds(ProductMarket market, int retailer)
    {
        (_market, _retailer) = (market, retailer);
        _learner = (Learner)Spec.Strategy.Create();
        Tallies = new double[TalliesOfAnArm * _learner.Menu.Count];
    }

    public RetailerSpec Spec => _market.Scenario.Retailers[_retailer];

    public ValueArray<double> Memory { get; set; }

    /// <summary>
    /// For each arm in turn: its plays, its total over the truth, and the plays in which that was not 0.
    /// </summary>
    public double[] Tallies { get; set; }

    /// <summary>The last round after which its likeliest strategy was another than before.</summary>
    public RoundNumber LastSwitch { get; set; }

    /// <summary>The likeliest comes first.</summary>
    public List<LearnersArm> Arms =>
    [
        .. _learner.Menu.Zip(_learner.Odds(Memory), Tallies.Chunk(TalliesOfAnArm))
            .Select(arm =>
                new LearnersArm(arm.First, arm.Second, arm.Third[1] / Math.Max(1, arm.Third[0]), arm.Third[2] > 0))
            .OrderByDescending(arm => arm.Odds),
    ];

    public static List<LearnerOdds> In(ProductMarket market) =>
    [
        .. Enumerable.Range(0, market.Roster.Count)
            .Where(retailer => market.Scenario.Retailers[retailer].Strategy.Kind.IsLearner)
            .Select(retailer => new LearnerOdds(market, retailer)),
    ];

    public void Add(RoundOutcome round)
    {
        var (own, favourite) = (round.Retailers[_retailer], Favourite());
        var situation = _market.Draws.SituationOf(_retailer, round.Round) with { Memory = Memory };
        var tally = Tallies.AsSpan(TalliesOfAnArm * _learner.Pick(situation));
        tally[0]++;
        tally[1] += own.GainOverTruth.AsDouble();
        tally[2] += own.GainOverTruth == Money.Zero ? 0 : 1;
        Memory = _learner.Learn(situation, own.Result);
        LastSwitch = Favourite() == favourite ? LastSwitch : round.Round;
    }

    private int Favourite() => _learner.Odds(Memory).Index().MaxBy(arm => arm.Item).Index;
}
