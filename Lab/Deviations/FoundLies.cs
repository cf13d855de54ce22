using ActorMarket.Retailers;
namespace ActorMarket.Lab;

/// <summary>What a <see cref="LieSearch"/> found, and scenarios that <c>run</c> plays to the same gains.</summary>
public sealed class FoundLies
{
    private readonly List<Counterfactual> _rounds;

    internal FoundLies(LieSearch search, SearchedRounds searched, List<Counterfactual> rounds) =>
        (Search, Searched, _rounds) = (search, searched, rounds);

    public ValueArray<BestResponse> Singles { get; internal init; }

    public ValueArray<JointLie> Pairs { get; internal init; }

    public ValueArray<JointLie> Rings { get; internal init; }

    public ValueArray<Split> Splits { get; internal init; }

    internal ValueArray<SuspectPair> Suspects { get; init; }

    internal LieSearch Search { get; }

    internal SearchedRounds Searched { get; }

    /// <summary>The markets of the retailers searched.</summary>
    internal ProductMarket Market => _rounds[0].Market;

    internal bool AnyPays =>
        Singles.Any(lie => lie.Regret > Money.Zero)
        || Pairs.Concat(Rings).Any(lie => lie.Regret > Money.Zero)
        || Splits.Any(split => split.Regret > Money.Zero);

    public Scenario Replay(BestResponse lie) =>
        Replays.Of(In(lie.Round), (lie.Id, FixedReport.Making(lie.Best)));

    /// <summary>
    /// Its stocks and demands are written out, so that another seed draws other audits in the same market.
    /// </summary>
    public Scenario Replay(JointLie lie) => Replays.WrittenOut(
        In(lie.Round), lie.Moves.Select(move => (move.Id, FixedReport.Making(move.Report, move.Conduct))));

    public Scenario Replay(Split split) =>
        new TwoNameMarket(Market.Whole, split.Id).Replay(In(split.Round).OwnMarketOf(split.Id).Round, split);

    private Counterfactual In(RoundNumber round) => _rounds.Find(searched => searched.Round == round)!;
}
