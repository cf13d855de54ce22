using ActorMarket.Mechanisms;
using ActorMarket.Mechanisms.Networks;

namespace ActorMarket.Lab;

/// <summary>
/// The markets of the paper's section 5. Stock and demand are N(500, 50), and the shortage penalty is 10.
/// </summary>
internal static class PaperMarket
{
    private static readonly NormalQuantity Drawn = new(500, 50);

    public static World OfFigure1(Seed seed) =>
        Connected(
            seed,
            10,
            new GeneratedTopology(Topology.ErdosRenyi, Money.Of(15), 0.7),
            price: 30,
            salvage: 10,
            purchaseCost: 15);

    public static World OfFigure2(Seed seed, Topology topology, int size) =>
        Connected(
            seed,
            size,
            new GeneratedTopology(topology, Money.Of(topology == Topology.Line ? 1 : 10), 0.5),
            price: 50,
            salvage: 5,
            purchaseCost: 20);

    // A random graph is drawn again until it is connected.
    private static World Connected(
        Seed seed, int size, GeneratedTopology network, int price, int salvage, int purchaseCost)
    {
        var retailers = Enumerable.Range(1, size)
            .Select(i =>
                new RetailerSpec(
                    new RetailerId($"r{i}"),
                    Drawn,
                    Drawn,
                    Money.Of(price),
                    Money.Of(10),
                    Money.Of(salvage))
                { PurchaseCost = Money.Of(purchaseCost) })
            .ToValueArray();
        return Enumerable.InfiniteSequence(1, 1)
            .Select(attempt =>
                new World(
                    new Scenario(retailers, network) { Seed = seed.For("graph", attempt), Mechanism = new(Vcg.Kind) }))
            .First(world => world.Network.Regions.Count == 1);
    }
}
