namespace ActorMarket.Mechanisms.Solvers;

/// <summary>
/// Finds a market's best plan and what each retailer contributes to it. Every solver gives the same answer, ties
/// included, and may be used from several threads.
/// </summary>
public abstract class TransportSolver
{
    private protected TransportSolver()
    {
    }

    /// <summary>One solve, then a warm start for each retailer. The default.</summary>
    public static TransportSolver Incremental { get; } = new IncrementalSolver();

    /// <summary>The paper's n + 1 solves on Google OR-Tools: the independent reference.</summary>
    public static TransportSolver OrTools { get; } = new OrToolsSolver();

    public static IReadOnlyList<TransportSolver> All { get; } = [Incremental, OrTools];

    /// <summary>
    /// For a caller that wants only the plan. It skips the contributions, so its payments mean nothing.
    /// </summary>
    internal static TransportSolver PlanOnly { get; } = new PlanOnlySolver();

    public abstract string Name { get; }

    public override string ToString() => Name;

    /// <summary>
    /// Overwrites <paramref name="solution"/>, which callers reuse so that small markets allocate nothing.
    /// </summary>
    internal abstract void Solve(TransportProblem problem, TransportSolution solution);

    /// <summary>As <see cref="Solve"/>, without the contributions.</summary>
    internal abstract void Plan(TransportProblem problem, TransportSolution solution);

    /// <summary>
    /// Finds the optimum of each subset of a small problem's nodes, which is given as a bit mask. It may skip those
    /// that lack a seller or a buyer.
    /// </summary>
    internal virtual void SolveSubsets(TransportProblem problem, Action<int, Int128> found)
    {
        var (part, solution) = (new TransportProblem(), new TransportSolution());
        for (var subset = 1; subset < 1 << problem.Nodes; subset++)
        {
            part.Restrict(problem, node => (subset >> node & 1) == 1);
            if (part.Sellers == 0 || part.Buyers == 0)
                continue;
            Plan(part, solution);
            found(subset, solution.Objective);
        }
    }

    private sealed class PlanOnlySolver : TransportSolver
    {
        public override string Name => "plan-only";

        internal override void Plan(TransportProblem problem, TransportSolution solution) =>
            Incremental.Plan(problem, solution);

        internal override void Solve(TransportProblem problem, TransportSolution solution)
        {
            Plan(problem, solution);
            solution.Contributions.Clear();
        }
    }
}
