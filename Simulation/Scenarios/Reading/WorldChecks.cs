using ActorMarket.Mechanisms.Solvers;
using ActorMarket.Simulation.Input;
using static ActorMarket.Simulation.Input.Phrases;

namespace ActorMarket.Simulation;

/// <summary>
/// The checks that need the whole scenario. They come before the first round, so that no run overflows half-way.
/// </summary>
internal static class WorldChecks
{
    // Room for the handful of amounts, each at most the bound below, that add up to an account.
    private const long MostTicksAtStake = long.MaxValue / 8;

    public static World Build(
        Scenario scenario, Mapping root, IReadOnlyList<LocatedRetailer> retailers, LoadOptions options)
    {
        var warn = options.Warn;
        var network = scenario.Network.Build(scenario.Retailers, scenario.Seed);
        var networkField = root.Require("network");
        var largest = network.Regions.Max(region => region.Count);
        if (largest > scenario.Mechanism.Kind.MostRetailers)
            throw root.Require("mechanism").Node.Error(
                $"{scenario.Mechanism.Kind.Name} takes at most {scenario.Mechanism.Kind.MostRetailers} connected "
                    + $"retailers, and here there are {Grouped(largest)}.");
        if (largest > Limits.RetailersInRegion)
            throw networkField.Error(
                $"joins {Grouped(largest)} retailers in one region; the limit is {Grouped(Limits.RetailersInRegion)}.");
        var alone = network.Regions.Where(region => region.Count == 1)
            .Select(region => scenario.Retailers[region[0]].Id.Name)
            .ToList();
        if (alone.Count > 0)
            warn($"{networkField.Node.At}: on no edge to another retailer, so cannot trade: {Some(alone)}.");

        World world;
        try
        {
            world = new World(scenario, network);
        }
        catch (Exception error) when (error.GetBaseException() is ArithmeticException noCentrality)
        {
            throw root.Require("mechanism").Node.Error($"{noCentrality.Message}. Choose another centrality.");
        }
        if (scenario.Weights is not null
            && !scenario.Mechanism.Kind.UsesWeights
            && !options.Settings.Any(setting => setting.Path == "mechanism"))
            warn($"{root.Require("mechanism").Node.At}: {scenario.Mechanism.Kind.Name} ignores 'weights'.");
        if (scenario is { Weights: not null, Mechanism.Kind.UsesWeights: true }
            && retailers.FirstOrDefault(retailer => retailer.Spec.Weight != Weight.One) is { } weighted)
            warn($"{weighted.At}: 'weight' is ignored, as the mechanism's 'weights' come from centrality.");
        RequireRoom(world, retailers);
        return world;
    }

    private static void RequireRoom(World world, IReadOnlyList<LocatedRetailer> retailers)
    {
        var dearest = retailers.MaxBy(retailer => retailer.Spec.Price + retailer.Spec.Penalty)!;
        var sale = dearest.Spec.Price + dearest.Spec.Penalty;
        var weights = world.Weights.Where(weight => !weight.IsZero).DefaultIfEmpty(Weight.One).ToList();
        var (lightest, heaviest) =
            (weights.MinBy(weight => weight.Millionths), weights.MaxBy(weight => weight.Millionths));
        if ((heaviest * sale).Ticks > TransportProblem.MaxValue)
        {
            throw new InputException(
                dearest.At,
                $"overflow: price plus penalty ({sale}) times the largest weight ({heaviest}) is over the limit of "
                    + $"{Grouped(decimal.Floor(new WeightedMoney(TransportProblem.MaxValue).Amount))}. "
                    + "Use a larger unit of money, or smaller weights.");
        }

        // No more units change hands than consumers ask for, whatever is reported.
        var enforcement = world.Scenario.Enforcement;
        double[] perUnit =
        [
            (double)sale.Ticks * heaviest.Millionths / lightest.Millionths,
            enforcement.OutsidePrice?.Ticks ?? 0,
            enforcement.Fine?.Ticks ?? 0,
            retailers.Max(retailer => retailer.Spec.Salvage.Ticks),
        ];
        var atStake = retailers.Sum(retailer => AtStake(retailer.Spec)) + perUnit.Max();
        if (atStake > MostTicksAtStake)
        {
            throw new InputException(
                retailers.MaxBy(retailer => AtStake(retailer.Spec))!.At,
                "overflow: quantities times prices could put more than "
                    + $"{Grouped(MostTicksAtStake / Money.TicksPerWhole)} at stake in one round. "
                    + "Use larger units of goods or money, or weights closer together.");
        }

        double AtStake(RetailerSpec spec) =>
            perUnit.Max() * spec.Demand.Most.Count + (double)spec.Salvage.Ticks * spec.Stock.Most.Count;
    }
}
