using System.Runtime.CompilerServices;
using static ActorMarket.Model.Phrases;

namespace ActorMarket.Input;

/// <summary>
/// Makes a simulation of a history: each period a round, and each line a retailer with a series of stock, demand and
/// price. A round needs all three, so this is where the gaps are filled.
/// </summary>
internal sealed class SeriesBuilder
{
    // Fewer missing rows than this share cannot move a result much, whatever they mean.
    private const double FewAbsences = 0.01;

    // A line that has sold so many units in each of so many periods does not sell none, so its rare gaps are closures.
    private const int BriskSales = 10;
    private const int PeriodsToTell = 5;
    private const double RareAbsences = 0.1;

    private readonly HistoryReader _files;
    private readonly OrderingRule? _ordering;
    private readonly ShelfBuilder? _shelves;

    // The line in hand, by round. Each line overwrites the last.
    private readonly Units?[] _known;
    private readonly Units?[] _demands;
    private readonly Money[] _prices;
    private readonly List<Units> _past = [];

    private readonly List<string> _unstocked = [];
    private readonly List<string> _unestimated = [];
    private long _absences;
    private long _closures;
    private long _soldOutPeriods;
    private long _lostUnits;
    private long _firstDemand;
    private long _stockWhileClosed;
    private bool _hasCountedStock;
    private bool _hasShortage;

    private SeriesBuilder(HistoryReader files)
    {
        var rounds = files.History.Timeline.Past.Count;
        (_files, _known, _demands, _prices) = (files, new Units?[rounds], new Units?[rounds], new Money[rounds]);
        _shelves = Table.Context.CarriesOver ? new(files.Sales, files.Counts is not null) : null;
        if (files.Options["ordering"] is { } rule)
            _ordering = _shelves is null
                ? OrderingRule.Read(rule)
                : throw rule.Error(
                    "gives each period a fresh stock, which carry_over rules out. Put replenish: forecast "
                        + "under 'defaults'.");
    }

    private Table Table => _files.Sales.Table;

    private History History => _files.History;

    public static List<LocatedRetailer> Retailers(HistoryReader files)
    {
        var builder = new SeriesBuilder(files);
        var retailers = files.Lines.Zip(files.History.Lines, (line, past) => builder.Build(line.Line, line.Terms, past))
            .ToList();
        builder.Explain();
        return retailers;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private LocatedRetailer Build(Line line, LineTerms terms, LineHistory past)
    {
        var absences = _absences;
        FillCounts(terms, past, _files.Openings?.Only(line));
        if (_absences > absences && IsAlwaysBrisk(past))
            _closures += _absences - absences;
        var (lowest, highest) = _files.Sales.FillPrices(line, terms, past, _prices);
        if (History.SoldOut == SoldOut.Estimate && terms.DemandOverride is null)
            AddLostDemand(line);

        var (stocks, wanted) = (new Units[_known.Length], new Units[_known.Length]);
        _past.Clear();
        for (var i = 0; i < _known.Length; i++)
        {
            if (_demands[i] is not { } demand)
                continue;

            // With no past to order by, a store's first period only informs the next.
            if ((_known[i] ?? Assumed(i)) is { } stock)
                (stocks[i], wanted[i]) = (stock, demand);
            else
                _firstDemand += demand.Count;
            _hasShortage |= wanted[i] > stocks[i];
            if (_ordering is not null)
                _past.Add(demand);
        }

        var spec = terms.SpecOf(line) with
        {
            Stock = new SeriesQuantity(new ValueArray<Units>(stocks)),
            Demand = new SeriesQuantity(new ValueArray<Units>(wanted)),
            Price = highest,
            Prices = lowest == highest ? [] : [.. _prices],
        };
        return new LocatedRetailer(_shelves?.Stocked(spec, line, terms, _known, past.Sold) ?? spec, terms.At);

        Units? Assumed(int round)
        {
            // A shelf needs no stock but its first.
            if (_shelves is not null)
                return Units.Zero;
            if (_ordering is not null)
                return _ordering.Order(_past, terms.Spec, _prices[Math.Max(0, round - 1)]);
            if (terms.UsualStock is { } usual)
                return usual;
            if (_files.Counts is not null)
            {
                _unstocked.Add(line.Id);
                return Units.Zero;
            }
            if (past.Sold[round] >= 0)
                throw new InputException(
                    _files.Sales.RowAt(line, round),
                    "this row has no stock. Add a column for it, or give the history an 'ordering': "
                        + $"{string.Join(", ", Enum.GetValues<Ordering>().Select(Names.Name))}. "
                        + "A plan needs only today's count: see clear --next --stock FILE.");

            // A period without a row has what the last one left.
            return round == 0 ? Units.Zero : stocks[round - 1].Over(wanted[round - 1]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillCounts(LineTerms terms, LineHistory past, Units? inEveryRound)
    {
        for (var i = 0; i < _known.Length; i++)
        {
            var (hasRow, counted) =
                (past.Sold[i] >= 0, past.Stock[i] >= 0 ? new Units((long)past.Stock[i]) : inEveryRound);
            _absences += hasRow ? 0 : 1;
            if (!hasRow && History.Absent == AbsentRow.Closed)
            {
                _stockWhileClosed += counted?.Count ?? 0;
                (_known[i], _demands[i]) = (null, null);
                continue;
            }
            _known[i] = terms.StockOverride ?? counted;
            _demands[i] = terms.DemandOverride ?? new Units(hasRow ? (long)past.Sold[i] : 0);
            _hasCountedStock |= _known[i] is not null;
            _soldOutPeriods += past.Sold[i] > 0 && _known[i] == _demands[i] ? 1 : 0;
        }
    }

    private static bool IsAlwaysBrisk(LineHistory past) =>
        past.Sold.Count(sold => sold >= BriskSales) >= PeriodsToTell && !past.Sold.Any(sold => sold < BriskSales);

    private void AddLostDemand(Line line)
    {
        var rounds = Enumerable.Range(0, _known.Length).Where(i => _demands[i] is not null).ToList();
        if (!rounds.Exists(i => _known[i] == _demands[i]))
            return;
        var periods = rounds.ConvertAll(i => (_demands[i]!.Value.Count, _known[i]?.Count));
        if (SoldOutPeriods.Demands(periods) is not { } estimates)
        {
            _unestimated.Add(line.Id);
            return;
        }
        foreach (var (i, estimate) in rounds.Zip(estimates))
        {
            _lostUnits += estimate - _demands[i]!.Value.Count;
            _demands[i] = Units.Nearest(estimate);
        }
    }

    // Says what was assumed, once every line is built.
    private void Explain()
    {
        if (_absences > 0)
            ExplainAbsences();
        _shelves?.Explain();
        if (_unstocked.Count > 0)
            _files.Counts!.Table.Report(
                Verdict.Unresolved,
                $"there is no stock for {Counted(_unstocked.Count, "period")} of sales: "
                    + $"{Some([.. _unstocked.Distinct()])}. If they had none, put stock: 0 under 'defaults'; or fill "
                    + "the gaps by giving the history ordering: moving-average.");
        if (_ordering is not null && !_hasCountedStock)
            Table.Report(Verdict.Settled, $"It has no stock, so stores order by the rule {_ordering.Rule.Name()}.");
        if (_firstDemand > 0)
            Table.Context.LeftOut.Add(
                new("each retailer's first period, which only informs the ordering", 0, _firstDemand));
        if (_stockWhileClosed > 0 && _shelves is null)
            Table.Context.LeftOut.Add(new("periods with no row of sales, taken as closed", _stockWhileClosed, 0));

        if (History.SoldOut == SoldOut.Estimate)
            ExplainEstimate();
        else if (_hasCountedStock && !_hasShortage && History.SoldOut is null && _files.Sales.Panel.Lines.Count > 1)
            Table.Report(
                new Finding(_soldOutPeriods > 0 ? Verdict.Likely : Verdict.Possible, SoldOutPeriods.NoShortage(Table))
                {
                    Setting = "sold_out: estimate",
                    Confirmation = "sold_out: as-sold",
                    Otherwise = _files.Counts?.CountedAt == CountedAt.Closing
                        ? "The stock is taken as a closing count, with the units sold put back."
                        : null,
                });
    }

    private void ExplainAbsences()
    {
        var cells = $"{Counted(_absences, "period")} of a store{(Table.Has("product") ? " and product" : "")}";
        var meaning = History.Absent != AbsentRow.Closed ? "open, with no sales"
            : _shelves is null ? "closed, with no stock and no demand"
            : "closed, with no demand, though its shelf is restocked and offered as usual";
        Table.Report(
            Verdict.Settled, $"There is no row for {cells}: taken as {meaning} (absent: {History.Absent.Name()}).");

        // An export that has rows for periods without a sale has not left such periods out.
        if (_files.Options["absent"] is not null || _files.Sales.IsLog
            || (_files.Sales.HasZeros && _stockWhileClosed == 0))
            return;
        var all = (double)History.Lines.Count * _known.Length;
        var areFew = _absences - _closures < FewAbsences * all && _absences < RareAbsences * all
            && _stockWhileClosed == 0;
        Table.Report(
            new Finding(
                areFew ? Verdict.Possible : Verdict.Likely,
                $"there is no row for {cells}, so it is taken as {meaning}. The export may leave out periods "
                    + "without a sale")
            {
                Setting = "absent: no-sales",
                Confirmation = "absent: closed",
            });
    }

    private void ExplainEstimate()
    {
        if (!_hasCountedStock)
            throw _files.Options.Require("sold_out")
                .Error("needs the stock of each period, to tell which ones sold out.");
        Table.Report(
            Verdict.Settled,
            $"Demand includes an estimated {Counted(_lostUnits, "unit")} lost in "
                + $"{Counted(_soldOutPeriods, "sold-out period")}.");
        if (_unestimated.Count > 0)
            Table.Report(
                Verdict.Possible,
                $"lost demand cannot be estimated with fewer than {SoldOutPeriods.FewestExact} periods that did not "
                    + $"sell out, so sales stand for demand at: {Some(_unestimated)}.");
    }
}
