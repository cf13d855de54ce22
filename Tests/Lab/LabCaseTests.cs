using ActorMarket.Lab;
using ActorMarket.Simulation;

namespace ActorMarket.Tests;

/// <summary>The markets in <c>Cases</c>, each of which is apt to give a false all-clear.</summary>
public sealed class LabCaseTests
{
    private static readonly StudyControl Control = new();

    [Fact]
    public void A_buyer_gains_by_salvaging_units_that_only_a_tie_gives_it()
    {
        var found = BestResponses.Find(Markets.LabCase("regret-high-salvage"), Control)[0];
        Assert.Equal((Money.Of(150), 90, true), (found.Regret, found.Best.Stock.Count, found.Exact));
    }

    [Theory]
    [InlineData("deter-two-lies", 40)]
    [InlineData("deter-weighted", 100)]
    public void Invented_stock_is_joined_to_understated_salvage(string name, int least)
    {
        var found = Deterrence.Find(Markets.LabCase(name), 1, Control).Thresholds[0];
        Assert.Equal((Breach.PhantomStock, least, true), (found.Breach, found.Least, found.Exact));
        Assert.Equal([true, false], new[] { least - 0.0001m, least }.Select(SellerInvents));

        bool SellerInvents(decimal price)
        {
            var world = Markets.LabCase(name, new Setting("enforcement.outside_price", $"{price}"));
            var seller = BestResponses.Find(world, Control)[0];
            return seller.Best.Stock > seller.Truth.Stock;
        }
    }

    // 1,500 independent draws give a surplus of 116,000 (sd 12,900) and a balance of −6,100 (sd 19,500).
    [Fact]
    public void As_many_draws_as_retailers_are_as_many_independent_draws()
    {
        var world = Markets.LabCase("compare-101");
        var prior = Prior.ForScoring(world, "comparison", 101, Control);
        var means = prior.Expect(world, Control, "batch");
        Assert.Equal(101, prior.Independent);
        Assert.Equal(116_000, means.Surplus, tolerance: 2 * 1290);
        Assert.Equal(-6100, means.PlatformBalance, tolerance: 2 * 1950);
    }

    [Fact]
    public void The_floor_ships_goods_at_a_loss_where_the_weights_favour_the_buyer()
    {
        var round = Markets.Clear(Markets.LabCase("floor-ships-at-a-loss").Scenario);
        Assert.Equal((Money.Of(-100), Money.Of(-700)), (round.Clearing.Surplus, round.PlatformBalance));
        Assert.Empty(Markets.Clear(Markets.LabCase("floor-ships-at-a-loss").Under(Mechanisms.Vcg.Kind).Scenario)
            .Clearing.Shipments);
    }
}
