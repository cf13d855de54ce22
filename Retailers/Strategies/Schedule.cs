namespace ActorMarket.Retailers;

/// <summary>
/// Reports and performs as one strategy of a list does, by its round or its standing. They keep no memory.
/// </summary>
internal sealed class Schedule(Arguments given, Func<Situation, int, int> place) : Strategy, INonBlocking, IDisposable
{
    private const string Key = "play";

    private readonly Strategy[] _strategies =
        [.. given.Find<ValueArray<StrategyChoice>>(Key).Select(choice => choice.Create())];

    public static StrategyKind ByRound { get; } = new(
        "by-round",
        "Plays a list of strategies in turn, one in each round.",
        [new(Key, ParameterKind.Schedule, null, "one for each round; then the list starts again")],
        given => new Schedule(given, (situation, count) => (situation.Round.Value - 1) % count));

    public static StrategyKind ByStanding { get; } = new(
        "by-standing",
        "Plays the strategy that a list has for its standing.",
        [new(Key, ParameterKind.Schedule, null,
            "one for good standing, then each round of each sanction; the last is for the rest")],
        given => new Schedule(given, (situation, count) =>
            Math.Min(situation.Enforcement.Standing.PlaceAmong(situation.Enforcement.Sanctions), count - 1)));

    public bool ReturnsAtOnce => _strategies.All(each => each is INonBlocking { ReturnsAtOnce: true });

    /// <summary>A list that is the same throughout gives that strategy itself.</summary>
    public static StrategyChoice Of(StrategyKind kind, ValueArray<StrategyChoice> strategies) =>
        strategies.Distinct().Count() == 1 ? strategies[0] : new(kind, new Arguments([]).WithValue(Key, strategies));

    public override Report? Report(Situation situation) => For(situation).Report(situation);

    public override Conduct Perform(Situation situation, Contract contract) =>
        For(situation).Perform(situation, contract);

    public void Dispose()
    {
        foreach (var strategy in _strategies.OfType<IDisposable>())
            strategy.Dispose();
    }

    private Strategy For(Situation situation) => _strategies[place(situation, _strategies.Length)];
}
