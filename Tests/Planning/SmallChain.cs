using System.Text.Json;
using ActorMarket.Planning;
using ActorMarket.Simulation;
using MathNet.Numerics.Distributions;

namespace ActorMarket.Tests;

/// <summary>A chain with Poisson demand, and the value of any plan for it, straight from the definition.</summary>
internal sealed class SmallChain
{
    private const int MostDemand = 60;

    private readonly Stock[] _stocks;
    private readonly Edge[] _edges;
    private readonly int _horizon;
    private readonly int _transit;
    private readonly Dictionary<(Stock, int), double> _earnings = [];

    public SmallChain(int seed, int stores, int products, int mostStock)
    {
        var random = new Random(seed);
        _horizon = random.Next(1, 4);
        _transit = random.Next(_horizon);
        var (hasPacks, hasTrucks) = (seed % 2 == 1, seed / 2 % 2 == 1);
        _stocks =
        [
            .. Enumerable.Range(0, stores * products).Select(n => new Stock(
                $"s{n / products}", $"p{n % products}", random.Next(mostStock + 1), OneOf(0.1, 0.5, 2, 4),
                Price: random.Next(8, 20), Salvage: random.Next(5), Incoming: OneOf(0, 0, 0, 2), Keep: OneOf(0, 0, 1),
                Pack: hasPacks ? OneOf(1, 2) : 1, Least: hasPacks ? OneOf(1, 3) : 1, Size: 1 + n % products % 2)),
        ];
        _edges =
        [
            .. Enumerable.Range(0, stores * stores).Where(n => n / stores != n % stores).Select(n => new Edge(
                $"s{n / stores}", $"s{n % stores}", OneOf(0.25, 0.5, 3),
                TruckCost: hasTrucks ? OneOf(2, 9) : 0,
                TruckSize: OneOf(3, 8),
                Capacity: hasTrucks ? OneOf(5, 99) : 999)),
        ];

        T OneOf<T>(params T[] choices) => choices[random.Next(choices.Length)];
    }

    public string Text => JsonSerializer.Serialize(new
    {
        horizon = _horizon,
        retailers = _stocks.Select(each => new
        {
            id = $"{each.Store}/{each.Product}",
            store = each.Store,
            product = each.Product,
            stock = each.OnHand,
            demand = new { poisson = new { mean = each.Mean } },
            price = each.Price,
            penalty = 0,
            salvage = each.Salvage,
            incoming = each.Incoming,
            keep = each.Keep,
            pack = each.Pack,
            min_transfer = each.Least,
            unit_size = each.Size,
        }),
        network = new
        {
            directed = true,
            routing = "direct",
            transit = _transit,
            edges = _edges.Select(each => new
            {
                from = each.From,
                to = each.To,
                cost = each.Cost,
                truck_cost = each.TruckCost,
                truck_size = each.TruckSize,
                capacity = each.Capacity,
            }),
        },
    });

    public TransferPlan Plan(double effort = 1, CancellationToken cancellation = default) =>
        TransferPlanner.Plan(ChainFile.Parse(Text, "chain.yaml"), new PlanOptions { Effort = effort }, cancellation);

    /// <summary>Minus infinity for a plan that breaks a rule.</summary>
    public double ValueOf(TransferPlan plan) => ValueOf(
    [
        .. plan.Transfers.Select(line =>
            new Line(StockOf(line.From, line.Product), StockOf(line.To, line.Product), (int)line.Units.Count)),
    ]);

    /// <summary>Tries every plan.</summary>
    public double BestValue()
    {
        var pairs = _stocks.SelectMany(_ => _stocks, (from, to) => new Line(from, to, 0))
            .Where(line => line.From != line.To && line.From.Product == line.To.Product)
            .ToArray();
        return Best([], 0);

        double Best(List<Line> lines, int next) => next == pairs.Length
            ? ValueOf(lines)
            : Enumerable.Range(1, pairs[next].From.OnHand)
                .Select(units => (List<Line>)[.. lines, pairs[next] with { Units = units }])
                .Where(KeepsTheStoresRules)
                .Append(lines)
                .Max(longer => Best(longer, next + 1));
    }

    private static bool KeepsTheStoresRules(List<Line> lines) => lines.TrueForAll(line =>
        line.Units % line.From.Pack == 0
        && line.Units >= line.From.Least
        && !lines.Exists(other => other.To == line.From)
        && lines.Where(other => other.From == line.From)
            .Sum(other => other.Units) <= line.From.OnHand - line.From.Keep);

    private static double Chance(double mean, int units) =>
        mean > 0 ? Poisson.PMF(mean, units) : units == 0 ? 1 : 0;

    private Stock StockOf(string store, string? product) =>
        _stocks.Single(stock => (stock.Store, stock.Product) == (store, product));

    private double ValueOf(List<Line> lines)
    {
        var value = _stocks.Sum(stock => Earnings(stock, lines.Sum(line => line.ChangeAt(stock))) - Earnings(stock, 0));
        foreach (var lane in lines.GroupBy(line => (line.From.Store, line.To.Store)))
        {
            var edge = _edges.Single(edge => (edge.From, edge.To) == lane.Key);
            double load = lane.Sum(line => line.Units * line.From.Size);
            value -= load > edge.Capacity
                ? double.PositiveInfinity
                : edge.Cost * lane.Sum(line => line.Units) + edge.TruckCost * Math.Ceiling(load / edge.TruckSize);
        }
        return KeepsTheStoresRules(lines) ? value : double.NegativeInfinity;
    }

    private double Earnings(Stock stock, int change)
    {
        if (_earnings.TryGetValue((stock, change), out var earnings))
            return earnings;
        var (atFirst, arriving) = (stock.OnHand + stock.Incoming + Math.Min(0, change), Math.Max(0, change));
        for (var early = 0; early < MostDemand; early++)
        {
            for (var later = 0; later < MostDemand; later++)
            {
                var soldEarly = Math.Min(early, atFirst);
                var sold = soldEarly + Math.Min(later, atFirst - soldEarly + arriving);
                earnings += Chance(stock.Mean * _transit, early) * Chance(stock.Mean * (_horizon - _transit), later)
                    * (stock.Price * sold + stock.Salvage * (atFirst + arriving - sold));
            }
        }
        return _earnings[(stock, change)] = earnings;
    }

    private sealed record Stock(
        string Store,
        string Product,
        int OnHand,
        double Mean,
        int Price,
        int Salvage,
        int Incoming,
        int Keep,
        int Pack,
        int Least,
        int Size);

    private sealed record Edge(string From, string To, double Cost, int TruckCost, int TruckSize, int Capacity);

    private sealed record Line(Stock From, Stock To, int Units)
    {
        public int ChangeAt(Stock stock) => stock == To ? Units : stock == From ? -Units : 0;
    }
}
