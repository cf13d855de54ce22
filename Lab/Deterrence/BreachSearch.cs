using ActorMarket.Retailers;

namespace ActorMarket.Lab;

/// <summary>
/// Finds one retailer's best attempts with and without each breach. A lie about stock is joined to one about salvage,
/// as an invented unit earns most from a seller who also says that it gives up nothing for it.
/// <para>
/// With a fixed fine or none due, each attempt's gain is linear between the points of a <see cref="BreakpointSearch"/>,
/// so those points and the first unit of each breach are all that need trying. The deterrent fine is not linear, and
/// what it bears on is tried unit by unit where the units are few enough.
/// </para>
/// </summary>
internal sealed class BreachSearch
{
    private readonly Counterfactual _round;
    private readonly int _retailer;
    private readonly Situation _situation;
    private readonly List<PlayedRound> _attempts = [];
    private bool _hasBreakpoints;
    private bool _hasEveryBid;
    private bool _needsEveryBid;
    private bool _buyersFineIsLinear;

    private BreachSearch(Counterfactual round, int retailer) =>
        (_round, _retailer, _situation) = (round, retailer, round.SituationOf(retailer));

    public static ValueArray<(Breach Breach, Lever Lever)> Questions { get; } =
    [
        (Breach.PhantomStock, Lever.OutsidePrice), (Breach.RefusalToShip, Lever.OutsidePrice),
        (Breach.PhantomDemand, Lever.Fine), (Breach.RefusalToShip, Lever.Fine), (Breach.RefusalToAccept, Lever.Fine),
        (Breach.HiddenStock, Lever.AuditProbability),
    ];

    private Enforcement Rules => _situation.Enforcement;

    // A payment is rounded once it is divided by a weight. An expected fine is not, so the two together are not linear.
    private bool MayRound => _round.Market.Weights.Distinct().Count() > 1;

    /// <summary>
    /// The answers to the <see cref="Questions"/>. And as a seller who refuses pays the outside price and the fine
    /// alike, the least that the two must come to.
    /// </summary>
    public static (BreachGains[] Answers, decimal CostOfRefusal) Run(Counterfactual whole, RetailerId id)
    {
        var (round, retailer) = whole.OwnMarketOf(id);
        var search = new BreachSearch(round, retailer);
        if (round.ProbeOf(retailer) is { } probe)
            search.TryBreakpoints(new BreakpointSearch(round, retailer, probe));
        else
            search.TryByTrial();
        var refusal =
            search.GainsOf((Breach.RefusalToShip, Lever.Fine), search.Rules with { OutsidePrice = Money.Zero });
        return (
            [.. Questions.Select(question => search.GainsOf(question, search.Rules))], refusal.LeastAgainstNoBreach);
    }

    private void TryBreakpoints(BreakpointSearch search)
    {
        var (truth, demand, one) = (_situation.Type.Truth, _situation.Facts.Demand, new Units(1));
        var budget = ReportSearch.UsualTries(_round.Market);
        Units[] stocks = [truth.Stock, truth.Stock + one, truth.Stock - one, demand + one, demand - one, Units.Zero];
        _buyersFineIsLinear = search.BuyersFineIsLinear;
        var everyBid = !_buyersFineIsLinear || MayRound ? search.EveryExcessiveBid(budget) : null;
        var reports = search.Candidates(Lies.All, atAnyPrice: true).Select(candidate => candidate.Report)
            .Prepend(truth)
            .Append(truth with { Stock = demand })
            .Concat(stocks.Select(stock => truth with { Stock = stock, Salvage = Money.Zero }))
            .Concat(everyBid ?? [])
            .Where(report => report.IsValid)
            .Distinct();
        _attempts.AddRange(reports.Select(report => _round.With(_retailer, report)));
        (_hasBreakpoints, _hasEveryBid, _needsEveryBid) = (true, everyBid is not null, search.NeedsEveryBid);

        // The deterrent fine is small on a lane of little value, so one who means to refuse overstates its salvage.
        if (Rules.Fine is null && MostThatRefusalSaves > Money.Zero)
        {
            Dictionary<Report, PlayedRound> tried = [];
            new ReportSearch(_round, _retailer, Lies.All, budget / 4, tried).Explore();
            _attempts.AddRange(tried.Values);
        }
    }

    // The best reports with no enforcement and with the most bracket those at any setting between.
    private void TryByTrial()
    {
        Dictionary<Report, PlayedRound> tried = [];
        var budget = ReportSearch.UsualTries(_round.Market) / 2;
        var search = new ReportSearch(_round, _retailer, Lies.All, budget, tried);
        var strict = _round.Draw.Facts.Max(facts => facts.ValueOfSale) * new Units(100);
        search.Run(Rules);
        search.Run(Rules with { OutsidePrice = Money.Zero, Fine = Money.Zero });
        search.Run(Rules with { OutsidePrice = strict, Fine = strict });
        _attempts.AddRange(tried.Values);
    }

    // On the same report, refusing differs from complying only by the salvage value of the units kept, less their
    // outside price and the fine.
    private Money MostThatRefusalSaves => _situation.Excess.Any ? _situation.Type.Salvage : Money.Zero;

    private BreachGains GainsOf((Breach Breach, Lever Lever) question, Enforcement rules)
    {
        var (breach, lever) = question;
        var conduct = breach switch
        {
            Breach.HiddenStock => Conduct.HideStock,
            Breach.RefusalToShip or Breach.RefusalToAccept => Conduct.Refuse,
            _ => Conduct.Comply,
        };
        var with = _attempts.Where(attempt => Allows(attempt, breach));
        var without = conduct == Conduct.Comply ? _attempts.Where(attempt => !Allows(attempt, breach)) : _attempts;
        var clean = _attempts.Where(each => !Allows(each, Breach.PhantomStock) && !Allows(each, Breach.PhantomDemand));
        var gains = new BreachGains(
            question,
            _situation.Facts.Id,
            Lines(with, conduct, lever, rules),
            Lines(without, Conduct.Comply, lever, rules),
            Lines(clean, Conduct.Comply, lever, rules));

        var isDeterrent = Rules.Fine is null && lever != Lever.Fine;
        if (!_hasBreakpoints || (isDeterrent && _needsEveryBid && !_hasEveryBid))
            return gains;
        return breach switch
        {
            Breach.RefusalToShip when isDeterrent => gains with { Enough = MostThatRefusalSaves.Amount },
            Breach.HiddenStock when (!_buyersFineIsLinear || MayRound) && !_hasEveryBid =>
                gains with { IsComplete = gains.Least == 0 },
            _ => gains with { IsComplete = true },
        };
    }

    private bool Allows(PlayedRound attempt, Breach breach)
    {
        var contract = attempt.Cleared.TotalsOf(_retailer);
        return breach switch
        {
            Breach.PhantomStock => contract.ToShip > _situation.Excess,
            Breach.PhantomDemand or Breach.HiddenStock => contract.ToAccept > _situation.Need,
            Breach.RefusalToShip => contract.ToShip.Any,
            _ => contract.ToAccept.Any,
        };
    }

    private List<GainLine> Lines(IEnumerable<PlayedRound> attempts, Conduct conduct, Lever lever, Enforcement rules)
    {
        var (atZero, atOne) = (RulesAt(Money.Zero), RulesAt(Money.Of(1)));
        return GainLine.Undominated(attempts.Select(attempt =>
        {
            var lenient = attempt.AccountOf(_retailer, conduct, audited: false, atZero).Gain;
            var stricter = attempt.AccountOf(_retailer, conduct, audited: lever == Lever.AuditProbability, atOne).Gain;
            return new GainLine(lenient, lenient - stricter);
        }));

        Enforcement RulesAt(Money setting) => lever switch
        {
            Lever.OutsidePrice => rules with { OutsidePrice = setting },
            Lever.Fine => rules with { Fine = setting },
            _ => rules,
        };
    }
}
