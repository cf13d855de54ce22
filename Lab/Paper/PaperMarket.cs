using ActorMarket.Mechanisms;
using ActorMarket.Mechanisms.Networks;

namespace ActorMarket.Lab;

/// <summary>
/// The markets of the paper's section 5. Stock and demand are N(500, 50), and the shortage penalty is 10.
/// </summary>
internal static class PaperMarket
{
    private static readonly NormalQuantity Drawn = new(500, 50);

    public static World OfFigure1() => Of(
        10, new GeneratedTopology(Topology.ErdosRenyi, Money.Of(15), 0.7), price: 30, salvage: 10, purchaseCost: 15);

    public static World OfFigure2(Topology topology, int size)
    {
        var network = new GeneratedTopology(topology, Money.Of(topology == Topology.Line ? 1 : 10), 0.5);
        return Of(size, network, price: 50, salvage: 5, purchaseCost: 20);
    }

    /// <summary>The market under another seed. A random graph is drawn again until it is connected.</summary>
    public static World Connected(World market, Seed seed) => Enumerable.InfiniteSequence(1, 1)
        .Select(attempt => market.Reseeded(seed.For("graph", attempt)))
        .First(world => world.Network.Regions.Count == 1);

    private static World Of(int size, GeneratedTopology network, int price, int salvage, int purchaseCost)
    {
        var alike = new RetailerSpec(default, Drawn, Drawn, Money.Of(price), Money.Of(10), Money.Of(salvage))
        {
            PurchaseCost = Money.Of(purchaseCost),
        };
        var retailers = Enumerable.Range(1, size).Select(i => alike with { Id = new RetailerId($"r{i}") });
        return new World(new Scenario([.. retailers], network) { Mechanism = new(Vcg.Kind) });
    }
}
