using ActorMarket.Simulation;

namespace ActorMarket.Live;

/// <summary>
/// Fits a scenario to a class. Its first group of retailers, such as shop1 to shop16, gets one for each player. Every
/// other group keeps its proportion: in number as nearly as it can, and in stock and demand for the rest.
/// </summary>
internal static class ClassSize
{
    /// <summary>The players' retailers come first.</summary>
    /// <exception cref="ScenarioException">Its retailers do not come in groups that can be resized.</exception>
    public static Scenario Fit(Scenario scenario, int players)
    {
        var groups = scenario.Retailers.GroupBy(StemOf, (_, specs) => specs.ToList()).ToList();
        var areAlike = groups.TrueForAll(group => group.SequenceEqual(Copies(group[0], group.Count)));
        if (!areAlike || (scenario.CarriesOver && groups.Count > 1))
            throw new ScenarioException(
                "retailers", "every retailer must come from a 'count', and from the same one if stock carries over.");
        if (scenario.Network is not GeneratedTopology)
            throw new ScenarioException("network", "the network must be a 'topology', which fits any number of shops.");
        var ratio = (decimal)players / groups[0].Count;
        return scenario with { Retailers = [.. groups.SelectMany(group => Resized(group, ratio))] };
    }

    private static IEnumerable<RetailerSpec> Resized(List<RetailerSpec> group, decimal ratio)
    {
        var exact = Math.Round(group.Count * ratio, 10);
        var count = (int)Math.Ceiling(exact);
        var (model, share) = (group[0], Math.Round(exact / count, 4));
        return Copies(model with { Stock = Scaled(model.Stock, share), Demand = Scaled(model.Demand, share) }, count);
    }

    private static IEnumerable<RetailerSpec> Copies(RetailerSpec model, int count) =>
        Enumerable.Range(1, count).Select(number => model with { Id = new RetailerId($"{StemOf(model)}{number}") });

    private static string StemOf(RetailerSpec spec) => spec.Id.Name.AsSpan().TrimEnd("0123456789").ToString();

    private static Quantity Scaled(Quantity quantity, decimal share)
    {
        return quantity switch
        {
            FixedQuantity known => new FixedQuantity(Of(known.Units)),
            SeriesQuantity series => new SeriesQuantity([.. series.Values.Select(Of)]),
            UniformQuantity uniform => new UniformQuantity(Of(uniform.Min), Of(uniform.Max)),
            NormalQuantity normal => new NormalQuantity(normal.Mean * share, normal.Sd * share),
            GammaQuantity gamma => new GammaQuantity(gamma.Mean * share, gamma.Sd * share),
            PoissonQuantity poisson => new PoissonQuantity(poisson.Mean * share),
            _ => throw new ArgumentOutOfRangeException(nameof(quantity)),
        };

        Units Of(Units units) => Units.Nearest(units.Count * share);
    }
}
