using MathNet.Numerics.Distributions;
using Xunit.Abstractions;

namespace ActorMarket.Tests;

/// <summary>Demand is drawn, hidden wherever it passes the stock, and then estimated from the sales alone.</summary>
public sealed class SoldOutTests(ITestOutputHelper output) : ExportFolder
{
    private const int Stores = 200;
    private const int Weeks = 52;

    [Theory]
    [InlineData("normal", 50, 60)]
    [InlineData("normal", 50, 50)]
    [InlineData("normal", 50, 42)]
    [InlineData("poisson", 20, 22)]
    [InlineData("poisson", 3, 4)]
    [InlineData("lognormal", 50, 55)]
    public void The_estimate_is_within_a_quarter_of_the_lost_demand(string law, int mean, int usualStock)
    {
        var random = new Random(1);
        var weeks = Enumerable.Range(0, Stores * Weeks)
            .Select(i => (Store: i / Weeks, Week: i % Weeks, Demand: Draw(), Stock: Stock()))
            .ToList();
        var rows = weeks.Select(week =>
            $"|s{week.Store},{week.Week + 1},{Math.Min(week.Demand, week.Stock)},{week.Stock}");

        var retailers = History("Store,Week,Units Sold,Stock" + string.Concat(rows), ", sold_out: estimate").Retailers;
        var demands = retailers.SelectMany(spec => Series(spec.Demand)).ToList();
        var estimated = weeks.Zip(demands, (week, demand) => Math.Max(0, demand - week.Stock)).Sum();
        var lost = weeks.Sum(week => Math.Max(0, week.Demand - week.Stock));
        output.WriteLine($"{law} {mean}, stock {usualStock}: estimated {estimated} of {lost} lost units");

        Assert.InRange((double)estimated / lost, 0.75, 1.25);
        Assert.Equal(
            weeks.Where(week => week.Demand < week.Stock).Select(week => week.Demand),
            demands.Where((_, i) => weeks[i].Demand < weeks[i].Stock));

        long Stock() => (long)Math.Round(usualStock * (0.85 + 0.3 * random.NextDouble()));

        long Draw() => (long)Math.Max(0, Math.Round(law switch
        {
            "normal" => Normal.Sample(random, mean, 0.25 * mean),
            "poisson" => Poisson.Sample(random, mean),
            _ => LogNormal.WithMeanVariance(mean, 0.16 * mean * mean, random).Sample(),
        }));
    }

    [Fact]
    public void A_store_that_nearly_always_sells_out_is_left_as_it_is_with_a_warning()
    {
        var store = History("Store,Week,Units,Stock|A,1,5,5|A,2,6,6|A,3,4,6", ", sold_out: estimate").Retailers[0];
        Assert.Equal([5, 6, 4], Series(store.Demand));
        AssertWarned("lost demand cannot be estimated");
    }

    [Fact]
    public void There_is_no_estimate_without_stock() =>
        Assert.Contains(
            "'sold_out' needs the stock of each period",
            Refusal(() => History("Store,Week,Units|A,1,5", Ordering + ", sold_out: estimate")));
}
