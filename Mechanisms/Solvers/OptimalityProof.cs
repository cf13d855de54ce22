using System.Numerics;
using System.Runtime.CompilerServices;

namespace ActorMarket.Mechanisms;

/// <summary>
/// Weak duality. If y ≥ 0 and y_i + y_k ≥ c_ik on every lane, no plan is worth more than Σ q y;
/// so a feasible plan worth exactly that is optimal. One pass over the lanes checks it, and trusts nothing
/// of how the plan was found.
/// </summary>
internal static class OptimalityProof
{
    private const string Uncovered = "a lane is worth more than its duals";

    /// <summary>Returns the plan's value.</summary>
    /// <exception cref="InvalidOperationException">The duals do not prove the plan optimal.</exception>
    public static Int128 Check(TransportProblem problem, TransportSolution solution)
    {
        var value = Value(problem, solution, without: null);
        var duals = solution.Duals;
        for (var seller = 0; seller < problem.Sellers; seller++)
            Require(Covers(duals[seller], duals[problem.Sellers..], problem.Row(seller)), Uncovered);
        return value;
    }

    /// <summary>
    /// The same for the problem without one node, which gives W₋z. A lane that proved duals cover stays covered unless
    /// one of its own has fallen, so only such lanes are checked again.
    /// </summary>
    /// <param name="proved">Duals that have passed <see cref="Check"/>.</param>
    public static Int128 CheckWithout(
        int node, TransportProblem problem, TransportSolution rest, ReadOnlySpan<long> proved)
    {
        // It has no quantity, so its dual costs nothing, and this one covers all its lanes.
        var duals = rest.Duals;
        duals[node] = TransportProblem.MaxValue;
        var value = Value(problem, rest, without: node);

        var buyerDuals = duals[problem.Sellers..];
        var fallen = problem.Buyers <= 256 ? stackalloc int[problem.Buyers] : new int[problem.Buyers];
        var count = 0;
        for (var buyer = 0; buyer < problem.Buyers; buyer++)
        {
            if (buyerDuals[buyer] < proved[problem.Sellers + buyer])
                fallen[count++] = buyer;
        }
        for (var seller = 0; seller < problem.Sellers; seller++)
        {
            var values = problem.Row(seller);
            if (duals[seller] < proved[seller] || count > problem.Buyers / Vector<long>.Count)
                Require(Covers(duals[seller], buyerDuals, values), Uncovered);
            else
            {
                foreach (var buyer in fallen[..count])
                    Require(values[buyer] - buyerDuals[buyer] <= duals[seller], Uncovered);
            }
        }
        return value;
    }

    // Of a feasible plan that is worth just what its duals allow.
    private static Int128 Value(TransportProblem problem, TransportSolution solution, int? without)
    {
        var duals = solution.Duals;
        var unused = problem.Nodes <= 256 ? stackalloc long[problem.Nodes] : new long[problem.Nodes];
        solution.CountUnused(problem, unused);
        Int128 value = 0, bound = 0;
        foreach (var (seller, buyer, units) in solution.Plan)
        {
            Require(units > 0, "a flow is not positive");
            value += Math.BigMul(problem.Row(seller)[buyer], units);
        }
        for (var node = 0; node < problem.Nodes; node++)
        {
            var absent = node == without ? problem.Quantities[node] : 0;
            Require(unused[node] >= absent, "a retailer trades more than it reported");
            Require(duals[node] is >= 0 and <= TransportProblem.MaxValue, "a dual is out of range");
            bound += Math.BigMul(duals[node], problem.Quantities[node] - absent);
        }
        Require(value == bound, "the plan is worth less than the bound");
        return value;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool Covers(long sellerDual, ReadOnlySpan<long> buyerDuals, ReadOnlySpan<long> values)
    {
        var buyer = 0;
        for (; buyer <= values.Length - Vector<long>.Count; buyer += Vector<long>.Count)
        {
            if (Vector.GreaterThanAny(
                Vector.Create(values[buyer..]) - Vector.Create(buyerDuals[buyer..]), Vector.Create(sellerDual)))
                return false;
        }
        for (; buyer < values.Length; buyer++)
        {
            if (values[buyer] - buyerDuals[buyer] > sellerDual)
                return false;
        }
        return true;
    }

    private static void Require(bool holds, string otherwise)
    {
        if (!holds)
            throw new InvalidOperationException($"The solver's plan failed its proof of optimality: {otherwise}.");
    }
}
