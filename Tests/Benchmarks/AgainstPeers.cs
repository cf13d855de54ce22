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

    private const int Draws = 7;

    private static readonly Lazy<double> Warmed = new(() =>
        Warm(() =>
            TransportSolver.Incremental.Solve(
                Workloads.Problem(new World(Workloads.RandomPoints(600))), new TransportSolution())));

    public static void Solves()
    {
        foreach (var size in (int[])[1000, 3000])
        {
            Compare(4, $"{size:N0} random points", new World(Workloads.RandomPoints(size)));
            Compare(
                4,
                $"{size:N0} random points, wvt",
                new World(
                    Workloads.RandomPoints(size) with
                    {
                        Mechanism = new(Wvt.Kind),
                        Weights = new(Centrality.Closeness),
                    }));
            Compare(4, $"{size:N0} on roads", new World(Workloads.Roads(size)));
        }
        foreach (var mechanism in (string[])["vcg", Weighted])
        {
            if (Workloads.Walmart(mechanism) is { } yaml)
                Compare(
                    4,
                    $"2,992 real locations{(mechanism == Weighted ? ", wvt" : "")}",
                    ScenarioFile.Parse(yaml, "walmart"));
        }
    }

    public static void Ties()
    {
        foreach (var size in (int[])[1000, 3000])
        {
            var random = MedianDraw(Workloads.RandomPoints(size));
            foreach (var (topology, cost) in (ValueTuple<Topology, int>[])
            [
                (Topology.Star, 10),
                (Topology.Line, 1),
                (Topology.Complete, 10),
            ])
            {
                var problem = Workloads.Problem(new World(Workloads.Generated(topology, size, cost)));
                var ours = MedianDraw(Workloads.Generated(topology, size, cost));
                using var peer = new Peer(problem, Ours(problem).Optimum);
                AtMost(
                    1,
                    ours / random,
                    $"{size:N0}, {topology.Name()}: {Time(ours)}, against {Time(random)} on random points; "
                        + $"one POT solve takes {Time(peer.Pot())}");
            }
        }
    }

    public static void TenThousand()
    {
        var scenario = Workloads.RandomPoints(10_000);
        Compare(10, "10,000 random points", new World(scenario));
        using var program = new Installed(scenario);
        var whole = program.Measure("clear", program.Scenario, "--json");
        AtMost(
            1,
            whole.Megabytes / 3000,
            $"of 3 GB: the whole of `clear` takes {whole.Megabytes:N0} MB and {Time(whole.Seconds)}");
    }

    public static void WholeProcess()
    {
        foreach (var mechanism in (string[])["vcg", Weighted])
        {
            if (Workloads.Walmart(mechanism) is not { } yaml)
                return;
            using var program = new Installed(yaml);
            var draws = Enumerable.Range(1, Draws).Select(seed =>
            {
                var output = "";
                var ours = Once(() => output = program.Run("clear", program.Scenario, "--json", "--seed", $"{seed}"));
                var objective =
                    (Int128)((decimal)System.Text.Json.Nodes.JsonNode.Parse(output)!["rounds"]![0]!["objective"]!
                        * 10_000_000_000);
                using var peer = new Peer(
                    Workloads.Problem(ScenarioFile.Parse(yaml, "walmart", new LoadOptions { Seed = new Seed(seed) })),
                    objective);
                return (Ours: ours, Pot: peer.Pot());
            }).OrderBy(draw => draw.Ours / draw.Pot).ToList();
            var median = draws[Draws / 2];
            AtMost(6, median.Ours / median.Pot,
                $"`clear` on 2,992 real locations{(mechanism == Weighted ? ", wvt" : "")}: {Time(median.Ours)}; "
                    + $"one POT solve {Time(median.Pot)}. Worst of {Draws} draws: {draws[^1].Ours / draws[^1].Pot:0.0}×");
        }
    }

    // The work depends greatly on how nearly supply and demand balance, so the median draw and the worst are both
    // given.
    private static void Compare(double target, string name, World world)
    {
        var isHuge = world.Roster.Count > 5000;
        var draws = Enumerable.Range(1, isHuge ? 3 : Draws).Select(round =>
        {
            var problem = Workloads.Problem(world, round);
            var ours = Ours(problem);
            using var peer = new Peer(problem, ours.Optimum);
            return (Round: round, ours.Seconds, ours.Optimum, Pot: peer.Pot(), Lemon: peer.Lemon());
        }).OrderBy(draw => draw.Seconds / draw.Pot).ToList();

        var median = draws[draws.Count / 2];
        var orTools = isHuge
            ? ""
            : $", OR-Tools {Time(OrTools(Workloads.Problem(world, median.Round), median.Optimum))}";
        AtMost(target, median.Seconds / median.Pot,
            $"{name}: {Time(median.Seconds)}; one solve: POT {Time(median.Pot)}, LEMON {Time(median.Lemon)}{orTools}. "
                + $"Worst of {draws.Count} draws: {draws[^1].Seconds / draws[^1].Pot:0.0}×");
    }

    private static double OrTools(TransportProblem problem, Int128 ours) =>
        Once(() => Agree(ours, OrToolsSolver.Optimum(problem, OrToolsSolver.Nobody), "the optimum, against OR-Tools'"));

    private static (double Seconds, Int128 Optimum) Ours(TransportProblem problem)
    {
        var solution = new TransportSolution();
        _ = Warmed.Value;
        return (
            Median(
                problem.Nodes > 1500 ? 1 : 5, () => Once(() => TransportSolver.Incremental.Solve(problem, solution))),
            solution.Objective);
    }

    private static double MedianDraw(Scenario scenario)
    {
        var (world, round) = (new World(scenario), 0);
        return Median(Draws, () => Ours(Workloads.Problem(world, ++round)).Seconds);
    }
}
