using ActorMarket.Retailers;

namespace ActorMarket.Lab;

/// <summary>
/// One retailer's round, cleared for each report that could be its best with some conduct, under some enforcement. A
/// lie about stock is joined to one about salvage, as an invented unit earns most from a seller who also says that it
/// gives up nothing for it.
/// <para>
/// With a fixed fine or none due, each attempt's gain is linear between the points of a <see cref="BreakpointSearch"/>,
/// so those points and the first unit of each breach are all that need trying. The deterrent fine is not linear, and
/// what it bears on is tried unit by unit where the units are few enough.
/// </para>
/// </summary>
internal sealed class Attempts
{
    private readonly Dictionary<Report, PlayedRound> _tried = [];
    private bool _hasEveryBid;
    private bool _needsEveryBid;
    private bool _buyersFineIsLinear;

    public Attempts(Counterfactual whole, RetailerId id)
    {
        (Round, Retailer) = whole.OwnMarketOf(id);
        Situation = Round.SituationOf(Retailer);
        if (Round.ProbeOf(Retailer) is { } probe)
            TryBreakpoints(new BreakpointSearch(Round, Retailer, probe));
        else
            TryByTrial();
    }

    /// <summary>In the retailer's own market.</summary>
    public Counterfactual Round { get; }

    public int Retailer { get; }

    public Situation Situation { get; }

    /// <summary>The truth is among them.</summary>
    public IReadOnlyDictionary<Report, PlayedRound> Tried => _tried;

    /// <summary>If not, the search went by trial, and nothing is proved.</summary>
    public bool HasBreakpoints { get; private set; }

    /// <summary>
    /// Whether the best bid for units that it leaves unsold, under the deterrent fine, is among them.
    /// </summary>
    public bool CoversUnsoldUnits => !_needsEveryBid || _hasEveryBid;

    /// <summary>Whether the best bid for units to hide stock behind is among them.</summary>
    public bool CoversHiddenUnits => (_buyersFineIsLinear && !MayRound) || _hasEveryBid;

    /// <summary>
    /// On the same report, refusing differs from complying only by the salvage value of the units kept, less their
    /// outside price and the fine.
    /// </summary>
    public Money MostThatRefusalSaves => Situation.Excess.Any ? Situation.Type.Salvage : Money.Zero;

    private Enforcement Rules => Situation.Enforcement;

    // A payment is rounded once it is divided by a weight. An expected fine is not, so the two together are not linear.
    private bool MayRound => Round.Market.Weights.Distinct().Count() > 1;

    private void TryBreakpoints(BreakpointSearch search)
    {
        var (truth, demand, one) = (Situation.Type.Truth, Situation.Facts.Demand, new Units(1));
        var budget = ReportSearch.UsualTries(Round.Market);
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
        foreach (var report in reports)
            _tried.Add(report, Round.With(Retailer, report));
        (HasBreakpoints, _hasEveryBid, _needsEveryBid) = (true, everyBid is not null, search.NeedsEveryBid);

        // The deterrent fine is small on a lane of little value, so one who means to refuse overstates its salvage.
        if (Rules.Fine is null && MostThatRefusalSaves > Money.Zero)
            new ReportSearch(Round, Retailer, Lies.All, budget / 4, _tried).Explore();
    }

    // The best reports with no enforcement and with the most bracket those at any setting between.
    private void TryByTrial()
    {
        var search = new ReportSearch(Round, Retailer, Lies.All, ReportSearch.UsualTries(Round.Market) / 2, _tried);
        var strict = Round.Draw.Facts.Max(facts => facts.ValueOfSale) * new Units(100);
        search.Run(Rules);
        search.Run(Rules with { OutsidePrice = Money.Zero, Fine = Money.Zero });
        search.Run(Rules with { OutsidePrice = strict, Fine = strict, FineCap = null });
    }
}
