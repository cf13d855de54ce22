using ActorMarket.Mechanisms;

namespace ActorMarket.Model;

/// <summary>
/// Two results of releases up to 0.3.0 that have since been corrected. What they stored must resume and verify as it
/// began, so a market is built for it here, and the rules know nothing of it.
/// </summary>
internal static class EarlierResults
{
    /// <summary>
    /// Marks such a scenario where it is stored or sent. Users could also write it, in release 0.4.0.
    /// </summary>
    public const string Key = "compatibility";

    public const string Release = "0.3.0";

    public static IMechanism MechanismOf(Scenario scenario)
    {
        var mechanism = scenario.Mechanism.Kind.Create(scenario.Mechanism.Arguments);
        return scenario.KeepsEarlierResults && mechanism is Nucleolus ? new FloatingPointNucleolus() : mechanism;
    }

    /// <summary>
    /// Each retailer's product, by number. They had all products in one market, at one outside price.
    /// </summary>
    public static ValueArray<int> ProductsOf(Scenario scenario) =>
        Grouping.By(scenario.Retailers, spec => scenario.KeepsEarlierResults ? "" : spec.Product).GroupOf;
}
