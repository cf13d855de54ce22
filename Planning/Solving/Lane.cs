namespace ActorMarket.Planning;

/// <summary>A way from one store to another. Room is in ten-thousandths, so that loads add up exactly.</summary>
internal sealed record Lane(int From, int To, Money Freight, Trucks Trucks)
{
    /// <summary>Every lane is kept in memory, and tried for every product.</summary>
    private const int MostLanes = Limits.Edges;

    public double UnitCost { get; } = Freight.AsDouble();

    public double TruckCost { get; } = Trucks.Cost.AsDouble();

    public double TruckSize { get; } = Room(Trucks.Size);

    public double Capacity { get; } = Room(Trucks.Capacity);

    public static double Room(decimal? room) =>
        room is { } limit ? (double)Math.Round(limit * 10_000) : double.PositiveInfinity;

    /// <summary>By the store that they leave.</summary>
    /// <exception cref="OverflowException">There are too many.</exception>
    public static Lane[][] Of(Scenario scenario, Haulage haulage)
    {
        var stores = scenario.Retailers.DistinctBy(spec => spec.Store)
            .Select(spec => spec with { Id = new RetailerId(spec.Store), Line = null })
            .ToValueArray();
        var network = scenario.Network.Build(stores, scenario.Seed);
        var (all, count) = (Enumerable.Range(0, stores.Count).ToArray(), 0L);
        return Array.ConvertAll(all, from =>
        {
            var ticks = new long[all.Length];
            network.FreightFrom(from, all, ticks);
            var ends = Array.FindAll(all, to => to != from && ticks[to] != Mechanisms.Networks.Network.NoLane);
            if ((count += ends.Length) > MostLanes)
                throw new OverflowException(
                    $"a plan takes at most {Phrases.Grouped(MostLanes)} lanes. Plan each region apart, or list the " +
                    "lanes in use and add routing: direct.");
            return Array.ConvertAll(
                ends, to => new Lane(from, to, new Money(ticks[to]), haulage.On(stores[from].Store, stores[to].Store)));
        });
    }

    public double TrucksFor(double load) => load == 0 ? 0 : Math.Max(1, Math.Ceiling(load / TruckSize));

    /// <summary>The room that is left on the trucks which a load needs.</summary>
    public double RoomLeftBy(double load) => load == 0 ? 0 : Math.Min(Capacity, TrucksFor(load) * TruckSize) - load;
}
