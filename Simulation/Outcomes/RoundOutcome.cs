using ActorMarket.Platform;
using ActorMarket.Retailers;

namespace ActorMarket.Simulation;

/// <summary>A round as the experimenter sees it: the platform's record joined to the retailers' true types.</summary>
public sealed record RoundOutcome(RoundNumber Round, Clearing Clearing, ValueArray<RetailerOutcome> Retailers)
{
    public IEnumerable<Transfer> Transfers =>
        Retailers.SelectMany(retailer => retailer.Result.Lines.Select(line => Ledger.Post(retailer.Id, line)));

    /// <summary>Side payments and fines. Negative: a deficit.</summary>
    public Money PlatformBalance => Retailers.Sum(retailer => retailer.Result.Payment + retailer.Result.Fine);

    internal static RoundOutcome Of(World world, RoundRecord record)
    {
        var terms = world.TermsOf(record.Round);
        var retailers =
            record.Statements.Select((statement, i) => RetailerOutcome.Of(world.SituationOf(i, terms), statement));
        return new RoundOutcome(record.Round, record.Clearing, retailers.ToValueArray());
    }
}

public sealed record RetailerOutcome(PublicFacts Facts, RetailerType Type, RoundResult Result)
{
    public RetailerId Id => Facts.Id;

    public Units Excess => Type.Stock.Over(Facts.Demand);

    public Units Need => Facts.Demand.Over(Type.Stock);

    public Filing Filing => Result.Statement.Filing;

    public ValueArray<Violation> Violations => Result.Statement.Violations;

    /// <summary>Whether it did anything but report the truth and keep its contract.</summary>
    public bool Deviated => Filing.Report != Type.Truth || Violations.Count > 0;

    /// <summary>Its gain less what the truth would have gained it, the others' reports unchanged.</summary>
    public Money GainOverTruth { get; init; }

    internal static RetailerOutcome Of(Situation situation, Statement statement) =>
        new(situation.Facts, situation.Type, RoundResult.Of(situation, statement));
}
