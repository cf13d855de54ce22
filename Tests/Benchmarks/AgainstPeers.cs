using ActorMarket.Mechanisms;
using ActorMarket.Mechanisms.Networks;
using ActorMarket.Mechanisms.Solvers;
using ActorMarket.Simulation;
using static ActorMarket.Benchmarks.Measure;

namespace ActorMarket.Benchmarks;

/// <summary>Our plan and all payments, counted in single solves by the fastest other solvers.</summary>
internal static class AgainstPeers
{
    private const string Weighted = "{name: wvt, weights: {centrality: closeness}}";

    public static void Solves()
    {
        foreach (var size in (int[])[1000, 3000])
        {
            Compare(4, $"{size:N0} random points", new World(Workloads.RandomPoints(size)));
            Compare(4, $"{size:N0} random points, wvt", new World(Workloads.RandomPoints(size) with { Mechanism = new(Wvt.Kind), Weights = new(Centrality.Closeness) }));
            Compare(4, $"{size:N0} on roads", new World(Workloads.Roads(size)));
        }
        foreach (var mechanism in (string[])["vcg", Weighted])
        {
            if (Workloads.Walmart(mechanism) is { } yaml)
                Compare(4, $"2,992 real locations{(mechanism == Weighted ? ", wvt" : "")}", ScenarioFile.Parse(yaml, "walmart"));
        }
    }

    public static void Ties()
    {
        foreach (var size in (int[])[1000, 3000])
        {
            var random = Ours(Workloads.Problem(new World(Workloads.RandomPoints(size)))).Seconds;
            foreach (var (topology, cost) in (ValueTuple<Topology, int>[])[(Topology.Star, 10), (Topology.Line, 1), (Topology.Complete, 10)])
            {
                var problem = Workloads.Problem(new World(Workloads.Generated(topology, size, cost)));
                var ours = Ours(problem);
                using var peer = new Peer(problem, ours.Optimum);
                AtMost(1, ours.Seconds / random, $"{size:N0} on a {topology.Name()}: {Time(ours.Seconds)}, against {Time(random)} on random points; one POT solve takes {Time(peer.Pot())}");
            }
        }
    }

    public static void TenThousand()
    {
        var scenario = Workloads.RandomPoints(10_000);
        Compare(10, "10,000 random points", new World(scenario));
        using var program = new Installed(scenario);
        var whole = program.Measure("clear", program.Scenario, "--json");
        AtMost(1, whole.Megabytes / 3000, $"of 3 GB: the whole of `clear` takes {whole.Megabytes:N0} MB and {Time(whole.Seconds)}");
    }

    public static void WholeProcess()
    {
        foreach (var mechanism in (string[])["vcg", Weighted])
        {
            if (Workloads.Walmart(mechanism) is not { } yaml)
                return;
            using var program = new Installed(yaml);
            var ours = Median(5, () => Once(() => program.Run("clear", program.Scenario, "--json")));
            var problem = Workloads.Problem(ScenarioFile.Parse(yaml, "walmart"));
            using var peer = new Peer(problem, Ours(problem).Optimum);
            var pot = peer.Pot();
            AtMost(6, ours / pot, $"`clear` on 2,992 real locations{(mechanism == Weighted ? ", wvt" : "")}: {Time(ours)}, against {Time(pot)} for one POT solve");
        }
    }

    private static void Compare(double target, string name, World world)
    {
        var problem = Workloads.Problem(world);
        var ours = Ours(problem);
        using var peer = new Peer(problem, ours.Optimum);
        var pot = peer.Pot();
        var orTools = problem.Nodes > 5000 ? "" : $", OR-Tools {Time(Once(() => Agree(ours.Optimum, OrToolsSolver.Optimum(problem, OrToolsSolver.Nobody), "the optimum, against OR-Tools'")))}";
        AtMost(target, ours.Seconds / pot, $"{name}: {Time(ours.Seconds)}; one solve: POT {Time(pot)}, LEMON {Time(peer.Lemon())}{orTools}");
    }

    private static (double Seconds, Int128 Optimum) Ours(TransportProblem problem)
    {
        var solution = new TransportSolution();
        return (Warm(() => TransportSolver.Incremental.Solve(problem, solution), runs: problem.Nodes > 5000 ? 1 : 5), solution.Objective);
    }
}
