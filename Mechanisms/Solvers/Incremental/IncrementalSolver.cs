using System.Numerics;

namespace ActorMarket.Mechanisms;

/// <summary>
/// Adding each retailer to an empty market solves it; taking one out of the solved market gives W − W₋z in a few
/// pivots. See <see cref="DualSimplex"/>.
/// </summary>
internal sealed class IncrementalSolver : TransportSolver
{
    private const int ListWidth = 24;

    // Small markets come by the million, so each thread keeps its buffers for them.
    [ThreadStatic]
    private static Workspace? _reused;

    [ThreadStatic]
    private static TransportSolution? _rest;

    public override string Name => "incremental";

    internal override void Plan(TransportProblem problem, TransportSolution solution) => Planned(problem, solution);

    internal override void Solve(TransportProblem problem, TransportSolution solution) =>
        Solve(problem, solution, prove: null);

    /// <summary>The same, but each contribution is what an <see cref="OptimalityProof"/> gives.</summary>
    public static void Prove(TransportProblem problem, TransportSolution solution)
    {
        Solve(problem, solution, Proved);

        Int128 Proved(int node, DualSimplex without)
        {
            var rest = _rest ??= new TransportSolution();
            rest.Reset(problem.Nodes);
            without.WriteTo(rest);
            return solution.Objective - OptimalityProof.CheckWithout(node, problem, rest, solution.Duals);
        }
    }

    // In the order of a Gray code, each subset is the one before it with a single node put in or taken out.
    internal override void SolveSubsets(TransportProblem problem, Action<int, Int128> found)
    {
        var (lanes, simplex, _, _) = _reused ??= Workspace.Create();
        Optimise(problem, lanes, simplex);
        var quantities = problem.Quantities;
        Int128 optimum = 0;
        for (var node = 0; node < problem.Nodes; node++)
            optimum += Math.BigMul(simplex.Dual(node), quantities[node]);

        // The nodes that change most often are the smallest, which take the fewest pivots.
        var bySize = Enumerable.Range(0, problem.Nodes).OrderBy(node => problem.Quantities[node]).ToArray();
        var subset = (1 << problem.Nodes) - 1;
        found(subset, optimum);
        for (var step = 1; step < 1 << problem.Nodes; step++)
        {
            var node = bySize[BitOperations.TrailingZeroCount(step)];
            subset ^= 1 << node;
            optimum += (subset >> node & 1) == 1
                ? simplex.Move(simplex.Tree.Root, node, quantities[node])
                : -simplex.Remove(node, quantities[node]);
            found(subset, optimum);
        }
    }

    /// <summary>Brings <paramref name="simplex"/> to the problem's optimum.</summary>
    public static void Optimise(TransportProblem problem, LaneTable lanes, DualSimplex simplex)
    {
        lanes.Load(problem);
        simplex.Reset();
        var search = problem.Nodes < Shortlists.WorthwhileFrom
            ? null
            : new ExactSearch(lanes, new Shortlists(lanes, ListWidth));
        simplex.Search = search;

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
            simplex.Add(node, quantities[node], search?.Admit(node, simplex.Prices));
    }

    private static void Solve(TransportProblem problem, TransportSolution solution, ProveRemoval? prove)
    {
        var (lanes, optimum, removals, _) = Planned(problem, solution);
        foreach (var node in problem.OnlyContributors ?? [])
            removals.Find(problem, [node], solution.Contributions, prove);
        if (problem.OnlyContributors is not null)
            return;
        if (optimum.Search is null)
            removals.FindAll(problem, solution.Contributions, prove);
        else
            LargeRemovals.Find(problem, lanes, optimum, solution, new RemovalTuning(), prove);
    }

    private static Workspace Planned(TransportProblem problem, TransportSolution solution)
    {
        var workspace = problem.Nodes >= Shortlists.WorthwhileFrom
            ? Workspace.Create()
            : _reused ??= Workspace.Create();
        Optimise(problem, workspace.Lanes, workspace.Optimum);
        solution.Reset(problem.Nodes);
        workspace.Optimum.WriteTo(solution);
        workspace.TieBreak.Apply(problem, solution, treeArcs: problem.Nodes);
        solution.Objective = OptimalityProof.Check(problem, solution);
        return workspace;
    }

    private sealed record Workspace(LaneTable Lanes, DualSimplex Optimum, Removals Removals, TieBreak TieBreak)
    {
        public static Workspace Create()
        {
            var lanes = new LaneTable();
            var optimum = new DualSimplex(lanes);
            return new(lanes, optimum, new Removals(lanes, optimum), new TieBreak());
        }
    }
}
