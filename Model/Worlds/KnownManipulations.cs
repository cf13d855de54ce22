using ActorMarket.Mechanisms;
using ActorMarket.Platform;

namespace ActorMarket.Simulation;

/// <summary>Why a lie might pay in a world, judged from its rules alone. The lab finds out whether one does.</summary>
internal static class KnownManipulations
{
    public static IEnumerable<string> In(World world)
    {
        var (kind, terms) = (world.Scenario.Mechanism.Kind, world.Draws.TermsOf(RoundNumber.First));
        if (world.Weights.Any(weight => weight.IsZero))
            yield return "a retailer of weight 0 has no side payment to keep it honest";
        if (world.Mechanism is Wvt && world.Weights.Distinct().Count() > 1)
            yield return "under wvt with unequal weights, a seller can gain by understating salvage";
        else if (world.Mechanism is not Wvt && !kind.Guarantees.HasFlag(Guarantees.Truthful))
            yield return $"{kind.Name} is not truthful";

        // No unit can earn more than the default outside price, and one bought in vain forgoes a sale for its salvage.
        var mostEarned = EnforcementSettings.DeterrentOutsidePrice(terms.Market.Retailers);
        var leastForgone = world.Scenario.Retailers.Min(spec => spec.Price + spec.Penalty - spec.Salvage);
        if (terms.Enforcement.OutsidePrice < mostEarned)
            yield return $"phantom stock may pay at an outside price below {mostEarned}";
        if (terms.Enforcement.Fine is { } fine ? fine < mostEarned - leastForgone : leastForgone < Money.Zero)
            yield return terms.Enforcement.Fine is null
                ? "phantom demand may pay where salvage beats a sale"
                : $"phantom demand may pay at a fine below {mostEarned - leastForgone}";
    }
}
