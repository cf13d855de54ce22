using ActorMarket.Mechanisms;
using ActorMarket.Retailers;
using MathNet.Numerics.Statistics;

namespace ActorMarket.Lab;

/// <summary>The paper's measures of one draw in which all tell the truth and keep their contracts.</summary>
internal sealed class TruthfulOutcome
{
    private readonly Draw _draw;
    private readonly PlayedRound _round;

    public TruthfulOutcome(ProductMarket market, Draw draw) : this(draw, new PlayedRound(market, draw, draw.Truths))
    {
    }

    public TruthfulOutcome(Draw draw, PlayedRound round)
    {
        (_draw, _round) = (draw, round);
        Gains = new Money[draw.Types.Count];
        for (var retailer = 0; retailer < Gains.Length; retailer++)
            Gains[retailer] = _round.AccountOf(retailer).Gain;
    }

    /// <summary>
    /// For a draw whose random numbers were passed so many places round the retailers. Where ties decide who gains, the
    /// lottery's tickets go round with them, so that its luck cancels too.
    /// </summary>
    public static TruthfulOutcome Of(ProductMarket market, Draw draw, int rotation)
    {
        var scenario = market.Scenario;
        if (rotation == 0 || !scenario.HasLottery || scenario.Mechanism.Kind.Ties != Ties.Lottery)
            return new TruthfulOutcome(market, draw);
        var ranked = draw.Terms.Market.RankedByLottery(scenario.Seed, draw.Terms.Round, rotation);
        return new TruthfulOutcome(market, draw.With(draw.Terms with { Market = ranked }));
    }

    public Draw Draw => _draw;

    /// <summary>Where stock carries over, everyone's profit less that of the same round without transfers.</summary>
    public Money Worth { get; init; }

    public Clearing Clearing => _round.Clearing;

    public Money[] Gains { get; }

    public Money Payments => Clearing.Payments.Sum(payment => payment);

    /// <summary>
    /// The platform's: those, with what it can expect audits to cost it and false alarms to bring in.
    /// </summary>
    public Money Balance => Payments + Enumerable.Range(0, Gains.Length).Sum(retailer =>
    {
        var terms = _draw.Terms.EnforcementOf(retailer);
        if (terms.AuditProbability == 0 || !_round.Cleared.TotalsOf(retailer).ToAccept.Any)
            return Money.Zero;
        var fines = _round.Expected(retailer, Conduct.Comply, terms, account => -account.Books[LedgerItem.Fine].Amount);
        return Money.Of(fines - (decimal)terms.AuditProbability * terms.AuditCost.Amount);
    });

    /// <summary>Σ v of the paper's equations 8 and 9.</summary>
    public Money Valuations => Enumerable.Range(0, Gains.Length).Sum(Utility) + Payments;

    /// <summary>The paper's equation 5: the variance of this round's utilities.</summary>
    public double Inequitability
    {
        get
        {
            var utilities = new double[Gains.Length];
            for (var retailer = 0; retailer < utilities.Length; retailer++)
                utilities[retailer] = Utility(retailer).AsDouble();
            return ArrayStatistics.PopulationVariance(utilities);
        }
    }

    public Money Utility(int retailer) =>
        Gains[retailer] + _draw.Facts[retailer].StayingOut(_draw.Types[retailer].Stock, _draw.Types[retailer].Salvage);

    public Units Traded(int retailer)
    {
        var contract = _round.Cleared.TotalsOf(retailer);
        return contract.ToShip + contract.ToAccept;
    }
}
