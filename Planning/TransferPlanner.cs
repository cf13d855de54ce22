using ActorMarket.Mechanisms;

namespace ActorMarket.Planning;

/// <summary>
/// Plans a chain's transfers for its one owner, before demand is known. There are no reports or payments.
/// </summary>
public sealed class TransferPlanner
{
    private const string Interrupted = "The search was interrupted, so this is its best plan so far.";

    private readonly Chain _chain;
    private readonly Lane[][] _lanes;
    private readonly Dictionary<string, int> _stores;

    private TransferPlanner(Chain chain)
    {
        (_chain, _lanes) = (chain, Lane.Of(chain.Scenario, chain.Haulage));
        _stores = Specs.Select(spec => spec.Store).Distinct().Index().ToDictionary(at => at.Item, at => at.Index);
        Products =
            [.. Enumerable.Range(0, Specs.Count).GroupBy(line => Specs[line].Product, (_, own) => own.ToArray())];
    }

    /// <summary>The places of each product's lines in the chain.</summary>
    internal int[][] Products { get; }

    private ValueArray<RetailerSpec> Specs => _chain.Scenario.Retailers;

    /// <summary>The transfers that can be expected to earn most over the chain's horizon.</summary>
    /// <param name="cancellation">It ends a search early. The best plan so far is returned, with a caution.</param>
    /// <exception cref="InvalidOperationException">A backtest is asked of a history that does not allow it.</exception>
    public static TransferPlan Plan(Chain chain, PlanOptions? options = null, CancellationToken cancellation = default)
    {
        options ??= new PlanOptions();
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(options.Effort);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(options.Window ?? 1);
        if (Backtest.Fault(chain, options.Backtest ?? 0) is { } fault)
            throw new InvalidOperationException(fault);

        var planner = new TransferPlanner(chain);
        var forecast = new Forecast(chain, planner.Products, chain.History.Timeline.Past.Count, options.Window);
        var solved = planner.Solve(
            planner.Products, forecast, line =>
                (planner.Specs[line], chain.Counts[line]?.OnHand), options, cancellation);
        var wasCutShort = cancellation.IsCancellationRequested && !solved.IsProved;
        var plan =
            planner.Described(solved, forecast) with { Backtest = Backtest.Of(planner, chain, options, cancellation) };
        return wasCutShort ? plan with { Cautions = [.. plan.Cautions, Interrupted] } : plan;
    }

    /// <param name="stockOf">A line's terms and its stock; null for one that is left out.</param>
    internal SolvedChain Solve(
        int[][] products,
        Forecast forecast,
        Func<int, (RetailerSpec Spec, Units? OnHand)> stockOf,
        PlanOptions options,
        CancellationToken cancellation)
    {
        var stocks = new StockValue[products.Length][];
        Cores.For(products.Length, p => stocks[p] = [.. products[p].Select(ValueOf).OfType<StockValue>()]);
        return new SolvedChain(stocks, _lanes, _chain.Haulage.HasTrucks, options, cancellation);

        StockValue? ValueOf(int line) =>
            stockOf(line) is (var spec, { } onHand) && forecast.Of(line) is { } demand
                ? new StockValue(spec, _stores[spec.Store], onHand, demand)
                : null;
    }

    private TransferPlan Described(SolvedChain solved, Forecast forecast)
    {
        var places = Specs.Index().ToDictionary(line => line.Item.Id, line => line.Index);
        var changes = solved.Changes.OrderBy(line => places[line.Stock.Spec.Id]).ToList();
        var accuracy = forecast.Accuracy();
        var plan = new TransferPlan(
            _chain.History.Timeline.Next[0].Label,
            TransferPlan.InOrder(solved.Transfers(), _chain.Scenario),
            changes.ConvertAll(Position))
        {
            Horizon = _chain.Horizon,
            Trucks = [.. solved.Trucks().OrderBy(lane => (_stores[lane.From], _stores[lane.To]))],
            Basis = [.. _chain.Basis, .. forecast.Sentences(accuracy)],
            Cautions = [.. _chain.Reading.Warnings, .. forecast.Cautions()],
            ForecastAccuracy = accuracy,
            Shortage = new Units((long)Math.Round(changes.Sum(line => line.Stock.Shortage))),
            Excess = new Units((long)Math.Round(changes.Sum(line => line.Stock.Excess))),
            Proved = solved.IsProved,
            Descriptions = _chain.Descriptions,
        };
        var bound = solved.IsProved ? plan.Value : Money.Max(plan.Value, Money.Of((decimal)solved.Bound));
        return plan with { Bound = bound };

        StockPosition Position((StockValue Stock, long Change) line)
        {
            var (spec, change) = (line.Stock.Spec, line.Change);
            return new StockPosition(
                spec.Store,
                spec.Line?.Product,
                line.Stock.OnHand,
                spec.Transfer.Incoming,
                Math.Round((decimal)line.Stock.MeanDemand, 2),
                new Units(Math.Max(0, -change)),
                new Units(Math.Max(0, change)))
            {
                RunsOut = SolvedChain.RunOut(line.Stock, change),
                Lots = _chain.Counts[places[spec.Id]]!.Lots,
            };
        }
    }
}
