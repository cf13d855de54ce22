using ActorMarket.Mechanisms;
using ActorMarket.Platform;

namespace ActorMarket.Simulation;

/// <summary>Why a lie might pay in a world, judged from its rules alone. The lab finds out whether one does.</summary>
internal static class KnownManipulations
{
    public static IEnumerable<string> In(World world)
    {
        var (kind, enforcement) = (world.Scenario.Mechanism.Kind, world.Scenario.Enforcement);
        if (world.Weights.Any(weight => weight.IsZero))
            yield return "a retailer of weight 0 has no side payment to keep it honest";
        if (world.Mechanism is Wvt && world.Weights.Distinct().Count() > 1)
            yield return "under wvt with unequal weights, a seller can gain by understating salvage";
        else if (world.Mechanism is not Wvt && !kind.Guarantees.HasFlag(Guarantees.Truthful))
            yield return $"{kind.Name} is not truthful";

        var prices = PriceLists(world).Select(facts => Stakes(world, facts)).ToList();
        var (mostEarned, mostNetOfSale) = (prices.Max(round => round.Earned), prices.Max(round => round.NetOfSale));
        if (enforcement.OutsidePrice < mostEarned)
            yield return $"phantom stock may pay at an outside price below {mostEarned}";
        if (enforcement.Fine < mostNetOfSale)
            yield return $"phantom demand may pay at a fine below {mostNetOfSale}";
        if (enforcement.Fine is null && prices.Exists(round => round.SalvageBeatsASale))
            yield return "phantom demand may pay where salvage beats a sale";
    }

    // Every round's, where prices change.
    private static IEnumerable<ValueArray<PublicFacts>> PriceLists(World world)
    {
        var rounds = world.Scenario.Retailers.Any(spec => spec.Prices.Count > 0) ? world.Scenario.Rounds : 1;
        return Enumerable.Range(1, rounds)
            .Select(round => world.Draws.TermsOf(new RoundNumber(round)).Market.Retailers);
    }

    // No unit can earn more than the default outside price, and one bought in vain forgoes a sale for its salvage.
    private static (Money Earned, Money NetOfSale, bool SalvageBeatsASale) Stakes(
        World world, ValueArray<PublicFacts> facts)
    {
        var earned = EnforcementSettings.DeterrentOutsidePrice(facts);
        var leastForgone = facts.Zip(world.Scenario.Retailers, (own, spec) => own.ValueOfSale - spec.Salvage).Min();
        return (earned, earned - leastForgone, leastForgone < Money.Zero);
    }
}
