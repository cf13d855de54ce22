using ActorMarket.Mechanisms;
using ActorMarket.Mechanisms.Networks;
using ActorMarket.Mechanisms.Solvers;
using ActorMarket.Simulation;
using BenchmarkDotNet.Attributes;
using static ActorMarket.Benchmarks.Measure;

namespace ActorMarket.Benchmarks;

/// <summary>The plan and all payments for ten retailers, against the paper's n + 1 solves.</summary>
public class SmallMarkets
{
    // Enough different ones that the processor cannot learn their branches.
    private const int Markets = 2000;

    private readonly TransportSolution _solution = new();
    private TransportProblem[] _problems = [];

    [Params("random points", "a star")]
    public string Shape { get; set; } = "";

    [GlobalSetup]
    public void Draw()
    {
        var world =
            new World(Shape == "a star" ? Workloads.Generated(Topology.Star, 10, 10) : Workloads.RandomPoints(10));
        _problems =
        [
            .. Enumerable.InfiniteSequence(1, 1)
                .Select(round => Workloads.Problem(world, round))
                .Where(problem => problem is { Sellers: > 0, Buyers: > 0 })
                .Take(Markets),
        ];
        Agree(Ours(), OrTools(), "the sum of all contributions");
    }

    [Benchmark(OperationsPerInvoke = Markets)]
    public Int128 Ours() => Total(TransportSolver.Incremental);

    [Benchmark(OperationsPerInvoke = Markets)]
    public Int128 OrTools() => Total(TransportSolver.OrTools);

    internal static void Run()
    {
        foreach (var shape in Microbenchmarks.Of<SmallMarkets>().GroupBy(each => each.Case.Parameters[nameof(Shape)]))
        {
            var solvers = shape.ToDictionary(each => each.Case.Descriptor.WorkloadMethod.Name);
            var (ours, theirs) = (solvers[nameof(Ours)], solvers[nameof(OrTools)]);
            Show(
                theirs.Seconds / ours.Seconds,
                $"ten retailers on {shape.Key}, all payments: {Time(ours.Seconds)} and {ours.Bytes} bytes, "
                    + $"against {Time(theirs.Seconds)}");
        }
    }

    private Int128 Total(TransportSolver solver)
    {
        Int128 total = 0;
        foreach (var problem in _problems)
        {
            solver.Solve(problem, _solution);
            foreach (var contribution in _solution.Contributions)
                total += contribution;
        }
        return total;
    }
}
