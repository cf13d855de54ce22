namespace ActorMarket.Mechanisms;

/// <summary>
/// For checking a stored clearing. The plan and each W₋ᵢ are proved by their duals, in exact integers. OR-Tools takes
/// a whole solve for each, so it gives a second opinion only where it is asked. For one thread.
/// </summary>
internal sealed class AuditingSolver(RandomSource random) : TransportSolver
{
    /// <summary>In a region with up to this many traders, a second opinion covers every payment.</summary>
    public const int Small = 100;

    public override string Name => "auditing";

    /// <summary>How many payments OR-Tools finds in a larger region, besides the plan. Null for no opinion.</summary>
    public int? Sample { get; set; }

    public long Payments { get; private set; }

    public long PaymentsByOrTools { get; private set; }

    internal override void Plan(TransportProblem problem, TransportSolution solution)
    {
        Incremental.Plan(problem, solution);
        if (Sample is not null)
            Agrees(problem, OrToolsSolver.Nobody, solution.Objective);
    }

    internal override void Solve(TransportProblem problem, TransportSolution solution)
    {
        IncrementalSolver.Prove(problem, solution);
        Payments += problem.Contributors;
        if (Sample is not { } sample || !Agrees(problem, OrToolsSolver.Nobody, solution.Objective))
            return;
        PaymentsByOrTools += Enumerable.Range(0, problem.Contributors)
            .OrderBy(_ => random.NextDouble())
            .Take(problem.Nodes <= Small ? Small : sample)
            .Count(node => Agrees(problem, node, solution.Objective - solution.Contributions[node]));
    }

    // False where the amounts are beyond OR-Tools' range.
    private static bool Agrees(TransportProblem problem, int without, Int128 proved)
    {
        try
        {
            return OrToolsSolver.Optimum(problem, without) == proved
                ? true
                : throw new InvalidOperationException("OR-Tools disagrees with an optimum that its duals proved.");
        }
        catch (OverflowException)
        {
            return false;
        }
    }
}
