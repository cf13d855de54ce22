namespace ActorMarket.Retailers;

/// <summary>
/// Plays one strategy of a menu in each round, by odds that it works out from its own past gains. It is never told
/// what another choice would have gained.
/// </summary>
internal abstract class Learner : Strategy, INonBlocking, IDisposable
{
    private readonly Strategy[] _arms;

    protected Learner(Arguments given)
    {
        Menu = given.Find<ValueArray<StrategyChoice>?>("menu") ?? StrategyChoice.UsualMenu;
        Exploration = (double)given.Number("explore");
        _arms = [.. Menu.Select(choice => choice.Create())];
    }

    public ValueArray<StrategyChoice> Menu { get; }

    public bool ReturnsAtOnce => _arms.All(arm => arm is INonBlocking { ReturnsAtOnce: true });

    protected static ValueArray<Parameter> Parameters { get; } =
    [
        new(
            "menu",
            ParameterKind.Strategies,
            null,
            "the strategies to choose among; by default the truth and four lies"),
        new("explore", ParameterKind.Fraction, 0.1m, "the share of rounds in which it picks at random"),
    ];

    private double Exploration { get; }

    public override Units Order(InventoryReview review) =>
        _arms[Pick(review.Memory, review.Seed, review.Round, review.Id)].Order(review with { Memory = [] });

    public override Report? Report(Situation situation) =>
        _arms[Pick(situation)].Report(situation with { Memory = [] });

    public override Conduct Perform(Situation situation, Contract contract) =>
        _arms[Pick(situation)].Perform(situation with { Memory = [] }, contract);

    public override ValueArray<double> Learn(Situation situation, RoundResult result)
    {
        var arm = Pick(situation);
        return Update(situation.Memory, arm, Odds(situation.Memory)[arm], (double)result.Gain.Amount);
    }

    /// <summary>The chance of playing each strategy of the menu next.</summary>
    public double[] Odds(ValueArray<double> memory)
    {
        var appeal = Appeal(memory);
        var total = appeal.Sum();
        return Array.ConvertAll(
            appeal, each => total > 0 ? (1 - Exploration) * each / total + Exploration / Menu.Count : 1.0 / Menu.Count);
    }

    /// <summary>The position in its menu of what it plays in this round.</summary>
    public int Pick(Situation situation) => Pick(situation.Memory, situation.Seed, situation.Round, situation.Facts.Id);

    public void Dispose()
    {
        foreach (var arm in _arms.OfType<IDisposable>())
            arm.Dispose();
    }

    /// <summary>In proportion to which each strategy is played, exploration aside.</summary>
    protected abstract double[] Appeal(ValueArray<double> memory);

    protected abstract ValueArray<double> Update(ValueArray<double> memory, int played, double odds, double gain);

    // The same draw at each of the round's moves, and not the one that the strategies themselves use.
    private int Pick(ValueArray<double> memory, Seed seed, RoundNumber round, RetailerId retailer)
    {
        var (odds, draw) = (Odds(memory), seed.Stream("learner", round, retailer).NextDouble());
        var arm = 0;
        while (arm < odds.Length - 1 && (draw -= odds[arm]) >= 0)
            arm++;
        return arm;
    }
}
