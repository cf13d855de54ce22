using System.Numerics;
using System.Runtime.CompilerServices;

namespace ActorMarket.Mechanisms;

/// <summary>
/// Weak duality. If y ≥ 0 and y_i + y_k ≥ c_ik on every lane, no plan is worth more than Σ q y;
/// so a feasible plan worth exactly that is optimal. One pass over the lanes checks it.
/// </summary>
internal static class OptimalityProof
{
    /// <summary>Returns the plan's value.</summary>
    /// <exception cref="InvalidOperationException">The duals do not prove the plan optimal.</exception>
    public static Int128 Check(TransportProblem problem, TransportSolution solution)
    {
        var duals = solution.Duals;
        var unused = problem.Nodes <= 128 ? stackalloc long[problem.Nodes] : new long[problem.Nodes];
        solution.CountUnused(problem, unused);

        Int128 value = 0, bound = 0;
        foreach (var (seller, buyer, units) in solution.Plan)
        {
            Require(units > 0, "a flow is not positive");
            value += Math.BigMul(problem.Row(seller)[buyer], units);
        }
        for (var node = 0; node < problem.Nodes; node++)
        {
            Require(unused[node] >= 0, "a retailer trades more than it reported");
            Require(duals[node] is >= 0 and <= TransportProblem.MaxValue, "a dual is out of range");
            bound += Math.BigMul(duals[node], problem.Quantities[node]);
        }
        for (var seller = 0; seller < problem.Sellers; seller++)
            Require(
                Covers(duals[seller], duals[problem.Sellers..], problem.Row(seller)),
                "a lane is worth more than its duals");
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
