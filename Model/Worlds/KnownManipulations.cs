using ActorMarket.Mechanisms;
using ActorMarket.Platform;

namespace ActorMarket.Model;

/// <summary>Why a lie might pay in a world, judged from its rules alone. The lab finds out whether one does.</summary>
internal static class KnownManipulations
{
    public static IEnumerable<string> In(World world)
    {
        var (kind, enforcement) = (world.Scenario.Mechanism.Kind, world.Scenario.Enforcement);
        if (world.Weights.Any(weight => weight.IsZero))
            yield return "a retailer of weight 0 has no side payment to keep it honest";
        var products = world.Whole.Products;
        if (world.Mechanism is Wvt && products.Any(members => members.DistinctBy(i => world.Weights[i]).Count() > 1))
            yield return "under wvt with unequal weights, a seller can gain by understating salvage";
        else if (world.Mechanism is not Wvt && !kind.Guarantees.HasFlag(Guarantees.Truthful))
            yield return $"{kind.Name} is not truthful";

        var prices = products.SelectMany(members => Stakes(world, members)).ToList();
        var (mostEarned, mostNetOfSale) = (prices.Max(round => round.Earned), prices.Max(round => round.NetOfSale));
        if (enforcement.OutsidePrice < mostEarned)
            yield return $"phantom stock may pay at an outside price below {mostEarned}";
        if (enforcement.Fine < mostNetOfSale)
            yield return $"phantom demand may pay at a fine below {mostNetOfSale}";
        if (enforcement.FineCap is { } cap)
            yield return $"a breach may pay if it earns more than the cap on fines, {cap}";
        if (enforcement.Sanctions.FirstOrDefault(step => step.Fine < mostNetOfSale) is { } lenient)
            yield return $"phantom demand may pay while {lenient.Name}, at a fine below {mostNetOfSale}";
        if (enforcement.MayAccuseFalsely)
            yield return "a buyer may gain by staying out of the way of false alarms";
        if (enforcement.Fine is null && prices.Exists(round => round.SalvageBeatsASale))
            yield return "phantom demand may pay where salvage beats a sale";
    }

    // For one product, in every round where its prices change. No unit can earn more than the default outside price,
    // and one bought in vain forgoes a sale for its salvage.
    private static IEnumerable<(Money Earned, Money NetOfSale, bool SalvageBeatsASale)> Stakes(
        World world, ValueArray<int> members)
    {
        var specs = members.Select(i => world.Scenario.Retailers[i]).ToList();
        var rounds = specs.Exists(spec => spec.Prices.Count > 0) ? world.Scenario.Rounds : 1;
        for (var round = RoundNumber.First; round.Value <= rounds; round = round.Next())
        {
            var facts = specs.Zip(members, (spec, i) => spec.FactsIn(round, Units.Zero, world.Weights[i]))
                .ToValueArray();
            var earned = EnforcementSettings.DeterrentOutsidePrice(facts);
            var leastForgone = facts.Zip(specs, (own, spec) => own.ValueOfSale - spec.Salvage).Min();
            yield return (earned, earned - leastForgone, leastForgone < Money.Zero);
        }
    }
}
