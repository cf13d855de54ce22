namespace ActorMarket.Lab;

/// <summary>
/// Looks for the reports that most raise a group's total gain, under any mechanism, by clearing the market again and
/// again. It scans one figure at a time, bisects for the salvage values at which trade changes, and closes in on the
/// best by halving steps. What it finds is a lower bound.
/// </summary>
/// <param name="tries">The most clearings; null to suit the market's size.</param>
internal sealed class ReportSearch(Counterfactual round, ValueArray<int> group, Lies lies, int? tries)
{
    private const int FewestTries = 60;
    private const int MostTries = 4000;

    private readonly Dictionary<ValueArray<Report>, (Money Gain, Units Traded)> _tried = [];
    private readonly ValueArray<Report> _truths = [.. group.Select(member => round.SituationOf(member).Type.Truth)];
    private readonly int _budget = tries ?? UsualTries(round.World);
    private ValueArray<Report> _best;

    private int Resolution => Math.Clamp(_budget / 40 / group.Count, 3, 100);

    public (ValueArray<Report> Reports, Money Gain, Money TruthfulGain) Run()
    {
        var honest = Try(_best = _truths).Gain;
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
        {
            foreach (var stock in Stocks(member))
                ScanSalvage(_best.With(member, _best[member] with { Stock = stock }), member);
        }
        return (_best, _tried[_best].Gain, honest);
    }

    private static int UsualTries(World world)
    {
        var size = world.Network.Regions.Max(region => region.Count);
        var work = world.Scenario.Mechanism.Kind.MostRetailers is null ? 1L * size * world.Roster.Count : 30L << size;
        return (int)Math.Clamp(3_000_000 / work, FewestTries, MostTries);
    }

    private (Money Gain, Units Traded) Try(ValueArray<Report> reports)
    {
        if (_tried.TryGetValue(reports, out var known)
            || _tried.Count >= _budget
            || !reports.All(report => report.IsValid))
            return known;
        var played = round.With(group.Zip(reports));
        known.Gain = group.Sum(member => played.GainOf(member));
        known.Traded = group.Sum(member => played.Cleared.TotalsOf(member).ToShip);
        _tried[reports] = known;
        if (known.Gain > _tried[_best].Gain)
            _best = reports;
        return known;
    }

    // From buying all that the others offer to selling all that they ask for.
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
        return Spread(Math.Min(truth, demand), Math.Max(truth, demand))
            .Concat(Spread(low, high))
            .Distinct()
            .Select(stock => new Units(stock));
    }

    private IEnumerable<long> Spread(long low, long high) =>
        Enumerable.Range(0, Resolution + 1).Select(step => low + (high - low) * step / Resolution).Distinct();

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
        Bisect(marks[0], marks[1]);
        Bisect(marks[1], marks[2]);
        if (_best[member].Stock == start[member].Stock)
            CloseIn(marks[2] / 4, step =>
                _best.With(member, _best[member] with { Salvage = _best[member].Salvage + new Money(step) }));

        void Bisect(long low, long high)
        {
            if (TradedAt(low) == TradedAt(high) || high - low < 2 || _tried.Count >= _budget)
                return;
            Bisect(low, (low + high) / 2);
            Bisect((low + high) / 2, high);
        }

        Units TradedAt(long salvage) =>
            Try(start.With(member, start[member] with { Salvage = new Money(salvage) })).Traded;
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
