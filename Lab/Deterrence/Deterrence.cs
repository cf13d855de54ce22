namespace ActorMarket.Lab;

public enum Breach
{
    PhantomStock,
    PhantomDemand,
    HiddenStock,
    RefusalToShip,
    RefusalToAccept,
}

public enum Lever
{
    OutsidePrice,
    Fine,
    AuditProbability,
}

/// <param name="Least">
/// The least setting from which on nobody's best report with the breach gains more than its best without. Null if no
/// setting is enough.
/// </param>
/// <param name="Retailer">The last to be deterred.</param>
/// <param name="GainAtZero">The most that the breach adds to anyone's best gain, with the lever at 0.</param>
public sealed record Threshold(Breach Breach, Lever Lever, decimal? Least, RetailerId? Retailer, Money GainAtZero)
{
    /// <summary>Whether it is proved for the rounds searched. If not, it rests on the reports tried.</summary>
    public bool Exact { get; init; }

    /// <summary>
    /// The setting to act on: from here on the breach gains nothing over keeping every rule. <see cref="Least"/> is
    /// lower where the breach is merely outdone by another. Null if no setting is enough.
    /// </summary>
    public decimal? LeastAgainstNoBreach { get; init; }

    /// <summary>The last for whom the breach gains something over keeping every rule.</summary>
    public RetailerId? RetailerAgainstNoBreach { get; init; }

    /// <summary>The most that it gains anyone over keeping every rule, with the lever at 0.</summary>
    public Money GainOverNoBreachAtZero { get; init; }
}

/// <param name="Gain">The most that the breach adds to anyone's best gain; negative where even the best loses.</param>
public sealed record CurvePoint(Breach Breach, Lever Lever, double Setting, double Gain)
{
    /// <summary>The most that the breach gains anyone over keeping every rule.</summary>
    public double GainOverNoBreach { get; init; }
}

/// <summary>
/// The least enforcement that stops each breach, moving one lever and leaving the others as the scenario has them.
/// </summary>
/// <param name="Draws">How many rounds were searched.</param>
public sealed record Deterrence(int Draws, ValueArray<Threshold> Thresholds, ValueArray<CurvePoint> Curves)
{
    private const int CurveSteps = 60;

    /// <summary>The rounds searched.</summary>
    public ValueArray<int> Rounds { get; init; }

    /// <summary>Whether any goods moved, or could be made to. If not, the thresholds say nothing.</summary>
    public bool CouldTrade { get; init; } = true;

    /// <summary>
    /// For each retailer alone, and for the pairs searched. It is never proved for pairs. Null if no setting is enough.
    /// </summary>
    public JointSetting? StopsEveryBreach { get; init; }

    /// <summary>The same for each retailer alone, which may take less.</summary>
    public JointSetting? StopsLoneBreaches { get; init; }

    public PairCoverage Pairs { get; init; } = new(0, 0, []);

    /// <summary>What may still pay under <see cref="StopsEveryBreach"/>.</summary>
    public ValueArray<string> NotCovered =>
    [
        "lies that break no rule",
        "rings of three or more",
        "a second name",
        .. Pairs.Searched < Pairs.Possible ? ["the pairs and rounds that were not searched"] : Array.Empty<string>(),
    ];

    /// <param name="draws">In a history, they are spread over the rounds that have trade.</param>
    public static Deterrence Find(World world, int draws, StudyControl control) =>
        FindIn(world, SearchedRounds.Of(world.Whole, draws, control), control);

    internal static Deterrence FindIn(World world, SearchedRounds searched, StudyControl control)
    {
        var rounds = Counterfactual.AsReported(world.Whole, searched.Rounds, control.Log);
        var size = world.Roster.Count;
        var found = control.Map("retailer", rounds.Count * size, i =>
            BreachSearch.Run(rounds[i / size], world.Roster[i % size]));
        var byQuestion = BreachSearch.Questions.Select((_, q) => found.Select(own => own.Answers[q]).ToList()).ToList();
        var couldTrade = found.Any(own => own.Answers.Any(gains => gains.With.Count > 0));

        var thresholds = byQuestion
            .Select(gains => ThresholdOf(gains, mayBeExact: couldTrade && !searched.IsSample))
            .ToValueArray();
        var alone = JointSetting.Of(
            thresholds, found.Max(own => own.CostOfRefusal), world.Scenario.Enforcement);
        var (withPairs, pairs) = PairBreaches.Stop(rounds, alone, control);
        return new Deterrence(rounds.Count, thresholds, [.. byQuestion.SelectMany(Curve)])
        {
            Rounds = [.. searched.Rounds.Select(round => round.Value)],
            CouldTrade = couldTrade || pairs.LastDeterred.Count > 0,
            StopsEveryBreach = withPairs,
            StopsLoneBreaches = alone,
            Pairs = pairs,
        };

        IEnumerable<CurvePoint> Curve(List<BreachGains> everyone)
        {
            var able = everyone.FindAll(gains => gains.With.Count > 0);
            var (breach, lever) = everyone[0].Question;
            var highest = thresholds.Where(each => each.Lever == lever).Max(each => each.LeastAgainstNoBreach) ?? 0;
            var price = rounds.Max(round => round.Draw.Facts.Max(facts => facts.Price));
            var extent = lever == Lever.AuditProbability ? 1 : Math.Max(1.25m * highest, price.Amount / 5);
            for (var step = 0; step <= CurveSteps && able.Count > 0; step++)
            {
                var setting = extent * step / CurveSteps;
                var advantage = able.Max(own => own.Advantage(setting));
                yield return new CurvePoint(breach, lever, (double)setting, (double)advantage)
                {
                    GainOverNoBreach = (double)able.Max(own => own.GainOverNoBreach(setting)),
                };
            }
        }
    }

    private static Threshold ThresholdOf(List<BreachGains> everyone, bool mayBeExact)
    {
        var (breach, lever) = everyone[0].Question;
        var (last, lastOfAll) = (everyone.MaxBy(own => own.Least)!, everyone.MaxBy(own => own.LeastAgainstNoBreach)!);
        var retailer = last.Least > 0 ? last.Retailer : (RetailerId?)null;
        return new Threshold(breach, lever, InReach(last.Least), retailer, Most(own => own.Advantage(0)))
        {
            Exact = mayBeExact && everyone.All(gains => gains.IsComplete || gains.Enough <= last.Least),
            LeastAgainstNoBreach = InReach(lastOfAll.LeastAgainstNoBreach),
            RetailerAgainstNoBreach = lastOfAll.LeastAgainstNoBreach > 0 ? lastOfAll.Retailer : null,
            GainOverNoBreachAtZero = Most(own => own.GainOverNoBreach(0)),
        };

        Money Most(Func<BreachGains, decimal> gain) =>
            Money.Of(everyone.Where(gains => gains.With.Count > 0).Select(gain).Append(0).Max());

        decimal? InReach(decimal setting) => setting <= BreachGains.Strongest(lever) ? setting : null;
    }
}
