using ActorMarket.Mechanisms;
using ActorMarket.Mechanisms.Networks;
using static ActorMarket.Model.Phrases;

namespace ActorMarket.Model;

/// <summary>
/// The checks that need the network and the weights. They come before the first round, so that no run fails half-way.
/// </summary>
internal static class WorldChecks
{
    // Room for the handful of amounts, each at most this bound, that add up to an account.
    private const long MostTicksAtStake = long.MaxValue / 8;

    public static void RequireSolvableRegions(MechanismKind kind, IMechanism mechanism, Network network)
    {
        var largest = network.Regions.Max(region => region.Count);
        if (largest > kind.MostRetailers)
            throw new ScenarioException(
                "mechanism",
                $"{kind.Name} takes at most {kind.MostRetailers} connected retailers, "
                    + $"and here there are {Grouped(largest)}.");
        if (Rebates.Of(mechanism) is { } rebates && largest > rebates.MostRetailers)
            throw new ScenarioException(
                "mechanism",
                $"{kind.Name} pays rebates to at most {rebates.MostRetailers} connected retailers, "
                    + $"and here there are {Grouped(largest)}. Set its rebate to 0.");
        if (RegionFault(largest) is { } fault)
            throw new ScenarioException("network", fault);
    }

    public static string? RegionFault(long retailers) => retailers <= Limits.RetailersInRegion
        ? null
        : $"'network' joins {Grouped(retailers)} retailers in one region; "
            + $"the limit is {Grouped(Limits.RetailersInRegion)}.";

    public static void RequireNoOverflow(Scenario scenario, ValueArray<Weight> weights)
    {
        var retailers = scenario.Retailers;
        var dearest = retailers.MaxBy(spec => spec.HighestPrice + spec.Penalty)!;
        var sale = dearest.HighestPrice + dearest.Penalty;
        var positive = weights.Where(weight => !weight.IsZero).DefaultIfEmpty(Weight.One).ToList();
        var lightest = positive.MinBy(weight => weight.Millionths);
        var heaviest = positive.MaxBy(weight => weight.Millionths);
        if ((heaviest * sale).Ticks > TransportProblem.MaxValue)
            throw new ScenarioException(
                dearest.Id,
                $"overflow: price plus penalty ({sale}) times the largest weight ({heaviest}) is over the limit of "
                    + $"{Grouped(decimal.Floor(new WeightedMoney(TransportProblem.MaxValue).Amount))}. "
                    + "Use a larger unit of money, or smaller weights.");

        // No more units change hands than consumers ask for, whatever is reported.
        double[] amountsForAUnit =
        [
            (double)sale.Ticks * heaviest.Millionths / lightest.Millionths,
            scenario.Enforcement.OutsidePrice?.Ticks ?? 0,
            scenario.Enforcement.Fine?.Ticks ?? 0,
            .. scenario.Enforcement.Sanctions.Select(step => step.Fine?.Ticks ?? 0),
            retailers.Max(spec => spec.Salvage.Ticks),
        ];
        var perUnit = amountsForAUnit.Max();
        if (retailers.Sum(AtStake) + perUnit > MostTicksAtStake)
            throw new ScenarioException(
                retailers.MaxBy(AtStake)!.Id,
                "overflow: quantities times prices could put more than "
                    + $"{Grouped(MostTicksAtStake / Money.TicksPerWhole)} at stake in one round. "
                    + "Use larger units of goods or money, or weights closer together.");

        double AtStake(RetailerSpec spec) =>
            perUnit * spec.Demand.Most.Count + (double)spec.Salvage.Ticks * spec.Stock.Most.Count;
    }
}
