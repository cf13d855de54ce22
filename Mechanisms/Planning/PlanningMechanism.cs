
namespace ActorMarket.Mechanisms;

/// <summary>
/// What the built-in mechanisms share: each region's plan maximises Σ c a under a <see cref="LaneRule"/>. They differ
/// in that rule, and in how they divide what the plan yields.
/// </summary>
public abstract class PlanningMechanism : IMechanism
{
    private const int RegionsInATask = 8;
    private const int RetailersWorthThreads = 1000;

    private protected PlanningMechanism()
    {
    }

    bool IMechanism.ClearsProductsApart => true;

    internal virtual LaneRule Rule => new(Weighted: false);

    /// <summary>Null where it hands nothing back.</summary>
    internal virtual Rebates? Rebates => null;

    public Clearing Clear(Market market, ValueArray<Report?> reports, TransportSolver solver)
    {
        var payments = new Money[reports.Count];
        var isWorthThreads = market.Regions.Count > RegionsInATask
            && reports.Count >= RetailersWorthThreads
            && solver == TransportSolver.Incremental;
        var clearing = isWorthThreads
            ? ClearSideBySide(market, reports, solver, payments)
            : Clear(market.Regions.AsSpan(), market, reports, solver, payments);

        for (var retailer = 0; retailer < payments.Length; retailer++)
        {
            if (reports[retailer] is not null && market.WantsPaymentOf(retailer))
                payments[retailer] += FeeOf(market, reports, retailer);
        }
        return clearing;
    }

    /// <summary>What a retailer that reports pays, whether or not it trades. A rebate is negative.</summary>
    internal virtual Money FeeOf(Market market, ValueArray<Report?> reports, int retailer) => Money.Zero;

    /// <summary>What a buyer earns on each unit. Null where that depends on the plan, and not on it alone.</summary>
    internal virtual Money? MarginOf(PublicFacts buyer) => null;

    /// <summary>
    /// Fills in the region's solution, and returns what each node is to gain by its report.
    /// Null, for one node or for all, leaves it with its margins and no side payment.
    /// </summary>
    private protected abstract Func<int, Money?>? Solve(Region region, TransportSolver solver);

    private protected virtual Money Price(Region region, Flow flow, Money freight) =>
        Rule.Price(region.Sellers[flow.Seller], region.Buyers[flow.Buyer], freight);

    // No two regions share a retailer, so each task writes its own payments.
    private Clearing ClearSideBySide(
        Market market, ValueArray<Report?> reports, TransportSolver solver, Money[] payments)
    {
        var tasks = market.Regions.Chunk(RegionsInATask).ToArray();
        var parts = new Clearing[tasks.Length];
        Cores.ForInOrder(tasks.Length, task => parts[task] = Clear(tasks[task], market, reports, solver, payments));
        return new Clearing(
            parts.Aggregate(WeightedMoney.Zero, (total, part) => total + part.Objective),
            parts.Sum(part => part.Surplus),
            parts.SelectMany(part => part.Shipments).ToValueArray(),
            new ValueArray<Money>(payments));
    }

    private Clearing Clear(
        ReadOnlySpan<ValueArray<int>> regions,
        Market market,
        ValueArray<Report?> reports,
        TransportSolver solver,
        Money[] payments)
    {
        var (objective, surplus) = (WeightedMoney.Zero, Money.Zero);
        var shipments = new List<Shipment>();
        foreach (var members in regions)
        {
            using var region = Region.Rent(market, reports, members, Rule);
            if (region.Sellers.IsEmpty || region.Buyers.IsEmpty)
                continue;
            var gains = Solve(region, solver);
            objective += new WeightedMoney(region.Solution.Objective);

            foreach (var flow in region.Solution.Plan)
            {
                var (seller, buyer, units) =
                    (region.Sellers[flow.Seller], region.Buyers[flow.Buyer], new Units(flow.Units));
                var freight = market.Network.Freight(seller.Index, buyer.Index)!.Value;
                var price = Price(region, flow, freight);
                var value = new WeightedMoney(region.Problem.Row(flow.Seller)[flow.Buyer]);
                shipments.Add(new Shipment(
                    market.Retailers[seller.Index].Id, market.Retailers[buyer.Index].Id, units, price, freight, value));
                surplus += (buyer.Worth - freight - seller.Worth) * units;
                payments[seller.Index] += (price - seller.Worth) * units;
                payments[buyer.Index] += (buyer.Worth - freight - price) * units;
            }

            // So far each trader's entry is its own share of the margins. It pays what that exceeds its due.
            for (var node = 0; node < region.Problem.Nodes; node++)
            {
                ref var payment = ref payments[region[node].Index];
                payment = gains?.Invoke(node) is { } due ? payment - due : Money.Zero;
            }
        }
        return new Clearing(objective, surplus, shipments.ToValueArray(), new ValueArray<Money>(payments));
    }
}
