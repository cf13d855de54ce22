namespace ActorMarket.Mechanisms.Solvers;

/// <summary>
/// Adding each retailer to an empty market solves it; taking one out of the solved market gives W − W₋z in a few
/// pivots. See <see cref="DualSimplex"/>.
/// </summary>
internal sealed class IncrementalSolver : TransportSolver
{
    // Small markets come by the million, so each thread keeps its buffers for them.
    [ThreadStatic]
    private static Workspace? _reused;

    public override string Name => "incremental";

    internal override void Plan(TransportProblem problem, TransportSolution solution) => Planned(problem, solution);

    internal override void Solve(TransportProblem problem, TransportSolution solution)
    {
        var (lanes, optimum, scratch, _) = Planned(problem, solution);
        if (optimum.Shortlists is not null)
        {
            RemoveEachInParallel(problem, lanes, optimum, solution);
            return;
        }
        for (var node = 0; node < problem.Nodes; node++)
            solution.Contributions[node] = Contribution(problem, optimum, scratch, node);
    }

    /// <summary>Brings <paramref name="simplex"/> to the problem's optimum.</summary>
    public static void Optimise(TransportProblem problem, LaneTable lanes, DualSimplex simplex)
    {
        lanes.Load(problem);
        simplex.Reset();
        simplex.RenewsShortlists = problem.Nodes >= Shortlists.WorthwhileFrom;
        simplex.Shortlists = simplex.RenewsShortlists ? new Shortlists(lanes) : null;

        // The plentiful side goes in first: each newcomer then finds unused units near by.
        var quantities = problem.Quantities;
        long excess = 0;
        for (var node = 0; node < problem.Nodes; node++)
            excess += node < problem.Sellers ? quantities[node] : -quantities[node];
        var (sellers, buyers) = ((First: 0, End: problem.Sellers), (First: problem.Sellers, End: problem.Nodes));
        var (plentiful, scarce) = excess > 0 ? (sellers, buyers) : (buyers, sellers);
        for (var node = plentiful.First; node < plentiful.End; node++)
            simplex.AddIdle(node, quantities[node]);
        for (var node = scarce.First; node < scarce.End; node++)
            simplex.Add(node, quantities[node]);
    }

    private static Workspace Planned(TransportProblem problem, TransportSolution solution)
    {
        var workspace = problem.Nodes >= Shortlists.WorthwhileFrom ? Workspace.Create() : _reused ??= Workspace.Create();
        Optimise(problem, workspace.Lanes, workspace.Optimum);
        solution.Reset(problem.Nodes);
        workspace.Optimum.WriteTo(solution);
        workspace.TieBreak.Apply(problem, solution);
        solution.Objective = OptimalityProof.Check(problem, solution);
        return workspace;
    }

    private static void RemoveEachInParallel(TransportProblem problem, LaneTable lanes, DualSimplex optimum, TransportSolution solution)
    {
        var shortlists = optimum.Shortlists!;
        Parallel.For(0, problem.Nodes, node => shortlists.Renew(node, optimum.Prices));
        Parallel.For(
            0,
            problem.Nodes,
            () => new DualSimplex(lanes) { Shortlists = shortlists },
            (node, _, scratch) =>
            {
                solution.Contributions[node] = Contribution(problem, optimum, scratch, node);
                return scratch;
            },
            _ => { });
    }

    private static Int128 Contribution(TransportProblem problem, DualSimplex optimum, DualSimplex scratch, int node)
    {
        scratch.CopyFrom(optimum);
        return scratch.Remove(node, problem.Quantities[node]);
    }

    private sealed record Workspace(LaneTable Lanes, DualSimplex Optimum, DualSimplex Scratch, TieBreak TieBreak)
    {
        public static Workspace Create()
        {
            var lanes = new LaneTable();
            return new(lanes, new DualSimplex(lanes), new DualSimplex(lanes), new TieBreak());
        }
    }
}
