using ActorMarket.Mechanisms;

namespace ActorMarket.Lab;

/// <summary>
/// Looks for the report that most raises one retailer's gain, under any mechanism, by clearing the market again and
/// again. It scans one figure at a time, bisects for the salvage values at which trade changes, and closes in on the
/// best by halving steps. What it finds is a lower bound.
/// </summary>
/// <param name="tries">The most clearings; null to suit the market's size.</param>
/// <param name="kept">
/// Where to keep the rounds that it plays. Null lets each go at once, which spares the garbage collector much work.
/// </param>
internal sealed class ReportSearch(
    Counterfactual round, int retailer, Lies lies, int? tries, Dictionary<Report, PlayedRound>? kept = null)
{
    private const int FewestTries = 60;
    private const int MostTries = 4000;
    private const int SalvageSteps = 16;

    private readonly Dictionary<Report, Units> _shipped = [];
    private readonly Report _truth = round.Draw.Types[retailer].Truth;
    private readonly int _budget = tries ?? UsualTries(round.Market);
    private Enforcement? _enforcement;
    private int _triesLeft;
    private Report _best = null!;
    private Money _bestGain;

    /// <summary>Whether goods moved in any round that it played.</summary>
    public bool CouldTrade { get; private set; }

    private int Resolution => Math.Clamp(_budget / 40, 3, 100);

    /// <summary>Each call has the whole budget, and the rounds kept from earlier calls for nothing.</summary>
    /// <param name="enforcement">In place of the round's own.</param>
    public (Report Best, Money Gain, Money TruthfulGain) Run(Enforcement? enforcement = null)
    {
        var honest = Begin(enforcement);
        for (Report? before = null; before != _best;)
        {
            before = _best;
            ScanStock();
            ScanSalvage(_best);
            if (lies == Lies.All)
                Try(_best with { PurchaseCost = _truth.PurchaseCost == Money.Zero ? Money.Of(1) : Money.Zero });
        }

        // What is left goes on pairs of figures that pay only together.
        ScanSalvageAtEachStock();
        return (_best, _bestGain, honest);
    }

    /// <summary>Only the last stage of <see cref="Run"/>, for the rounds that it keeps.</summary>
    public void Explore()
    {
        Begin(_enforcement);
        ScanSalvageAtEachStock();
    }

    public static int UsualTries(ProductMarket market)
    {
        var size = market.Network.Regions.Max(region => region.Count);
        var work = market.Scenario.Mechanism.Kind.MostRetailers is null ? 1L * size * market.Roster.Count : 30L << size;
        if (Rebates.Of(market.Mechanism) is { } rebates)
            work *= rebates.ClearingsForEach * size;
        return (int)Math.Clamp(3_000_000 / work, FewestTries, MostTries);
    }

    private static IEnumerable<long> Spread(long low, long high, int steps) =>
        Enumerable.Range(0, steps + 1).Select(step => low + (high - low) * step / steps).Distinct();

    private Money Begin(Enforcement? enforcement)
    {
        (_enforcement, _triesLeft) = (enforcement, _budget);
        (_best, _bestGain) = (_truth, new Money(long.MinValue));
        _shipped.Clear();
        Try(_truth);
        return _bestGain;
    }

    // Returns the units that it ships; none for a report that is invalid or beyond the budget.
    private Units Try(Report report)
    {
        if (_shipped.TryGetValue(report, out var shipped))
            return shipped;
        if ((kept?.GetValueOrDefault(report) ?? Play(report)) is not { } played)
            return Units.Zero;
        if (played.AccountOf(retailer, enforcement: _enforcement).Gain is var gain && gain > _bestGain)
            (_best, _bestGain) = (report, gain);
        return _shipped[report] = played.Cleared.TotalsOf(retailer).ToShip;
    }

    private PlayedRound? Play(Report report)
    {
        if (_triesLeft <= 0 || !report.IsValid)
            return null;
        _triesLeft--;
        var played = round.With(retailer, report);
        CouldTrade |= played.Clearing.Shipments.Count > 0;
        kept?.Add(report, played);
        return played;
    }

    private void ScanSalvageAtEachStock()
    {
        foreach (var stock in Stocks())
        {
            var start = _best with { Stock = stock };
            Try(start);
            ScanSalvage(start);
        }
    }

    // From buying all that the others offer to selling all that they ask for. The smallest lies come first: a single
    // unit beyond the truth often earns more than any that follow it.
    private IEnumerable<Units> Stocks()
    {
        if (lies == Lies.Salvage)
            return [];
        var retailers = round.Draw.Facts;
        var others = round.Reports.Zip(retailers, (report, facts) => (report?.Stock ?? facts.Demand) - facts.Demand)
            .Where((_, i) => i != retailer)
            .ToList();
        var (demand, truth) = (retailers[retailer].Demand.Count, _truth.Stock.Count);
        var (low, high) = (
            Math.Max(0, demand - others.Sum(residual => Math.Max(0, residual.Count)) - 1),
            demand - others.Sum(residual => Math.Min(0, residual.Count)) + 1);
        long[] nearest = [truth + 1, truth - 1, demand + 1, demand - 1];
        return nearest.Where(stock => stock >= 0)
            .Concat(Spread(Math.Min(truth, demand), Math.Max(truth, demand), Resolution))
            .Concat(Spread(low, high, Resolution))
            .Distinct()
            .Select(stock => new Units(stock));
    }

    private void ScanStock()
    {
        var (start, stocks) = (_best, Stocks().ToList());
        stocks.ForEach(stock => Try(start with { Stock = stock }));
        if (stocks.Count > 0)
            CloseIn((stocks.Max() - stocks.Min()).Count / Resolution, step =>
                _best with { Stock = _best.Stock + new Units(step) });
    }

    private void ScanSalvage(Report start)
    {
        var retailers = round.Draw.Facts;
        if (lies == Lies.Stock || start.Stock <= retailers[retailer].Demand)
            return;
        long[] marks = [0, _truth.Salvage.Ticks, retailers.Max(facts => facts.ValueOfSale).Ticks];
        Array.Sort(marks);

        // Under the cooperative rules, gain can peak between the values at which trade changes.
        foreach (var salvage in Spread(marks[0], marks[2], Math.Min(SalvageSteps, Resolution / 4 + 1)))
            TradedAt(salvage);
        Bisect(marks[0], marks[1]);
        Bisect(marks[1], marks[2]);
        if (_best.Stock == start.Stock)
            CloseIn(marks[2] / 4, step => _best with { Salvage = _best.Salvage + new Money(step) });

        void Bisect(long low, long high)
        {
            if (TradedAt(low) == TradedAt(high) || high - low < 2 || _triesLeft <= 0)
                return;
            Bisect(low, (low + high) / 2);
            Bisect((low + high) / 2, high);
        }

        Units TradedAt(long salvage) => Try(start with { Salvage = new Money(salvage) });
    }

    private void CloseIn(long step, Func<long, Report> moved)
    {
        for (step = Math.Max(1, step); step > 0;)
        {
            var before = _best;
            Try(moved(step));
            Try(moved(-step));
            step = _best == before ? step / 2 : step;
        }
    }
}
