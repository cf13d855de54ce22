using MathNet.Numerics.Distributions;

namespace ActorMarket.Tests;

/// <summary>The usual forecast, on sales whose true mean is known.</summary>
public sealed class PooledForecastTests : ChainFolder
{
    private const int Stores = 12;

    private readonly Random _random = new(1);

    public static TheoryData<string, int> Shapes =>
        new() { { "level", 30 },  { "rising", 40 }, { "step", 40 }, { "seasons", 117 } };

    [Theory]
    [MemberData(nameof(Shapes))]
    public void It_follows_the_shape_of_a_products_sales(string shape, int weeks)
    {
        double Mean(int week) => shape switch
        {
            "rising" => 10 + week,
            "step" => week < 32 ? 10 : 25,
            "seasons" => 20 + 14 * Math.Cos(2 * Math.PI * week / 52),
            _ => 12,
        };

        var plan = Plan(Drawn(weeks, (_, week) => Mean(week)), count: Count(5));

        Assert.InRange((double)plan.Positions.Average(position => position.Demand) / Mean(weeks), 0.88, 1.12);
    }

    [Fact]
    public void Slow_sellers_keep_their_fractions() =>
        Assert.All(
            Plan(Drawn(60, (_, _) => 0.3), count: Count(5)).Positions, each => Assert.InRange(each.Demand, 0.1m, 0.5m));

    [Fact]
    public void Each_store_keeps_its_own_share()
    {
        var plan = Plan(Drawn(40, (store, _) => 3 + 3 * store), count: Count(5));

        Assert.All(plan.Positions, (each, store) => Assert.InRange(each.Demand / (3 + 3 * store), 0.75m, 1.25m));
    }

    [Fact]
    public void One_freak_order_does_not_set_the_level()
    {
        var plan = Plan(Drawn(20, (store, week) => (store, week) == (0, 19) ? 400 : 4), count: Count(5));

        Assert.InRange(plan.Positions[0].Demand, 2.5m, 6);
        AssertCautioned(plan, "far more than any other, and is not used: s0.");
    }

    [Fact]
    public void The_weeks_before_a_launch_are_not_weeks_without_demand()
    {
        var plan = Plan(Drawn(30, (_, week) => week < 28 ? 0 : 15), count: Count(5));

        Assert.InRange(plan.Positions.Average(position => position.Demand), 13, 17);
    }

    [Fact]
    public void An_empty_shelf_is_not_a_lack_of_demand()
    {
        var rows = Enumerable.Range(1, 12)
            .Select(week => $"|a,{week},{(week <= 8 ? "30,10" : "0,0")}|b,{week},40,{5 + week % 2}");

        var plan = Plan("store,week,stock,units sold" + string.Concat(rows), count: "store,stock|a,0|b,40");

        Assert.InRange(plan.Positions[0].Demand, 8, 12);
    }

    [Fact]
    public void A_store_whose_rows_stop_is_not_emptied()
    {
        var sales = Sales(("a", Enumerable.Repeat(14, 8)), ("b", Enumerable.Repeat(10, 14)));

        var plan = Plan(sales, ", absent: no-sales", count: "store,stock|a,12|b,0");

        Assert.InRange(plan.Positions[0].Demand, 11, 17);
        AssertCautioned(plan, "stop early");
    }

    private static string Count(int units) =>
        "store,stock" + string.Concat(Enumerable.Range(0, Stores).Select(store => $"|s{store},{units}"));

    private string Drawn(int weeks, Func<int, int, double> mean) => Sales(
    [
        .. Enumerable.Range(0, Stores).Select(store => ($"s{store}", Enumerable.Range(0, weeks).Select(week =>
            mean(store, week) is > 0 and var rate ? Poisson.Sample(_random, rate) : 0))),
    ]);
}
