using MathNet.Numerics.Distributions;

namespace ActorMarket.Tests;

/// <summary>The usual forecast, on sales whose true mean is known.</summary>
public sealed class PooledForecastTests : ChainFolder
{
    private const int Stores = 12;

    private readonly Random _random = new(1);

    public static TheoryData<string, int> Shapes =>
        new() { { "level", 30 }, { "rising", 40 }, { "step", 40 }, { "seasons", 117 } };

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
    public void Weeks_in_which_no_store_sold_any_count_though_they_have_no_row()
    {
        int[] weeks = [0, 1, 5, 9, 14, 18, 19, 25, 30, 34, 39];
        var rows = weeks.Select((week, i) => $"|{"ab"[i % 2]},{new DateOnly(2025, 1, 6).AddDays(7 * week):O},1");

        var plan = Plan(
            "store,date,demand" + string.Concat(rows), ", every: week, absent: no-sales", "store,stock|a,1|b,1");

        Assert.InRange(plan.Positions.Sum(position => position.Demand), 0.2m, 0.4m);
    }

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
        AssertCautioned(plan, "freak order: s0.");
    }

    [Theory]
    [InlineData(2)]
    [InlineData(4)]
    public void A_rise_that_lasts_is_no_freak_order(int weeks)
    {
        var plan = Plan(Drawn(30, (store, week) => store == 0 && week >= 30 - weeks ? 150 : 15), count: Count(100));

        Assert.InRange(plan.Positions[0].Demand, 90, 180);
        Assert.DoesNotContain(plan.Transfers, line => line.From == "s0");
    }

    [Fact]
    public void Stock_of_a_product_that_a_store_has_never_sold_is_named() =>
        AssertCautioned(
            Plan(
                "store,sku,week,demand|a,x,1,5|a,y,1,9|b,x,1,4|a,x,2,5|a,y,2,8|b,x,2,6",
                count: "store,sku,stock|a,x,5|a,y,0|b,x,5|b,y,20"),
            "taken to sell none: b/y.");

    [Fact]
    public void A_day_on_which_no_store_ever_sells_is_not_planned_for()
    {
        var days = Enumerable.Range(0, 26).Where(day => day % 7 < 5).Select(new DateOnly(2025, 3, 3).AddDays);

        var plan =
            Plan("store,date,demand" + string.Concat(days.Select(day => $"|s0,{day:O},20")), count: "store,stock|s0,1");

        Assert.Equal("2025-03-31", plan.Period);
    }

    [Fact]
    public void A_stray_row_long_after_the_others_is_refused() =>
        Assert.Matches(
            @"sales.csv:8: .*'2026-01-20'",
            Refusal(() => Chain($"{Weekly}|a,2026-01-20,1", count: "store,stock|a,1|b,0")));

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
