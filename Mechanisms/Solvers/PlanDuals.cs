using System.Runtime.CompilerServices;

namespace ActorMarket.Mechanisms;

/// <summary>
/// The duals of an optimal plan that are best for one side. The other side's start at zero and rise until every lane
/// is covered (Bellman–Ford), which takes at most a pass for each node. If the plan is not optimal, the proof says so.
/// </summary>
internal static class PlanDuals
{
    public static void Find(TransportProblem problem, TransportSolution solution, bool favourSellers)
    {
        var duals = solution.Duals;
        var unused = new long[problem.Nodes];
        solution.CountUnused(problem, unused);
        var favoured = favourSellers ? 0..problem.Sellers : problem.Sellers..problem.Nodes;

        duals.Clear();
        var raised = true;
        for (var pass = 0; raised && pass <= problem.Nodes + 1; pass++)
        {
            for (var node = favoured.Start.Value; node < favoured.End.Value; node++)
                duals[node] = unused[node] > 0 ? 0 : TransportProblem.MaxValue;
            foreach (var (seller, buyer, _) in solution.Plan)
            {
                var (taker, giver) = Ends(seller, buyer);
                duals[taker] = Math.Min(duals[taker], problem.Row(seller)[buyer] - duals[giver]);
            }

            raised = false;
            for (var seller = 0; seller < problem.Sellers; seller++)
            {
                var values = problem.Row(seller);
                for (var buyer = 0; buyer < values.Length; buyer++)
                {
                    var (taker, giver) = Ends(seller, buyer);
                    if (values[buyer] - duals[taker] > duals[giver])
                        (duals[giver], raised) = (values[buyer] - duals[taker], true);
                }
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        (int Favoured, int Other) Ends(int seller, int buyer) =>
            favourSellers ? (seller, problem.Sellers + buyer) : (problem.Sellers + buyer, seller);
    }
}
