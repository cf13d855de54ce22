using System.Numerics;
using Google.OrTools.Graph;

namespace ActorMarket.Mechanisms;

/// <summary>The paper's method: one minimum-cost flow for the market, and one more without each retailer.</summary>
internal sealed class OrToolsSolver : TransportSolver
{
    public const int Nobody = -1;

    public override string Name => "ortools";

    internal override void Solve(TransportProblem problem, TransportSolution solution)
    {
        Plan(problem, solution);
        for (var node = 0; node < problem.Contributors; node++)
            solution.Contributions[node] = solution.Objective - Optimum(problem, without: node);
    }

    internal override void Plan(TransportProblem problem, TransportSolution solution)
    {
        solution.Reset(problem.Nodes);
        Optimum(problem, Nobody, solution.Plan);

        // MinCostFlow exposes no duals.
        PlanDuals.Find(problem, solution, favourSellers: false);
        new TieBreak().Apply(problem, solution);
        solution.Objective = OptimalityProof.Check(problem, solution);
    }

    /// <summary>One solve from scratch.</summary>
    public static Int128 Optimum(TransportProblem problem, int without, List<Flow>? plan = null)
    {
        using var network = OrToolsLibrary.Create(() => new MinCostFlow());
        var sink = problem.Nodes;
        var scale = CommonFactor(problem);
        List<(int Seller, int Buyer)> lanes = [];
        for (var seller = 0; seller < problem.Sellers; seller++)
        {
            var values = problem.Row(seller);
            for (var buyer = 0; buyer < problem.Buyers; buyer++)
            {
                if (values[buyer] == TransportProblem.Closed)
                    continue;
                network.AddArcWithCapacityAndUnitCost(
                    seller, problem.Sellers + buyer, Quantity(seller), -values[buyer] / scale);
                lanes.Add((seller, buyer));
            }
        }

        // Every node has a free way to the sink, so that no seller is forced into a trade.
        long supply = 0;
        for (var node = 0; node < problem.Nodes; node++)
        {
            network.AddArcWithCapacityAndUnitCost(node, sink, Quantity(node), 0);
            network.SetNodeSupply(node, node < problem.Sellers ? Quantity(node) : 0);
            supply += node < problem.Sellers ? Quantity(node) : 0;
        }
        network.SetNodeSupply(sink, -supply);
        RequireOptimal(network.Solve());

        // OR-Tools' own total saturates silently, so add it up again.
        Int128 objective = 0;
        foreach (var (arc, (seller, buyer)) in lanes.Index())
        {
            if (network.Flow(arc) is var units and > 0)
            {
                objective += Math.BigMul(problem.Row(seller)[buyer], units);
                plan?.Add(new Flow(seller, buyer, units));
            }
        }
        return objective;

        long Quantity(int node) => node == without ? 0 : problem.Quantities[node];
    }

    private static void RequireOptimal(MinCostFlowBase.Status status)
    {
        if (status == MinCostFlowBase.Status.BAD_COST_RANGE)
            throw new OverflowException(
                "OR-Tools cannot hold prices times weights this large in a market of this size; "
                    + "the incremental solver can");
        if (status != MinCostFlowBase.Status.OPTIMAL)
            throw new InvalidOperationException($"OR-Tools ended with status {status}.");
    }

    // Smaller costs keep OR-Tools within its range and save it scaling phases.
    private static long CommonFactor(TransportProblem problem)
    {
        long factor = 0;
        for (var seller = 0; seller < problem.Sellers && factor != 1; seller++)
        {
            foreach (var value in problem.Row(seller))
            {
                if (value != TransportProblem.Closed && (factor == 0 || value % factor != 0))
                    factor = (long)BigInteger.GreatestCommonDivisor(factor, value);
            }
        }
        return Math.Max(1, factor);
    }
}
