using System.Runtime.CompilerServices;
using ActorMarket.Retailers;
using static ActorMarket.Model.Phrases;

namespace ActorMarket.Model;

/// <summary>A scenario's units before any trade, added up over its retailers and its first rounds.</summary>
/// <param name="Rounds">All of them, unless there are too many to draw at once.</param>
internal sealed record StockTotals(int Rounds, long Stock, long Demand, long Excess, long Shortage)
{
    /// <summary>If so, the stock is the first stock and all orders, and the excess is what was never sold.</summary>
    private bool CarriesOver { get; init; }

    public static StockTotals Of(Scenario scenario) =>
        Of(scenario, Math.Min(scenario.Rounds, scenario.RoundsWithData ?? Limits.Draws / scenario.Retailers.Count));

    /// <summary>What the scenario has data for beyond these rounds.</summary>
    public IEnumerable<Omission> LaterRounds(Scenario scenario)
    {
        if (scenario.RoundsWithData is not { } all || all <= Rounds)
            return [];
        var whole = Of(scenario, all);
        var later = new Omission($"the periods after round {Rounds}", whole.Stock - Stock, whole.Demand - Demand);
        return later is { Stock: 0, Demand: 0 } ? [] : [later];
    }

    public string Sentence() => CarriesOver
        ? $"Units over {Counted(Rounds, "round")}, without transfers: stock and orders {Grouped(Stock)}, "
            + $"demand {Grouped(Demand)}, never sold {Grouped(Excess)}, shortage {Grouped(Shortage)}."
        : $"Units over {Counted(Rounds, "round")}: stock {Grouped(Stock)}, demand {Grouped(Demand)}, "
            + $"excess {Grouped(Excess)}, shortage {Grouped(Shortage)}.";

    private static StockTotals OnShelves(Scenario scenario, int rounds)
    {
        var (specs, demands) = (scenario.Retailers, new Demands(scenario));
        var types = specs.Select(spec => spec.TypeIn(RoundNumber.First, scenario.Seed)).ToList();
        var shelves = specs.Zip(types, (spec, own) => Shelf.AtStart(spec.Inventory, own.Stock, new(1))).ToList();
        long stock = shelves.Sum(shelf => shelf.Position.Count), sold = 0, lost = 0;
        for (var round = RoundNumber.First; round.Value <= rounds; round = round.Next())
        {
            foreach (var (i, demand) in demands.In(round).Index())
            {
                var facts = specs[i].FactsIn(round, demand, Weight.One);
                var flow = OpenShelf.Of(specs[i].Inventory, types[i], round, facts, shelves[i], order: null)
                    .CloseWithoutTrade();
                (stock, sold, lost) = (stock + flow.Ordered.Count, sold + flow.Sold.Count, lost + flow.Lost.Count);
                shelves[i] = flow.Shelf;
            }
        }
        return new StockTotals(rounds, stock, sold + lost, stock - sold, lost) { CarriesOver = true };
    }

    private static StockTotals Of(Scenario scenario, int rounds)
    {
        if (scenario.CarriesOver)
            return OnShelves(scenario, rounds);
        long stock = 0, demand = 0, excess = 0, shortage = 0;

        // A history is added up a retailer at a time, which is how it lies in memory.
        if (scenario.Retailers.All(retailer => retailer is { Stock: SeriesQuantity, Demand: SeriesQuantity }))
        {
            foreach (var retailer in scenario.Retailers)
                Add(Series(retailer.Stock), Series(retailer.Demand));
            return new StockTotals(rounds, stock, demand, excess, shortage);
        }

        var demands = new Demands(scenario);
        for (var number = 1; number <= rounds; number++)
        {
            var round = new RoundNumber(number);
            var held = scenario.Retailers.Select(retailer => retailer.TypeIn(round, scenario.Seed, retailer.Id).Stock);
            Add([.. held], demands.In(round));
        }
        return new StockTotals(rounds, stock, demand, excess, shortage);

        ReadOnlySpan<Units> Series(Quantity quantity) => ((SeriesQuantity)quantity).Values.AsSpan()[..rounds];

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        void Add(ReadOnlySpan<Units> held, ReadOnlySpan<Units> wanted)
        {
            for (var i = 0; i < held.Length; i++)
            {
                stock += held[i].Count;
                demand += wanted[i].Count;
                excess += held[i].Over(wanted[i]).Count;
                shortage += wanted[i].Over(held[i]).Count;
            }
        }
    }
}
