namespace ActorMarket.Model;

/// <summary>
/// A round's demands. Where they are correlated, each random one is read off a standard normal score, and the scores
/// of one product have that correlation: a Gaussian copula. Every retailer keeps its own distribution.
/// </summary>
internal sealed class Demands(Scenario scenario)
{
    private readonly Lazy<Dictionary<string, int[]>> _groups = new(() => Groups(scenario.Retailers));

    /// <summary>By product, the positions of the retailers whose demands are random, and so move together.</summary>
    public static Dictionary<string, int[]> Groups(ValueArray<RetailerSpec> retailers) =>
        Enumerable.Range(0, retailers.Count)
            .Where(i => retailers[i].Demand.IsRandom)
            .GroupBy(i => retailers[i].Product)
            .ToDictionary(group => group.Key, group => group.ToArray());

    /// <param name="rotation">Gives each retailer the random numbers of the one so many places on.</param>
    public Units[] In(RoundNumber round, int rotation = 0)
    {
        var (specs, seed) = (scenario.Retailers, scenario.Seed);
        if (scenario.DemandCorrelation != 0)
            return From(
                round,
                retailer => seed.Stream("demand", round, StreamOf(retailer)).NextNormal(),
                product => seed.Stream("shared demand", round, new RetailerId(product)).NextNormal());

        var demands = new Units[specs.Count];
        for (var i = 0; i < demands.Length; i++)
            demands[i] = specs[i].Demand.Draw(seed, "demand", round, StreamOf(i));
        return demands;

        RetailerId StreamOf(int retailer) => specs[(retailer + rotation) % specs.Count].Id;
    }

    /// <param name="ownScore">For each retailer with random demand, a standard normal that is its alone.</param>
    /// <param name="sharedScore">The same for each product. Without products, its name is empty.</param>
    public Units[] From(RoundNumber round, Func<int, double> ownScore, Func<string, double> sharedScore)
    {
        var correlation = scenario.DemandCorrelation;
        var scores = new double[scenario.Retailers.Count];
        foreach (var (product, members) in _groups.Value)
        {
            foreach (var member in members)
                scores[member] = ownScore(member);

            // No shared factor can set demands against each other, so part of their mean is taken out instead.
            var shared = correlation >= 0
                ? Math.Sqrt(correlation) * sharedScore(product)
                : -ShareOfMeanToRemove(members.Length) * members.Average(member => scores[member]);
            foreach (var member in members)
                scores[member] = Math.Sqrt(1 - correlation) * scores[member] + shared;
        }
        return [.. scenario.Retailers.Select((spec, i) => spec.Demand.At(round, scores[i]))];

        double ShareOfMeanToRemove(int count) =>
            Math.Sqrt(1 - correlation) - Math.Sqrt(Math.Max(0, 1 + (count - 1) * correlation));
    }
}
