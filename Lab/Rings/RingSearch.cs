namespace ActorMarket.Lab;

/// <summary>
/// Looks for the reports and conduct that add most to some retailers' total, in one market and under any mechanism.
/// Where their stocks are few it tries them all. It then climbs from several starts, by moving one member's report
/// at a time, or two members' stocks against each other. What it finds is a lower bound.
/// </summary>
/// <param name="tries">The most clearings.</param>
/// <param name="rules">In place of the round's own.</param>
internal sealed class RingSearch(
    Counterfactual round, ValueArray<int> members, Lies lies, int tries, Enforcement? rules, CancellationToken stop)
{
    private const int MostFailedStarts = 12;

    private readonly ReportRange[] _ranges = [.. members.Select(own => new ReportRange(round, members, own, lies))];
    private readonly Dictionary<ValueArray<Report>, RingMove> _tried = [];
    private readonly RandomSource _random = round.Market.Scenario.Seed.Stream("ring", round.Round);
    private Func<RingMove, decimal?> _worth = move => move.Gain;
    private int _limit;

    public IReadOnlyCollection<RingMove> Tried => _tried.Values;

    /// <summary>Its <see cref="RingMove.IfClean"/> is what the members gain by the truth.</summary>
    public RingMove Truthful => field ??= Played([.. _ranges.Select(range => range.Truth)]);

    private bool HasTriesLeft => _tried.Count < _limit;

    private decimal Worth(RingMove move) => _worth(move) ?? decimal.MinValue;

    /// <param name="lone">A lie that is known to pay one member by itself.</param>
    public RingMove Best(BestResponse? lone = null) => Find(
        move => move.Gain,
        Higher(Truthful, Played([.. members.Zip(Truthful.Reports, (member, truth) =>
            round.Market.Roster[member] == lone?.Id ? lone.Best : truth)])));

    /// <summary>The best with every rule kept, and then the best of all. Each has all the tries.</summary>
    public (decimal Clean, RingMove Best) CleanAndBest()
    {
        var clean = Find(move => move.IfClean, Truthful);
        var best = Find(move => move.Gain, clean);
        return (Tried.Max(move => move.IfClean)!.Value, best);
    }

    private static IEnumerable<ValueArray<Report>> Combinations(IEnumerable<List<Report>> choices) => choices.Aggregate(
        (IEnumerable<ValueArray<Report>>)[[]],
        (sofar, own) => sofar.SelectMany(_ => own, (others, report) => (ValueArray<Report>)[.. others, report]));

    private RingMove Find(Func<RingMove, decimal?> worth, RingMove start)
    {
        (_worth, _limit) = (worth, _tried.Count + tries);
        var grid = Fit(range => range.Count, tries / 2) ? Combinations(_ranges.Select(range => range.Every))
            : Fit(range => range.Corners.Count, tries) ? Combinations(_ranges.Select(range => range.Corners))
            : [];
        var best = grid.Aggregate(start, Better);
        best = Higher(Climb(best), Climb(start));
        for (var failures = 0; failures < MostFailedStarts && HasTriesLeft;)
        {
            var reached = Climb(Played(Shaken(best.Reports)));
            (best, failures) = Worth(reached) > Worth(best) ? (reached, 0) : (best, failures + 1);
        }
        return Plainest(best);

        bool Fit(Func<ReportRange, double> count, int most) =>
            _ranges.Aggregate(1.0, (product, range) => product * count(range)) <= most;
    }

    private RingMove Climb(RingMove move)
    {
        for (RingMove? before = null; !ReferenceEquals(move, before) && HasTriesLeft;)
        {
            before = move;
            for (var member = 0; member < members.Count; member++)
                move = MovedAlone(move, member);
            for (var member = 0; member < members.Count && HasTriesLeft; member++)
            {
                for (var partner = 0; partner < member; partner++)
                    move = MovedTogether(move, member, partner);
            }
        }
        return move;
    }

    private RingMove MovedAlone(RingMove move, int member)
    {
        var (range, start) = (_ranges[member], move.Reports);
        var otherCost = range.Truth.PurchaseCost == Money.Zero ? Money.Of(1) : Money.Zero;
        move = range.Marks.Append(start[member] with { PurchaseCost = otherCost })
            .Select(report => start.With(member, report))
            .Aggregate(move, Better);
        move = CloseIn(move, range.MostStock.Count / 8, (reports, step) => Shifted(reports, member, step));
        return move.Reports[member].Stock <= round.Draw.Facts[members[member]].Demand
            ? move
            : CloseIn(move, range.DearestSale.Ticks / 8, (reports, step) =>
                reports.With(member, reports[member] with { Salvage = reports[member].Salvage + new Money(step) }));
    }

    // A seller and a buyer who invent a trade between them must move as one.
    private RingMove MovedTogether(RingMove move, int member, int partner) => CloseIn(
        move,
        Math.Max(_ranges[member].Truth.Stock.Count, _ranges[partner].Truth.Stock.Count),
        (reports, step) => Shifted(Shifted(reports, member, step), partner, -step));

    private static ValueArray<Report> Shifted(ValueArray<Report> reports, int member, long units) =>
        reports.With(member, reports[member] with { Stock = reports[member].Stock + new Units(units) });

    private RingMove CloseIn(RingMove move, long step, Func<ValueArray<Report>, long, ValueArray<Report>> moved)
    {
        for (step = Math.Max(1, step); step > 0;)
        {
            var before = move;
            move = Better(Better(move, moved(before.Reports, step)), moved(before.Reports, -step));
            step = ReferenceEquals(move, before) ? step / 2 : step;
        }
        return move;
    }

    // About three members start again from one of their corners.
    private ValueArray<Report> Shaken(ValueArray<Report> reports) =>
    [
        .. reports.Zip(_ranges, (report, range) =>
            _random.Chance(3.0 / members.Count) ? range.Corners[_random.Index(range.Corners.Count)] : report),
    ];

    // Takes back each part of a lie that adds nothing, so that the finding shows what matters.
    private RingMove Plainest(RingMove move)
    {
        for (var member = 0; member < members.Count; member++)
        {
            var truth = _ranges[member].Truth;
            Func<Report, Report>[] simplifications =
            [
                _ => truth,
                said => said with { Stock = truth.Stock },
                said => said with { Salvage = truth.Salvage },
                said => said with { PurchaseCost = truth.PurchaseCost },
            ];
            foreach (var simpler in simplifications)
                move = Higher(Played(move.Reports.With(member, simpler(move.Reports[member]))), move);
        }
        return move;
    }

    private RingMove Higher(RingMove preferred, RingMove other) => Worth(other) > Worth(preferred) ? other : preferred;

    private RingMove Better(RingMove move, ValueArray<Report> reports)
    {
        for (var member = 0; member < reports.Count; member++)
        {
            if (!_ranges[member].Allows(reports[member]))
                return move;
        }
        return HasTriesLeft || _tried.ContainsKey(reports) ? Higher(move, Played(reports)) : move;
    }

    private RingMove Played(ValueArray<Report> reports)
    {
        stop.ThrowIfCancellationRequested();
        return _tried.TryGetValue(reports, out var move)
            ? move
            : _tried[reports] = RingMove.Of(round, members, reports, rules);
    }
}
