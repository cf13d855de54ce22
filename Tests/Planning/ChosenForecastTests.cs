using ActorMarket.Planning;

namespace ActorMarket.Tests;

/// <summary>Forecasts whose mean the user chooses, and the period that they are for.</summary>
public sealed class ChosenForecastTests : ChainFolder
{
    private const string Count = "store,stock|a,30|b,1";

    [Theory]
    [InlineData(4, 4, 13)]
    [InlineData(2, 4, 14.5)]
    [InlineData(1, 2, 9)]
    public void A_window_chooses_the_mean_and_keeps_its_fraction(int window, decimal first, decimal second) =>
        Assert.Equal([first, second], Means(Plan(Weekly, count: Count, window: window)));

    [Fact]
    public void A_chosen_rule_counts_every_row()
    {
        var sales = Sales(("a", [18, 17, 19, 18, 0, 0, 0, 18]), ("b", [15, 16, 14, 15, 27, 13, 180, 20]));

        Assert.Equal([4.5m, 60], Means(Plan(sales, count: Count, window: 4)));
    }

    [Theory]
    [InlineData("2025-W14")]
    [InlineData("2025-04-14")]
    public void A_part_of_a_month_is_no_forecast_for_all_of_it(string period) =>
        Assert.Contains("do not make up period 2025-04", Refusal(() => Chain(
            "store,month,demand|a,2025-02,60|b,2025-02,9|a,2025-03,60|b,2025-03,9",
            count: Count,
            forecast: $"store,period,forecast|a,{period},2|b,{period},1")));

    // a: 4 for 6, and 5 for 2. b: 10 for 20, and 15 for 9.
    [Fact]
    public void A_forecast_is_tried_on_the_history() =>
        Assert.Equal(
            new ForecastAccuracy(4, 21 / 4.0, 21 / 37.0, -3 / 37.0),
            Plan(Weekly, count: Count, window: 4).ForecastAccuracy);

    [Fact]
    public void The_users_forecast_stands_in_and_is_tried_on_its_past_rows()
    {
        var plan = Given("date,forecast|a,2025-01-20,3|b,2025-01-20,6|a,2025-01-27,7|b,2025-01-27,8.5|a,2025-02-03,99");

        Assert.Equal([7, 8.5m], Means(plan));
        Assert.Equal(new ForecastAccuracy(2, 2, 4 / 11.0, -2 / 11.0), plan.ForecastAccuracy);
    }

    [Fact]
    public void A_forecast_by_days_serves_a_weekly_plan()
    {
        var days = Enumerable.Range(0, 10).Select(day => new DateOnly(2025, 1, 27).AddDays(day));

        var plan = Given("date,forecast" + string.Concat(days.Select(day => $"|a,{day:O},0.5|b,{day:O},2")));

        Assert.Equal([3.5m, 14], Means(plan));
    }

    [Theory]
    [InlineData("date,forecast|a,2025-01-20,3|b,2025-01-20,3", "do not make up period 2025-01-27")]
    [InlineData("date,forecast|a,2025-03-03,3|b,2025-03-03,3", "do not make up period 2025-01-27")]
    [InlineData("date,forecast|a,2025-01-27,3|a,2025-01-28,3", "do not make up period 2025-01-27")]
    [InlineData("month,forecast|a,Feb-25,3|b,Feb-25,3", "do not make up period 2025-01-27")]
    [InlineData("forecast|x,3", "no row is of a store and product that the scenario has")]
    [InlineData("forecast|a,3|b,4|a,5", "already have a forecast")]
    public void A_forecast_of_another_time_or_chain_is_refused(string rows, string cause) =>
        Assert.Contains(cause, Refusal(() => Given(rows)));

    [Theory]
    [InlineData("stores.csv")]
    [InlineData("[{id: a, stock: 0, demand: 0.4}, {id: b, stock: 9, demand: 0.1}]")]
    public void A_stated_demand_keeps_its_fraction(string retailers)
    {
        Write("stores.csv", "store,stock,forecast|a,0,0.4|b,9,0.1");

        Assert.Equal([0.4m, 0.1m], Means(TransferPlanner.Plan(Read($"retailers: {retailers}"))));
    }

    [Fact]
    public void Errors_on_the_history_widen_the_law()
    {
        decimal Risk(params int[] cycle) => Plan(
                Sales(("a", Enumerable.Range(0, 40).Select(week => cycle[week % 4])), ("b", Enumerable.Repeat(9, 40))),
                count: "store,stock|a,30|b,9",
                window: 4)
            .Positions[0].RunsOut.Before;

        Assert.InRange(Risk(19, 21, 20, 20), 0, 0.02m);
        Assert.InRange(Risk(4, 36, 10, 30), 0.1m, 0.4m);
    }

    [Theory]
    [InlineData("2026-W52|2026-W53", "2027-W01")]
    [InlineData("2025-W52", "2026-W01")]
    [InlineData("2025-11|2025-12", "2026-01")]
    [InlineData("2025-Q4", "2026-Q1")]
    [InlineData("2025-02-17|2025-02-24", "2025-03-03")]
    [InlineData("2025-02-24", "after 2025-02-24")]
    [InlineData("2025-01-31|2025-02-28", "2025-03-31")]
    [InlineData("1|2", "3")]
    public void The_next_period_is_named_only_where_that_is_sure(string periods, string next)
    {
        var rows = periods.Split('|').Select(period => $"|a,{period},3|b,{period},4");

        Assert.Equal(next, Plan("store,period,demand" + string.Concat(rows), count: Count).Period);
    }

    private static IEnumerable<decimal> Means(TransferPlan plan) => plan.Positions.Select(position => position.Demand);

    private TransferPlan Given(string rows) =>
        TransferPlanner.Plan(Chain(Weekly, count: Count, forecast: $"store,{rows}"));
}
