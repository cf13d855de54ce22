using ActorMarket.Lab;
using ActorMarket.Mechanisms;
using ActorMarket.Mechanisms.Networks;
using ActorMarket.Mechanisms.Solvers;
using ActorMarket.Simulation;
using static ActorMarket.Benchmarks.Measure;

namespace ActorMarket.Benchmarks;

/// <summary>How time and memory grow with cores, regions and rounds, and what the program costs to start.</summary>
internal static class Scaling
{
    // Whole commands, so that starting, compiling and collecting garbage all count.
    public static void Threads()
    {
        using var program = new Installed(Workloads.Generated(Topology.Star, 10, 10));
        string[][] studies =
        [
            ["trial", program.Scenario, "--draws", "400000"],
            ["calibrate", program.Scenario, "--draws", "200000"],
            ["sweep", program.Scenario, "--mechanisms", "wvt,vcg", "--replications", "400000"],
        ];
        foreach (var study in studies)
        {
            var (one, two) = SpeedUp(threads => program.Run([.. study, "--threads", $"{threads}"]));
            AtLeast(1.7, one / two, $"`{study[0]}`: {Time(two)} on two threads, {Time(one)} on one");
        }

        // The most that this machine's second core can give: work that shares nothing and allocates nothing.
        var world = new World(Workloads.Generated(Topology.Star, 10, 10));
        var problems = Enumerable.Range(1, 2000)
            .Select(round => Workloads.Problem(world, round))
            .Where(problem => problem is { Sellers: > 0, Buyers: > 0 })
            .ToArray();
        var ceiling = SpeedUp(threads => new StudyControl { Threads = threads }.Map("pass", 400, _ =>
        {
            var solution = new TransportSolution();
            foreach (var problem in problems)
                TransportSolver.Incremental.Solve(problem, solution);
            return solution;
        }));
        Show(ceiling.One / ceiling.Two, "for comparison, the bare solver");
    }

    // The median of pairs run back to back, as a shared machine's speed drifts.
    private static (double One, double Two) SpeedUp(Action<int> onThreads)
    {
        const int Pairs = 3;
        return Enumerable.Range(0, Pairs)
            .Select(_ => (One: Once(() => onThreads(1)), Two: Once(() => onThreads(2))))
            .OrderBy(pair => pair.One / pair.Two)
            .ElementAt(Pairs / 2);
    }

    public static void Regions()
    {
        var (small, large) = (RunOf(Workloads.Regions(100, 100)), RunOf(Workloads.Regions(1000, 100)));
        AtMost(
            12,
            large.Seconds / small.Seconds,
            $"time of `run`: {Time(large.Seconds)} for 100,000 retailers in 1,000 regions, "
                + $"{Time(small.Seconds)} for 10,000 in 100");
        AtMost(12, large.Megabytes / small.Megabytes, $"memory: {large.Megabytes:N0} MB and {small.Megabytes:N0} MB");
    }

    public static void Rounds()
    {
        var scenario = Workloads.Generated(Topology.Star, 10, 10);
        foreach (var isStored in (bool[])[false, true])
        {
            var (brief, lengthy) =
                (RunOf(scenario with { Rounds = 1000 }, isStored), RunOf(scenario with { Rounds = 10_000 }, isStored));
            AtMost(
                11,
                lengthy.Seconds / brief.Seconds,
                $"time of `run{(isStored ? " --out" : "")}`: {Time(lengthy.Seconds)} for 10,000 rounds, "
                    + $"{Time(brief.Seconds)} for 1,000");
            AtMost(
                1.2,
                lengthy.Megabytes / brief.Megabytes,
                $"memory: {lengthy.Megabytes:N0} MB and {brief.Megabytes:N0} MB");
        }
    }

    public static void Start()
    {
        using var program = new Installed(Workloads.Generated(Topology.Star, 10, 10));
        var empty = Directory.CreateDirectory(program.NewFolder()).FullName;
        File.WriteAllText(Path.Combine(empty, "Program.cs"), "return 0;");
        File.WriteAllText(
            Path.Combine(empty, "empty.csproj"),
            """<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup><OutputType>Exe</OutputType><TargetFramework>net10.0</TargetFramework></PropertyGroup></Project>""");
        program.RunOther("dotnet", "publish", empty, "--disable-build-servers", "-o", Path.Combine(empty, "out"));

        var nothing = Median(21, () => Once(() => program.RunOther(Path.Combine(empty, "out", "empty"))));
        foreach (var flags in (string[][])[[], ["--json"]])
        {
            var ours = Median(21, () => Once(() => program.Run(["clear", program.Scenario, .. flags])));
            Show(
                ours / nothing,
                $"`{string.Join(' ', flags.Prepend("clear"))}` of ten retailers: {Time(ours)}, "
                    + $"against {Time(nothing)} for an empty program");
        }
    }

    private static Usage RunOf(Scenario scenario, bool isStored = false)
    {
        using var program = new Installed(scenario);
        return program.Measure(
            ["run", program.Scenario, .. isStored ? ["--out", program.NewFolder()] : Array.Empty<string>()]);
    }
}
