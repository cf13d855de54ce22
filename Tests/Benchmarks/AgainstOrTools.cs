using ActorMarket.Mechanisms.Solvers;
using ActorMarket.Simulation;
using static ActorMarket.Benchmarks.Measure;

namespace ActorMarket.Benchmarks;

/// <summary>Plan and all payments, against the paper's n + 1 solves.</summary>
internal static class AgainstOrTools
{
    private const int SolvesSampled = 12;

    public static void Run()
    {
        var problem = Workloads.Problem(new World(Workloads.RandomPoints(1000)));
        var solution = new TransportSolution();
        var ours = Warm(() => TransportSolver.Incremental.Solve(problem, solution));
        var oneSolve = Enumerable.Range(0, SolvesSampled).Select(i => i * problem.Nodes / SolvesSampled).Average(node => Once(() =>
            Agree(solution.Objective - solution.Contributions[node], OrToolsSolver.Optimum(problem, node), "the optimum without a retailer")));
        AtLeast(300, oneSolve * (problem.Nodes + 1) / ours,
            $"1,000 retailers: {Time(ours)}, against {problem.Nodes + 1} OR-Tools solves of {Time(oneSolve)} (the mean of a sample of {SolvesSampled})");
    }
}
