using ActorMarket.Platform;
using ActorMarket.Retailers;

namespace ActorMarket.Simulation;

/// <summary>A round as the experimenter sees it: the platform's record joined to the retailers' true types.</summary>
public sealed record RoundOutcome(RoundNumber Round, Clearing Clearing, ValueArray<RetailerOutcome> Retailers)
{
    /// <summary>The round's entries in the ledger.</summary>
    public IEnumerable<Transfer> Transfers =>
        Retailers.SelectMany(retailer => retailer.Result.Postings.Lines.Select(line => Ledger.Post(retailer.Id, line)))
            .Concat(Retailers.Where(own => own.AuditCost > Money.Zero).Select(own => Ledger.PostAudit(own.AuditCost)));

    /// <summary>Side payments and fines, less the cost of audits. Negative: a deficit.</summary>
    public Money PlatformBalance => Retailers.Sum(own => own.Result.Payment + own.Result.Fine - own.AuditCost);

    /// <summary>As the next round finds them. There are none unless stock carries over.</summary>
    internal ValueArray<Shelf> Shelves => Retailers[0].Result.Stock is null
        ? []
        : Retailers.Select(retailer => retailer.Result.Stock!.Shelf).ToValueArray();

    internal static RoundOutcome Of(Draw draw, RoundRecord record)
    {
        var retailers = record.Statements.Select((statement, i) => RetailerOutcome.Of(draw, i, statement));
        return new RoundOutcome(record.Round, record.Clearing, retailers.ToValueArray());
    }
}

/// <summary>One retailer's round: what was public, its true type, and how it fared.</summary>
public sealed record RetailerOutcome(PublicFacts Facts, RetailerType Type, RoundResult Result)
{
    public RetailerId Id => Facts.Id;

    public Units Excess => Facts.ExcessOf(Type.Stock);

    public Units Need => Facts.NeedOf(Type.Stock);

    public Filing Filing => Result.Statement.Filing;

    public ValueArray<Violation> Violations => Result.Statement.Violations;

    /// <summary>The name of the step on which it began the round, or <c>good</c>.</summary>
    public string Standing => Result.Enforcement.StandingName;

    public bool IsSuspended => Filing.Absence == Absence.Suspended;

    public bool IsAudited => Seen.IsAudited;

    /// <summary>Whether an audit recorded a hidden unit where there was none. The platform cannot tell.</summary>
    public bool HadFalseAlarm => Seen.Hidden.Any && !Fulfilment.Counted(Type, Facts, Seen).Hidden.Any;

    /// <summary>Whether it chose anything but to report the truth and keep its contract.</summary>
    public bool Deviated =>
        !IsSuspended && (!Type.IsToldBy(Filing.Report) || Violations.Count > (HadFalseAlarm ? 1 : 0));

    /// <summary>
    /// Its gain less what the truth would have gained it, the others' reports unchanged. In a round of suspension, that
    /// is the loss of its trade.
    /// </summary>
    public Money GainOverTruth { get; init; }

    /// <summary>
    /// Where stock carries over, the same round in a run without the market: on the same demand, and with every order
    /// by 'replenish'.
    /// </summary>
    public StockFlow? WithoutTransfers { get; init; }

    /// <summary>
    /// Its gain over staying out, as it adds up through an episode. With shelves, that is its profit and the stock that
    /// it builds, less those of the run without the market.
    /// </summary>
    internal Money Payoff =>
        Result.Stock is { } stock ? stock.ProfitWithStock - WithoutTransfers!.ProfitWithStock : Result.Gain;

    internal Money AuditCost => IsAudited ? Result.Enforcement.AuditCost : Money.Zero;

    private Observation Seen => Result.Statement.Observation;

    internal static RetailerOutcome Of(Draw draw, int retailer, Statement statement)
    {
        var (facts, type) = (draw.Facts[retailer], draw.Types[retailer]);
        var result =
            new RoundResult(type, facts, draw.Terms.EnforcementOf(retailer), statement, draw.ShelfOf(retailer));
        return new RetailerOutcome(facts, type, result);
    }
}
