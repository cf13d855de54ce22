using System.Runtime.CompilerServices;
using ActorMarket.Platform;
using ActorMarket.Retailers;
using ActorMarket.Simulation;

namespace ActorMarket.Reporting;

/// <summary>
/// A run's CSV tables, written round by round. Each ends with the period, store and product, to join back to the
/// user's data. A chain's year has millions of rows, so every name is encoded only once.
/// </summary>
/// <param name="open">Gives the stream for the file of a given name.</param>
internal sealed class RunTables(Func<string, Stream> open, Scenario scenario) : IDisposable
{
    private static readonly CsvText[] Items = NamesOf<LedgerItem>();
    private static readonly CsvText[] Parties = NamesOf<Party>();
    private static readonly CsvText Blank = CsvText.Of("");
    private static readonly CsvText NoLine = CsvText.Of("", "");
    private static readonly CsvText True = CsvText.Of("true");
    private static readonly CsvText False = CsvText.Of("false");

    private readonly RetailerCells[] _cells = [.. scenario.Retailers.Select(spec => new RetailerCells(spec))];

    private readonly Dictionary<RetailerId, int> _positions =
        scenario.Retailers.Index().ToDictionary(retailer => retailer.Item.Id, retailer => retailer.Index);

    private readonly Dictionary<Weight, CsvText> _weights = [];

    private readonly CsvFile _rounds =
        Open(open("rounds.csv"), "round,objective,surplus,units_shipped,gains,fines,platform_balance,period");

    private readonly CsvFile _shipments =
        Open(open("shipments.csv"), "round,from,to,units,price,freight,period,store,product,to_store");

    private readonly CsvFile _violations =
        Open(open("violations.csv"), "round,retailer,kind,units,period,store,product");

    private readonly CsvFile _statements =
        Open(open("statements.csv"), "round,retailer,item,units,amount,period,store,product");

    private readonly CsvFile _ledger =
        Open(open("ledger.csv"), "round,entry,party,retailer,item,amount,period,store,product");

    private readonly CsvFile _retailers = Open(
        open("retailers.csv"),
        "round,id,weight,demand,stock,salvage,purchase_cost,reported_stock,reported_salvage,reported_purchase_cost,"
            + "absence,valuation,payment,fine,utility,gain,covered,unsold,deviated,gain_over_truth,"
            + "store,product,period");

    private readonly CsvFile? _stock = !scenario.CarriesOver ? null : Open(
        open("stock.csv"),
        "round,retailer,shipped,accepted,ordered,opening,sold,lost,expired,carried,profit,ordered_without,"
        + "opening_without,sold_without,lost_without,expired_without,carried_without,profit_without,"
        + "period,store,product");

    private readonly WorthTable? _worth =
        scenario.CarriesOver ? new WorthTable(Open(open("worth.csv"), WorthTable.Header), scenario) : null;

    private readonly CsvFile? _standings =
        scenario.Enforcement is { HasSanctions: false, AuditFalseAlarms: 0 } ? null : Open(
        open("standings.csv"),
        "round,retailer,standing,clean_rounds,audited,violations,false_alarm,period,store,product");

    /// <param name="pathOf">Where to write the file of a given name.</param>
    public RunTables(Func<string, string> pathOf, Scenario scenario)
        : this(name => CsvFile.Created(pathOf(name)), scenario)
    {
    }

    private CsvFile[] Files =>
        [_rounds, _shipments, _violations, _statements, _ledger, _retailers,
         .. new[] { _stock, _worth?.File, _standings }.OfType<CsvFile>()];

    public void Add(RoundOutcome outcome)
    {
        var (clearing, totals, period) = (outcome.Clearing, Measures.Of(outcome), scenario.PeriodOf(outcome.Round));
        _rounds.Row(
            outcome.Round.Value,
            clearing.Objective.ToString(),
            totals.Surplus,
            totals.UnitsShipped,
            totals.Gain,
            totals.Fines,
            totals.PlatformBalance,
            period);

        _worth?.Add(outcome);
        var round = new RoundCells(CsvText.Of(outcome.Round.Value), CsvText.Of(period));
        foreach (var shipment in clearing.Shipments)
            AddShipment(round, shipment);
        var entry = 0;
        for (var i = 0; i < _cells.Length; i++)
        {
            AddRetailer(round, _cells[i], outcome.Retailers[i]);
            AddAccount(round, _cells[i], outcome.Retailers[i], ref entry);
            if (_stock is not null)
                AddStock(_stock, round, _cells[i], outcome.Retailers[i]);
            if (_standings is not null)
                AddStanding(_standings, round, _cells[i], outcome.Retailers[i]);
        }
    }

    public void Flush() => Array.ForEach(Files, file => file.Flush());

    public void Dispose() => Array.ForEach(Files, file => file.Dispose());

    private static CsvFile Open(Stream file, string header) => new(file, header.Split(','));

    private static CsvText[] NamesOf<T>() where T : struct, Enum =>
        [.. Enum.GetValues<T>().Select(value => CsvText.Of(value.Name()))];

    private static void AddStock(CsvFile row, RoundCells round, RetailerCells own, RetailerOutcome retailer)
    {
        var seen = retailer.Result.Statement.Observation;
        row.Add(round.Number).Add(own.Id).Add(seen.Shipped).Add(seen.Accepted);
        foreach (var flow in (ReadOnlySpan<StockFlow>)[retailer.Result.Stock!, retailer.WithoutTransfers!])
            row.Add(flow.Ordered).Add(flow.Opening).Add(flow.Sold).Add(flow.Lost).Add(flow.Expired).Add(flow.Carried)
                .Add(flow.Profit);
        row.Add(round.Period).Add(own.Line).EndRow();
    }

    private static void AddStanding(CsvFile row, RoundCells round, RetailerCells own, RetailerOutcome retailer) =>
        row.Add(round.Number).Add(own.Id).Add(CsvText.Of(retailer.Standing))
            .Add(retailer.Result.Enforcement.Standing.CleanRounds).Add(retailer.IsAudited ? True : False)
            .Add(retailer.Violations.Count).Add(retailer.HadFalseAlarm ? True : False).Add(round.Period).Add(own.Line)
            .EndRow();

    // These three are too hot to wait for the compiler's second tier.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddShipment(RoundCells round, Shipment shipment)
    {
        var (from, to) = (_cells[_positions[shipment.From]], _cells[_positions[shipment.To]]);
        _shipments.Add(round.Number).Add(from.Id).Add(to.Id).Add(shipment.Units).Add(shipment.Price)
            .Add(shipment.Freight).Add(round.Period).Add(from.Line).Add(to.Store).EndRow();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddRetailer(RoundCells round, RetailerCells own, RetailerOutcome retailer)
    {
        var (facts, type, filing, result) = (retailer.Facts, retailer.Type, retailer.Filing, retailer.Result);
        if (!_weights.TryGetValue(facts.Weight, out var weight))
            weight = _weights[facts.Weight] = CsvText.Of(facts.Weight.Value);
        var row = _retailers.Add(round.Number).Add(own.Id).Add(weight).Add(facts.Demand)
            .Add(type.Stock).Add(type.Salvage).Add(type.PurchaseCost);
        if (filing.Report is { } report)
            row.Add(report.Stock).Add(report.Salvage).Add(report.PurchaseCost);
        else
            row.Add(Blank).Add(Blank).Add(Blank);
        row.Add(filing.Absence is { } absence ? CsvText.Of(absence.Name()) : Blank)
            .Add(result.Valuation).Add(result.Payment).Add(result.Fine).Add(result.Utility).Add(result.Gain)
            .Add(result.Covered).Add(result.Unsold).Add(retailer.Deviated ? True : False).Add(retailer.GainOverTruth)
            .Add(own.Line).Add(round.Period).EndRow();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddAccount(RoundCells round, RetailerCells own, RetailerOutcome retailer, ref int entry)
    {
        foreach (var violation in retailer.Violations)
        {
            _violations.Add(round.Number).Add(own.Id).Add(CsvText.Of(violation.Kind.Name())).Add(violation.Units)
                .Add(round.Period).Add(own.Line).EndRow();
        }
        foreach (var line in retailer.Result.Postings)
        {
            _statements.Add(round.Number).Add(own.Id).Add(Items[(int)line.Item]).Add(line.Units).Add(line.Amount)
                .Add(round.Period).Add(own.Line).EndRow();
            AddToLedger(round, ++entry, own, Ledger.Post(retailer.Id, line));
        }
        if (retailer.AuditCost > Money.Zero)
            AddToLedger(round, ++entry, own, Ledger.PostAudit(retailer.AuditCost));
    }

    private void AddToLedger(RoundCells round, int entry, RetailerCells own, Transfer posted)
    {
        AddToLedger(round, entry, own, posted.From, posted.Item, -posted.Amount);
        AddToLedger(round, entry, own, posted.To, posted.Item, posted.Amount);
    }

    // Only the retailer's side of an entry names its store, so that a store's rows add up to its balance.
    private void AddToLedger(
        RoundCells round, int entry, RetailerCells own, Account account, LedgerItem item, Money amount)
    {
        var isOwn = account.Party == Party.Retailer;
        _ledger.Add(round.Number).Add(entry).Add(Parties[(int)account.Party]).Add(isOwn ? own.Id : Blank)
            .Add(Items[(int)item]).Add(amount).Add(round.Period).Add(isOwn ? own.Line : NoLine).EndRow();
    }

    private sealed record RoundCells(CsvText Number, CsvText Period);

    private sealed class RetailerCells(RetailerSpec spec)
    {
        public CsvText Id { get; } = CsvText.Of(spec.Id);

        public CsvText Store { get; } = CsvText.Of(spec.Store);

        /// <summary>Its store and its product.</summary>
        public CsvText Line { get; } = CsvText.Of(spec.Store, spec.Line?.Product);
    }
}
