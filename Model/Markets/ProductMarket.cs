using ActorMarket.Mechanisms;
using ActorMarket.Mechanisms.Networks;
using ActorMarket.Mechanisms.Solvers;
using ActorMarket.Platform;

namespace ActorMarket.Model;

/// <summary>
/// One product's market through time: retailers that nothing outside them affects, with their terms, draws and rules.
/// Markets can be joined, to share an actor or to be studied together, and each then gives the results that it gives
/// alone. A retailer is known by its position here. Immutable.
/// </summary>
internal sealed class ProductMarket
{
    private readonly Rulebook _rules;
    private readonly Lazy<ValueArray<ProductMarket>> _parts;

    /// <param name="whole">Null where this is all of a scenario.</param>
    public ProductMarket(
        Scenario scenario, Network network, ValueArray<Weight> weights, IMechanism mechanism, ProductMarket? whole)
    {
        (Scenario, Network, Weights, Whole) = (scenario, network, weights, whole ?? this);
        ProductOf = EarlierResults.ProductsOf(scenario);
        Products = [.. Enumerable.Range(0, ProductOf.Count).GroupBy(i => ProductOf[i]).Select(ValueArray.ToValueArray)];
        Draws = new Draws(this);
        var roster = scenario.Retailers.Select(retailer => retailer.Id).ToValueArray();
        var positions = roster.Index().ToDictionary(entry => entry.Item.Name, entry => entry.Index);
        _rules = new Rulebook(roster, positions, Draws.TermsOf, mechanism, TransportSolver.Incremental, scenario.Seed);
        _parts = new(() => [.. PositionsByPart.Select(Only)]);
    }

    /// <summary>With only this market's retailers. A generated network is laid over the whole's stores.</summary>
    public Scenario Scenario { get; }

    /// <summary>All of the scenario's markets, joined.</summary>
    public ProductMarket Whole { get; }

    public Network Network { get; }

    public ValueArray<Weight> Weights { get; }

    public Draws Draws { get; }

    public IMechanism Mechanism => _rules.Mechanism;

    public ValueArray<RetailerId> Roster => _rules.Roster;

    /// <summary>The positions of each product's retailers.</summary>
    public ValueArray<ValueArray<int>> Products { get; }

    /// <summary>For each retailer, the position of its product among those.</summary>
    public ValueArray<int> ProductOf { get; }

    /// <summary>For each retailer, the position of its region among the network's.</summary>
    public int[] RegionOf => field ??= Network.RegionNumbers();

    /// <summary>The smallest markets in it: one for each product, unless the mechanism needs them all.</summary>
    public ValueArray<ProductMarket> Parts => _parts.Value;

    public ValueArray<ValueArray<int>> PositionsByPart =>
        Mechanism.ClearsProductsApart ? Products : [[.. Enumerable.Range(0, Roster.Count)]];

    /// <summary>What the platform is told.</summary>
    public Rulebook Rulebook(TransportSolver solver) =>
        solver == _rules.Solver ? _rules : _rules with { Solver = solver };

    public int IndexOf(RetailerId retailer) => _rules.Positions[retailer.Name];

    public bool Has(RetailerId retailer) => _rules.Positions.ContainsKey(retailer.Name);

    /// <summary>The position of a retailer's own market among the <see cref="Parts"/>.</summary>
    public int PartOf(RetailerId retailer) => Parts.Count == 1 ? 0 : ProductOf[IndexOf(retailer)];

    public ProductMarket MarketOf(RetailerId retailer) => Parts[PartOf(retailer)];

    /// <summary>The markets of some retailers, joined.</summary>
    public ProductMarket MarketsOf(IEnumerable<RetailerId> retailers)
    {
        var positions = PositionsByPart;
        return Only([.. retailers.Select(PartOf).Distinct().SelectMany(part => positions[part]).Order()]);
    }

    /// <param name="positions">Of whole parts, in rising order.</param>
    public ProductMarket Only(ValueArray<int> positions)
    {
        if (positions.Count == Roster.Count)
            return this;
        var retailers = positions.Select(i => Scenario.Retailers[i]).ToValueArray();
        var network = ((ProductNetwork)Network).Only(positions, [.. retailers.Select(spec => spec.Id)]);
        return new ProductMarket(
            Scenario with { Retailers = retailers }, network, [.. positions.Select(i => Weights[i])], Mechanism, Whole);
    }

    /// <summary>The same market with its retailers' private figures, on a node that had only the public ones.</summary>
    public ProductMarket Knowing(IEnumerable<RetailerSpec> all) => new(
        Scenario with { Retailers = [.. all.OrderBy(spec => IndexOf(spec.Id))] }, Network, Weights, Mechanism, Whole);
}
