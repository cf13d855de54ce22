using static ActorMarket.Benchmarks.Measure;

namespace ActorMarket.Benchmarks;

/// <summary>The whole of `clear --next` on a chain's year.</summary>
internal static class PlanSpeed
{
    private const int Pairs = 3;

    public static void Run()
    {
        using var chain = new Chain();
        using var fourfold = new Chain(products: 800);
        var (large, usual) = MedianPair(Pairs, () => Plan(fourfold), () => Plan(chain));
        AtMost(
            4,
            large.Seconds / usual.Seconds,
            $"four times the products: {Time(large.Seconds)}, against {Time(usual.Seconds)}, "
                + $"in {usual.Megabytes:N0} MB");

        var trucks = Plan(chain, "--set", "network.truck_cost=150", "--set", "network.truck_size=400");
        Show(trucks.Seconds / usual.Seconds, $"with trucks: {Time(trucks.Seconds)} and {trucks.Megabytes:N0} MB");

        if (AgainstRelease.Named("ACTORMARKET_LAST_RELEASE", "0.4.0") is not { } release)
            return;
        var (now, then) = MedianPair(
            Pairs, () => Plan(chain), () => chain.Program.MeasureOther(release, "clear", chain.Scenario, "--next"));
        AtMost(2, now.Seconds / then.Seconds, $"{Time(now.Seconds)}, against {Time(then.Seconds)} in the release");
    }

    private static Usage Plan(Chain chain, params string[] flags) =>
        chain.Program.Measure(["clear", chain.Scenario, "--next", .. flags]);
}
