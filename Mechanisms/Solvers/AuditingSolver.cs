namespace ActorMarket.Mechanisms;

/// <summary>
/// OR-Tools, for checking a stored clearing. In a large market each payment costs it a solve of seconds, so there it
/// finds the plan and a sample of the payments, and the incremental solver finds the rest. Where amounts are
/// beyond its range, each optimum is found afresh and proved by its duals instead. For one thread.
/// </summary>
/// <param name="sample">How many payments to check in each large region.</param>
internal sealed class AuditingSolver(int sample, RandomSource random) : TransportSolver
{
    /// <summary>In a region with up to this many traders, every payment is checked.</summary>
    public const int Small = 100;

    public override string Name => OrTools.Name;

    public long Payments { get; private set; }

    public long PaymentsByOrTools { get; private set; }

    public long PaymentsByDuals { get; private set; }

    internal override void Plan(TransportProblem problem, TransportSolution solution)
    {
        try
        {
            OrTools.Plan(problem, solution);
        }
        catch (OverflowException)
        {
            Incremental.Plan(problem, solution);
        }
    }

    internal override void Solve(TransportProblem problem, TransportSolution solution)
    {
        var chosen = Enumerable.Range(0, problem.Contributors)
            .OrderBy(_ => random.NextDouble())
            .Take(problem.Nodes <= Small ? Small : sample)
            .ToList();
        Plan(problem, solution);
        if (chosen.Count < problem.Contributors)
        {
            var rest = new TransportSolution();
            Incremental.Solve(problem, rest);
            rest.Contributions.CopyTo(solution.Contributions);
        }
        foreach (var node in chosen)
            solution.Contributions[node] = solution.Objective - OptimumWithout(node, problem);
        Payments += problem.Contributors;
    }

    // Every plan passes an OptimalityProof, which does not depend on how it was found.
    private static Int128 ProvedOptimumWithout(int node, TransportProblem problem)
    {
        var (rest, solution) = (new TransportProblem(), new TransportSolution());
        rest.Restrict(problem, other => other != node);
        if (rest.Sellers == 0 || rest.Buyers == 0)
            return 0;
        Incremental.Plan(rest, solution);
        return solution.Objective;
    }

    private Int128 OptimumWithout(int node, TransportProblem problem)
    {
        try
        {
            var optimum = OrToolsSolver.Optimum(problem, without: node);
            PaymentsByOrTools++;
            return optimum;
        }
        catch (OverflowException)
        {
            PaymentsByDuals++;
            return ProvedOptimumWithout(node, problem);
        }
    }
}
