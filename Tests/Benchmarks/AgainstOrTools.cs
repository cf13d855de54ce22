using ActorMarket.Lab;
using ActorMarket.Mechanisms;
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
        var oneSolve = Enumerable.Range(0, SolvesSampled)
            .Select(i => i * problem.Nodes / SolvesSampled)
            .Average(node => Once(() =>
                Agree(
                    solution.Objective - solution.Contributions[node],
                    OrToolsSolver.Optimum(problem, node),
                    "the optimum without a retailer")));
        AtLeast(300, oneSolve * (problem.Nodes + 1) / ours,
            $"1,000 retailers: {Time(ours)}, against {problem.Nodes + 1} OR-Tools solves of {Time(oneSolve)} "
                + $"(the mean of a sample of {SolvesSampled})");
    }

    // Under wvt with closeness weights, so that there are lies to find and to settle in full.
    public static void BestResponsesOfStores()
    {
        const int GridPoints = 50 * 20;
        if (Workloads.DataFile("orange-juice-week.yaml") is not { } path)
            return;
        var world = ScenarioFile.Load(
            path, new LoadOptions { Settings = [new("mechanism", "{name: wvt, weights: {centrality: closeness}}")] });
        var ours = Warm(() => BestResponses.Find(world, new StudyControl { Threads = 1 }));

        var round = Counterfactual.AsReported(world.Whole, [RoundNumber.First], new RunLog())[0];
        var oneClearing = Enumerable.Range(0, SolvesSampled).Average(store => Once(() =>
        {
            var report =
                round.Reports[store]! with { Stock = new Units(20 * store), Salvage = Money.Of(0.05m * store) };
            var clearing = world.Mechanism.Clear(
                round.Draw.Terms.Market, round.Reports.With(store, report), TransportSolver.OrTools);
            Agree(round.With(store, report).Clearing.Payments[store], clearing.Payments[store], "a payment");
        }));
        AtLeast(100, oneClearing * GridPoints * world.Roster.Count / ours,
            $"best responses of {world.Roster.Count} stores, one thread: {Time(ours)}, against {GridPoints} OR-Tools "
                + $"clearings each of {Time(oneClearing)} (the mean of a sample of {SolvesSampled})");
    }
}
