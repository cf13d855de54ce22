using System.Text.Json;
using System.Text.Json.Nodes;
using ActorMarket.Planning;
using ActorMarket.Simulation;
using MathNet.Numerics.Distributions;
using static ActorMarket.Benchmarks.Measure;

namespace ActorMarket.Benchmarks;

/// <summary>How good the search for trucks is: against proved optima, and against an integer program.</summary>
internal static class PlanSearch
{
    // So high that the best plan meets all demand, as the published problems require.
    private const int Price = 10_000;
    private const int Unlimited = 1_000_000;

    /// <summary>The fixed-charge transport problems of Spieckermann, Minner and Schiffer (2024).</summary>
    public static void FixedCharges()
    {
        if (Workloads.DataFile("fixed-charge.json") is not { } file)
            return;
        foreach (var set in JsonNode.Parse(File.ReadAllText(file))!.AsArray().GroupBy(each => (string)each!["set"]!))
        {
            List<double> ratios = [];
            var seconds = Once(() => ratios.AddRange(set.Select(each => CostOf(each!) / (double)each!["least_cost"]!)));
            AtMost(
                1,
                100 * (ratios.Average() - 1),
                $"per cent above the least cost, on {ratios.Count} with {set.Key}; at worst {ratios.Max() - 1:0.0%}. "
                    + $"Each takes {Time(seconds / ratios.Count)}");
        }
    }

    /// <summary>15 stores, whose 40 products must share trucks.</summary>
    public static void SharedTrucks()
    {
        foreach (var seed in Enumerable.Range(1, 2))
        {
            var chain = Loaded(MadeUp(new Random(seed), stores: 15, products: 40));
            TransferPlan plan = null!;
            var seconds = Once(() => plan = TransferPlanner.Plan(chain));
            var rival = ByIntegerProgram(chain, TimeSpan.FromSeconds(10 * seconds));
            Show(
                plan.Value.AsDouble() / rival,
                $"{plan.Value.Amount:N0} in {Time(seconds)}, against SCIP's {rival:N0} in ten times as long. "
                    + $"The bound is {plan.Bound!.Value.Amount:N0}");
        }
    }

    private static Simulation.Chain Loaded(object scenario) =>
        ChainFile.Parse(JsonSerializer.Serialize(scenario), "chain.yaml");

    private static double CostOf(JsonNode problem)
    {
        var (supply, demand) = (problem["supply"].Deserialize<int[]>()!, problem["demand"].Deserialize<int[]>()!);
        var edges = supply.Index().SelectMany(_ => demand.Index(), (from, to) => new
        {
            from = $"s{from.Index}",
            to = $"d{to.Index}",
            cost = (int)problem["var_costs"]![from.Index]![to.Index]!,
            truck_cost = (int)problem["fix_costs"]![from.Index]![to.Index]!,
            truck_size = (int?)problem["vehicle_capacities"]?[from.Index]![to.Index] ?? Unlimited,
            capacity = (int?)problem["edge_capacities"]?[from.Index]![to.Index] ?? Unlimited,
        });
        var plan = TransferPlanner.Plan(Loaded(new
        {
            defaults = new { price = Price, penalty = 0, salvage = 0 },
            retailers = supply.Select((units, i) => Store($"s{i}", units, 0))
                .Concat(demand.Select((units, j) => Store($"d{j}", 0, units))),
            network = new { directed = true, edges },
        }));
        Agree(demand.Sum(), plan.Units.Count, "the units delivered");
        return (plan.Freight + plan.TruckCost).AsDouble();

        static object Store(string id, int stock, int mean) =>
            new { id, stock, demand = new { normal = new { mean, sd = 0 } } };
    }

    private static object MadeUp(Random random, int stores, int products)
    {
        var places = Enumerable.Range(0, stores).Select(_ => (X: random.NextDouble(), Y: random.NextDouble())).ToList();
        var edges = places.Index().SelectMany(_ => places.Index(), (from, to) => new
        {
            from = $"s{from.Index}",
            to = $"s{to.Index}",
            cost = 0.2,
            truck_cost = Math.Round(60 + 180 * double.Hypot(from.Item.X - to.Item.X, from.Item.Y - to.Item.Y)),
        });
        return new
        {
            horizon = 2,
            retailers = Enumerable.Range(0, products).SelectMany(Lines).ToList(),
            network = new { directed = true, edges = edges.Where(edge => edge.from != edge.to) },
        };

        IEnumerable<object> Lines(int product)
        {
            var (usual, price, pack) = (LogNormal.Sample(random, 0.5, 0.7), 2 * random.Next(5, 30), random.Next(1, 4));
            return Enumerable.Range(0, stores).Select(store => new
            {
                id = $"s{store}/p{product}",
                store = $"s{store}",
                product = $"p{product}",
                price,
                penalty = 0,
                salvage = price / 2,
                pack,
                demand = new { poisson = new { mean = Math.Round(usual * LogNormal.Sample(random, 0, 0.5), 2) } },
                stock = (int)(2 * usual * LogNormal.Sample(random, 0.2, 0.7)),
            });
        }
    }

    private static double ByIntegerProgram(Simulation.Chain chain, TimeSpan time)
    {
        var stores = chain.Scenario.Retailers.Select(spec => spec.Store).Distinct().ToList();
        var stocks = chain.Scenario.Retailers.Select((spec, line) => new StockValue(
            spec,
            stores.IndexOf(spec.Store),
            chain.Counts[line]!.OnHand,
            new HorizonDemand(DemandLaw.None, Laws.Of(chain.Laws[line]!, chain.Horizon))));
        var problem = new TransferProblem(
            [.. stocks.GroupBy(stock => stock.Spec.Product, (_, own) => own.ToArray())],
            Lane.Of(chain.Scenario, chain.Haulage));
        using var limit = new CancellationTokenSource(time);
        return IntegerProgram.Solve(problem, int.MaxValue, limit.Token).Plan.Value;
    }
}
