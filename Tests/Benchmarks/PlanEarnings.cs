using ActorMarket.Planning;
using ActorMarket.Simulation;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using static ActorMarket.Benchmarks.Measure;

namespace ActorMarket.Benchmarks;

/// <summary>What plans earn over a history's last periods: against their claims, and against a simple rule.</summary>
internal static class PlanEarnings
{
    private const int Periods = 20;
    private const double Margin = 4;
    private const double Freight = 0.5;

    public static void Run()
    {
        (int Stores, int Products, int Weeks)[] sizes = [(24, 16, 80), (8, 40, 45), (60, 6, 60)];
        var chains = Enumerable.Range(0, 9).Select(seed => Scored(MadeUp(new Random(seed), sizes[seed % 3]))).ToList();
        Report("nine made-up chains", chains, target: 1.05, overclaim: 1.1);
        if (Workloads.DataFile("car-parts.csv") is { } parts)
            Report("car parts", Restocked(CarParts(parts)), target: 2.5, overclaim: 1.25);
        if (Workloads.DataFile("orange-juice-sales.csv") is { } juice)
            Report("orange juice", Restocked(OrangeJuice(juice)), target: 1.15, overclaim: 2);

        static List<Score> Restocked(int[][][] demand) => [.. Enumerable.Range(0, 5).Select(n => Scored(demand, n))];
    }

    private static void Report(string name, List<Score> scores, double target, double overclaim)
    {
        Ratio(score => score.Earned, score => score.ByRule, (all, range) =>
            AtLeast(target, all, $"{name}: earned, against the simple rule; {range}"));
        Ratio(score => score.Claimed, score => score.Earned, (all, range) =>
            AtMost(overclaim, all, $"{name}: claimed, against earned; {range}"));

        void Ratio(Func<Score, double> of, Func<Score, double> to, Action<double, string> show) => show(
            scores.Sum(of) / scores.Sum(to),
            $"from {scores.Min(score => of(score) / to(score)):0.00} to {scores.Max(s => of(s) / to(s)):0.00}");
    }

    // By product, store and period. Each level wanders, and each product has a season.
    private static int[][][] MadeUp(Random random, (int Stores, int Products, int Weeks) size) =>
    [
        .. Enumerable.Range(0, size.Products).Select(_ =>
        {
            var (usual, swing) = (LogNormal.Sample(random, 1.3, 1), 0.4 * random.NextDouble());
            var (phase, shape) = (Math.Tau * random.NextDouble(), 2 + 10 * random.NextDouble());
            return Enumerable.Range(0, size.Stores).Select(_ =>
            {
                var level = usual * LogNormal.Sample(random, 0, 0.6);
                return Enumerable.Range(0, size.Weeks).Select(week =>
                {
                    level *= LogNormal.Sample(random, -0.003, 0.08);
                    var season = 1 + swing * Math.Cos(Math.Tau * week / 26 + phase);
                    return Poisson.Sample(random, level * season * Gamma.Sample(random, shape, shape));
                }).ToArray();
            }).ToArray();
        }),
    ];

    // The data has no stores, so 24 parts stand for the stores of one product.
    private static int[][][] CarParts(string file) =>
    [
        .. File.ReadLines(file).Skip(1).Shuffled().Take(24 * 16)
            .Select(line => line.Split(',')[1..].Select(cell => int.Parse(cell, provider: null)).ToArray())
            .Chunk(24),
    ];

    // Of the stores that missed at most ten weeks. A missing week repeats the one before.
    private static int[][][] OrangeJuice(string file)
    {
        var rows = File.ReadLines(file).Select(line => line.Split(',')).ToList();
        var (week, cartons) = (Array.IndexOf(rows[0], "week"), Array.IndexOf(rows[0], "cartons"));
        var stores = rows.Skip(1)
            .GroupBy(row => row[0], row => (Week: Figure(row[week]), Units: Figure(row[cartons])))
            .Where(store => store.Count() >= 111)
            .Select(store => Enumerable.Range(40, 121)
                .Select(now => store.LastOrDefault(row => row.Week <= now, store.First()).Units).ToArray());
        return [[.. stores]];

        static int Figure(string cell) => (int)Math.Round(double.Parse(cell, provider: null));
    }

    private static string[] Shuffled(this IEnumerable<string> lines)
    {
        var all = lines.ToArray();
        new Random(0).Shuffle(all);
        return all;
    }

    private static Score Scored(int[][][] demand, int seed = 0)
    {
        // Each period's stock loosely follows the sales of two months before.
        var random = new Random(seed);
        var products = Array.ConvertAll(demand, stores => Array.ConvertAll(stores, sold => new Line(sold, [
            .. sold.Select((_, t) => (int)Math.Round(
                sold[Math.Max(0, t - 10)..Math.Max(4, t - 2)].Average() * LogNormal.Sample(random, 0.3, 0.7))),
        ])));

        using var folder = new Installed($$"""
            history: sales.csv
            defaults: {price: 10, penalty: 0, salvage: {{10 - Margin}}}
            network: {topology: complete, cost: 0.5}
            """);
        var rows = products.SelectMany((stores, p) => stores.SelectMany((line, s) =>
            line.Demand.Select((units, t) => $"S{s},P{p},{t + 1},{line.Stock[t]},{units}")));
        File.WriteAllLines(
            Path.GetFullPath("../sales.csv", folder.Scenario), rows.Prepend("store,product,week,stock,demand"));
        var ours = TransferPlanner.Plan(ChainFile.Load(folder.Scenario), new() { Backtest = Periods }).Backtest!;

        var last = Enumerable.Range(demand[0][0].Length - Periods, Periods);
        var byRule = last.Sum(t => products.Sum(stores => SimpleRule(stores, t)));
        return new Score(ours.Claimed.AsDouble(), ours.Earned.AsDouble(), byRule);
    }

    // Moves the unit that is least likely to sell to where one is likeliest to, for as long as that pays.
    private static double SimpleRule(Line[] stores, int t)
    {
        var units = stores.SelectMany(line => Chances(line.Demand[(t - 12)..t], line.Stock[t]).Select((chance, k) =>
            (Chance: chance, IsHeld: k < line.Stock[t], Sells: k < line.Demand[t] ? 1 : 0))).ToList();
        var wanted = units.Where(unit => !unit.IsHeld).OrderByDescending(unit => unit.Chance);
        return units.Where(unit => unit.IsHeld).OrderBy(unit => unit.Chance)
            .Zip(wanted, (from, to) => (Chance: to.Chance - from.Chance, Sales: to.Sells - from.Sells))
            .Where(gain => Margin * gain.Chance > Freight)
            .Sum(gain => Margin * gain.Sales - Freight);
    }

    // Of selling each further unit: a negative binomial law about the smoothed past, with its variance and a quarter.
    private static IEnumerable<double> Chances(int[] past, int held)
    {
        var weights = past.Select((_, i) => Math.Pow(0.75, past.Length - i)).ToList();
        var mean = Math.Max(1e-6, past.Zip(weights, (units, weight) => units * weight).Sum() / weights.Sum());
        var p = mean / Math.Max(1.25 * past.Select(units => (double)units).Variance(), 1.0001 * mean);
        var above = 1.0;
        for (var k = 0; k < held + 3 * past.Max() + 5; k++)
            yield return above -= NegativeBinomial.PMF(mean * p / (1 - p), p, k);
    }

    private sealed record Line(int[] Demand, int[] Stock);

    private sealed record Score(double Claimed, double Earned, double ByRule);
}
