using ActorMarket.Retailers;
using ActorMarket.Simulation;

namespace ActorMarket.Tests;

public sealed class StrategyTests
{
    [Theory]
    [InlineData("truthful", "seller", 110, 5)]
    [InlineData("{name: fixed-report, salvage: 2}", "seller", 110, 2)]
    [InlineData("{name: scale-stock, factor: 1.5}", "seller", 165, 5)]
    [InlineData("{name: shift-stock, units: -500}", "seller", 0, 5)]
    [InlineData("{name: shade-salvage, factor: 0.2}", "seller", 110, 1)]
    [InlineData("{name: withhold, share: 0.3}", "seller", 107, 5)]
    [InlineData("{name: withhold, share: 0.3}", "buyer", 93, 5)]
    [InlineData("phantom-stock", "seller", 120, 5)]
    [InlineData("phantom-stock", "buyer", 90, 5)]
    [InlineData("phantom-demand", "seller", 110, 5)]
    [InlineData("phantom-demand", "buyer", 80, 5)]
    [InlineData("{name: hide-stock, units: 4}", "buyer", 86, 5)]
    public void Each_strategy_reports_what_it_says(string strategy, string id, int stock, int salvage) => Assert.Equal(
        new Report(new Units(stock), Money.Of(salvage), Money.Of(20)),
        Markets.Clear($"{Markets.TwoShops}overrides: {{{id}: {{strategy: {strategy}}}}}").Retailer(id).Filing.Report);

    [Fact]
    public async Task Random_reports_vary_within_their_spread_and_repeat_with_the_seed()
    {
        var world = Markets.Parse(
            Markets.TwoShops + "rounds: 50\noverrides: {seller: {strategy: {name: random, spread: 0.1}}}");
        var (first, second) = (await Simulator.Run(world).ToListAsync(), await Simulator.Run(world).ToListAsync());
        var stocks = first.Select(round => round.Retailer("seller").Filing.Report!.Stock.Count).ToList();
        Assert.Equal(first, second);
        Assert.All(stocks, stock => Assert.InRange(stock, 99, 121));
        Assert.True(stocks.Distinct().Count() > 10);
    }

    [Fact]
    public async Task A_strategy_remembers_its_own_results()
    {
        var rounds = await RunSellerAs(new Greedy());
        Assert.Equal(
            [0m, 400m, 800m], rounds.Select(round => round.Retailer("seller").Filing.Report!.PurchaseCost.Amount));
    }

    [Theory]
    [InlineData(false, Absence.Failed)]
    [InlineData(true, Absence.TimedOut)]
    public async Task A_strategy_that_throws_or_hangs_costs_only_its_own_retailer_that_round(
        bool hangs, Absence absence)
    {
        var never = new TaskCompletionSource();
        var rounds = await RunSellerAs(
            new Unreliable(hangs ? never.Task.Wait : () => throw new InvalidOperationException("boom")));
        never.SetResult();

        Assert.Equal([null, absence, null], rounds.Select(round => round.Retailer("seller").Filing.Absence));
        Assert.Equal(
            ["seller", "spare", "seller"], rounds.Select(round => round.Clearing.Shipments.Single().From.Name));
        Assert.All(rounds.SelectMany(round => round.Retailers), retailer => Assert.Empty(retailer.Violations));
    }

    [Fact]
    public async Task A_strategy_that_fails_after_reporting_keeps_its_contract() =>
        Assert.All(await RunSellerAs(new Broken()), round =>
            Assert.Equal(10, round.Retailer("seller").Result.Statement.Observation.Shipped.Count));

    private static async Task<List<RoundOutcome>> RunSellerAs(Strategy strategy)
    {
        var yaml = Markets.TwoShops.Replace(
            "cost: 10}", "cost: 10}, {from: spare, to: buyer, cost: 50}", StringComparison.Ordinal)
            + "  - {id: spare, stock: 110}\nrounds: 3\ndeadline_seconds: 2\noverrides: {seller: {strategy: mine}}";
        return await Simulator
            .Run(
                Markets.Parse(yaml, new LoadOptions { Strategies = [new StrategyKind("mine", "", [], _ => strategy)] }))
            .ToListAsync();
    }

    // Signals its gains so far in the purchase cost, which the market ignores.
    private sealed class Greedy : Strategy
    {
        public override Report Report(Situation situation) =>
            situation.Type.Truth with { PurchaseCost = Money.Of((decimal)situation.Memory.Sum()) };

        public override ValueArray<double> Learn(Situation situation, RoundResult result) =>
            [.. situation.Memory, (double)result.Gain.Amount];
    }

    private sealed class Unreliable(Action inSecondRound) : Strategy
    {
        public override Report Report(Situation situation)
        {
            if (situation.Round.Value == 2)
                inSecondRound();
            return situation.Type.Truth;
        }
    }

    private sealed class Broken : Strategy
    {
        public override Conduct Perform(Situation situation, Contract contract) =>
            throw new InvalidOperationException("boom");

        public override ValueArray<double> Learn(Situation situation, RoundResult result) => [double.NaN];
    }
}
