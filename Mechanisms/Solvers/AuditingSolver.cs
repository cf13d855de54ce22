namespace ActorMarket.Mechanisms.Solvers;

/// <summary>
/// OR-Tools, for checking a stored clearing. In a large market each payment costs it a solve of seconds, so there it
/// finds the plan and a sample of the payments, and the incremental solver finds the rest. For one thread.
/// </summary>
/// <param name="sample">How many payments to check in each large region.</param>
internal sealed class AuditingSolver(int sample, RandomSource random) : TransportSolver
{
    /// <summary>In a region with up to this many traders, every payment is checked.</summary>
    public const int Small = 100;

    public override string Name => OrTools.Name;

    public long Payments { get; private set; }

    public long PaymentsByOrTools { get; private set; }

    internal override void Plan(TransportProblem problem, TransportSolution solution) =>
        OrTools.Plan(problem, solution);

    internal override void Solve(TransportProblem problem, TransportSolution solution)
    {
        var chosen = Enumerable.Range(0, problem.Nodes)
            .OrderBy(_ => random.NextDouble())
            .Take(problem.Nodes <= Small ? Small : sample)
            .ToList();
        Plan(problem, solution);
        if (chosen.Count < problem.Nodes)
        {
            var rest = new TransportSolution();
            Incremental.Solve(problem, rest);
            rest.Contributions.CopyTo(solution.Contributions);
        }
        foreach (var node in chosen)
            solution.Contributions[node] = solution.Objective - OrToolsSolver.Optimum(problem, without: node);
        Payments += problem.Nodes;
        PaymentsByOrTools += chosen.Count;
    }
}
