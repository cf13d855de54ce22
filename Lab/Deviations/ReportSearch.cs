using ActorMarket.Mechanisms;

namespace ActorMarket.Lab;

/// <summary>
/// Looks for the reports that most raise a group's total gain, under any mechanism, by clearing the market again and
/// again. It scans one figure at a time, bisects for the salvage values at which trade changes, and closes in on the
/// best by halving steps. What it finds is a lower bound.
/// </summary>
/// <param name="tries">The most clearings; null to suit the market's size.</param>
/// <param name="kept">
/// Where to keep the rounds that it plays. Null lets each go at once, which spares the garbage collector much work.
/// </param>
internal sealed class ReportSearch(
    Counterfactual round,
    ValueArray<int> group,
    Lies lies,
    int? tries,
    Dictionary<ValueArray<Report>, PlayedRound>? kept = null)
{
    private const int FewestTries = 60;
    private const int MostTries = 4000;
    private const int SalvageSteps = 16;

    private readonly Dictionary<ValueArray<Report>, Units> _shipped = [];
    private readonly ValueArray<Report> _truths = [.. group.Select(member => round.Draw.Types[member].Truth)];
    private readonly int _budget = tries ?? UsualTries(round.Market);
    private Enforcement? _enforcement;
    private int _triesLeft;
    private ValueArray<Report> _best;
    private Money _bestGain;

    /// <summary>Whether goods moved in any round that it played.</summary>
    public bool CouldTrade { get; private set; }

    private int Resolution => Math.Clamp(_budget / 40 / group.Count, 3, 100);

    /// <summary>Each call has the whole budget, and the rounds kept from earlier calls for nothing.</summary>
    /// <param name="enforcement">In place of the round's own.</param>
    public (ValueArray<Report> Reports, Money Gain, Money TruthfulGain) Run(Enforcement? enforcement = null)
    {
        var honest = Begin(enforcement);
        for (ValueArray<Report> before = []; before != _best;)
        {
            before = _best;
            for (var member = 0; member < group.Count; member++)
            {
                ScanStock(member);
                ScanSalvage(_best, member);
                if (lies == Lies.All)
                    Try(_best.With(
                        member,
                        _best[member] with
                        {
                            PurchaseCost = _truths[member].PurchaseCost == Money.Zero ? Money.Of(1) : Money.Zero,
                        }));
            }
            ScanStocksTogether();
        }

        // What is left goes on pairs of figures that pay only together.
        for (var member = 0; member < group.Count; member++)
            ScanSalvageAtEachStock(member);
        return (_best, _bestGain, honest);
    }

    /// <summary>Only the last stage of <see cref="Run"/>, for the rounds that it keeps.</summary>
    public void Explore()
    {
        Begin(_enforcement);
        ScanSalvageAtEachStock(member: 0);
    }

    public static int UsualTries(ProductMarket market)
    {
        var size = market.Network.Regions.Max(region => region.Count);
        var work = market.Scenario.Mechanism.Kind.MostRetailers is null ? 1L * size * market.Roster.Count : 30L << size;
        if (Rebates.Of(market.Mechanism) is { } rebates)
            work *= rebates.ClearingsForEach * size;
        return (int)Math.Clamp(3_000_000 / work, FewestTries, MostTries);
    }

    private Money Begin(Enforcement? enforcement)
    {
        (_enforcement, _triesLeft) = (enforcement, _budget);
        (_best, _bestGain) = (_truths, new Money(long.MinValue));
        _shipped.Clear();
        Try(_truths);
        return _bestGain;
    }

    // Returns the units that the group ships; none for reports that are invalid or beyond the budget.
    private Units Try(ValueArray<Report> reports)
    {
        if (_shipped.TryGetValue(reports, out var shipped))
            return shipped;
        if ((kept?.GetValueOrDefault(reports) ?? Play(reports)) is not { } played)
            return Units.Zero;
        var gain = Money.Zero;
        foreach (var member in group)
        {
            gain += played.AccountOf(member, enforcement: _enforcement).Gain;
            shipped += played.Cleared.TotalsOf(member).ToShip;
        }
        if (gain > _bestGain)
            (_best, _bestGain) = (reports, gain);
        return _shipped[reports] = shipped;
    }

    private PlayedRound? Play(ValueArray<Report> reports)
    {
        if (_triesLeft <= 0 || !reports.All(report => report.IsValid))
            return null;
        _triesLeft--;
        var played = round.With(group, reports);
        CouldTrade |= played.Clearing.Shipments.Count > 0;
        kept?.Add(reports, played);
        return played;
    }

    private void ScanSalvageAtEachStock(int member)
    {
        foreach (var stock in Stocks(member))
        {
            var start = _best.With(member, _best[member] with { Stock = stock });
            Try(start);
            ScanSalvage(start, member);
        }
    }

    // From buying all that the others offer to selling all that they ask for. The smallest lies come first: a single
    // unit beyond the truth often earns more than any that follow it.
    private IEnumerable<Units> Stocks(int member)
    {
        if (lies == Lies.Salvage)
            return [];
        var retailers = round.Draw.Facts;
        var others = round.Reports.Zip(retailers, (report, facts) => (report?.Stock ?? facts.Demand) - facts.Demand)
            .Where((_, i) => i != group[member])
            .ToList();
        var (demand, truth) = (retailers[group[member]].Demand.Count, _truths[member].Stock.Count);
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

    private static IEnumerable<long> Spread(long low, long high, int steps) =>
        Enumerable.Range(0, steps + 1).Select(step => low + (high - low) * step / steps).Distinct();

    private void ScanStock(int member)
    {
        var (start, stocks) = (_best, Stocks(member).ToList());
        stocks.ForEach(stock => Try(start.With(member, start[member] with { Stock = stock })));
        if (stocks.Count > 0)
            CloseIn((stocks.Max() - stocks.Min()).Count / Resolution, step =>
                _best.With(member, _best[member] with { Stock = _best[member].Stock + new Units(step) }));
    }

    // A seller and a buyer who invent a trade between them must move as one.
    private void ScanStocksTogether()
    {
        if (group.Count == 2 && lies != Lies.Salvage)
        {
            CloseIn(_truths.Max(truth => truth.Stock.Count), step =>
                [
                    _best[0] with { Stock = _best[0].Stock + new Units(step) },
                    _best[1] with { Stock = _best[1].Stock - new Units(step) },
                ]);
        }
    }

    private void ScanSalvage(ValueArray<Report> start, int member)
    {
        var retailers = round.Draw.Facts;
        if (lies == Lies.Stock || start[member].Stock <= retailers[group[member]].Demand)
            return;
        long[] marks = [0, _truths[member].Salvage.Ticks, retailers.Max(facts => facts.ValueOfSale).Ticks];
        Array.Sort(marks);

        // Under the cooperative rules, gain can peak between the values at which trade changes.
        foreach (var salvage in Spread(marks[0], marks[2], Math.Min(SalvageSteps, Resolution / 4 + 1)))
            TradedAt(salvage);
        Bisect(marks[0], marks[1]);
        Bisect(marks[1], marks[2]);
        if (_best[member].Stock == start[member].Stock)
            CloseIn(marks[2] / 4, step =>
                _best.With(member, _best[member] with { Salvage = _best[member].Salvage + new Money(step) }));

        void Bisect(long low, long high)
        {
            if (TradedAt(low) == TradedAt(high) || high - low < 2 || _triesLeft <= 0)
                return;
            Bisect(low, (low + high) / 2);
            Bisect((low + high) / 2, high);
        }

        Units TradedAt(long salvage) =>
            Try(start.With(member, start[member] with { Salvage = new Money(salvage) }));
    }

    private void CloseIn(long step, Func<long, ValueArray<Report>> moved)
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
