using ActorMarket.Mechanisms.Solvers;

namespace ActorMarket.Mechanisms;

/// <summary>
/// The family of WVT and VCG. The plan maximises W = Σ c a, and each retailer pays own_i − (W − W₋ᵢ) / w_i
/// (equation 4), where own_i is its share of the margins on its lanes. So it keeps just what its presence adds.
/// </summary>
public abstract class PivotalMechanism : IMechanism
{
    private protected PivotalMechanism()
    {
    }

    internal abstract LaneRule Rule { get; }

    public Clearing Clear(Market market, ValueArray<Report?> reports, TransportSolver solver)
    {
        var rule = Rule;
        var (objective, surplus) = (WeightedMoney.Zero, Money.Zero);
        var shipments = new List<Shipment>();
        var payments = new Money[market.Retailers.Count];
        var solution = new TransportSolution();
        foreach (var members in market.Network.Regions)
        {
            var region = new Region(market, reports, members, rule);
            if (region.Sellers.Count == 0 || region.Buyers.Count == 0)
                continue;
            solver.Solve(region.Problem, solution);
            objective += new WeightedMoney(solution.Objective);

            foreach (var flow in solution.Plan)
            {
                var (seller, buyer, units) = (region.Sellers[flow.Seller], region.Buyers[flow.Buyer], new Units(flow.Units));
                var freight = market.Network.Freight(seller.Index, buyer.Index)!.Value;
                var price = rule.Price(seller, buyer, freight);
                var value = new WeightedMoney(region.Problem.Row(flow.Seller)[flow.Buyer]);
                shipments.Add(new Shipment(market.Retailers[seller.Index].Id, market.Retailers[buyer.Index].Id, units, price, freight, value));
                surplus += (buyer.Worth - freight - seller.Worth) * units;
                payments[seller.Index] += (price - seller.Worth) * units;
                payments[buyer.Index] += (buyer.Worth - freight - price) * units;
            }

            for (var node = 0; node < region.Problem.Nodes; node++)
            {
                var (index, weight) = (region[node].Index, region[node].Weight);
                payments[index] = weight.IsZero ? Money.Zero : payments[index] - new WeightedMoney(solution.Contributions[node]).Per(weight);
            }
        }
        return new Clearing(objective, surplus, shipments.ToValueArray(), new ValueArray<Money>(payments));
    }
}
