using ActorMarket.Lab;
using ActorMarket.Mechanisms;
using ActorMarket.Mechanisms.Solvers;
using ActorMarket.Retailers;
using ActorMarket.Simulation;
using ActorMarket.Simulation.Input;
using CsCheck;

namespace ActorMarket.Tests;

/// <summary>Attempts to refute the supply auction's claims, beyond those that every mechanism faces.</summary>
public sealed class SupplyAuctionTests
{
    private const string Glut = """
        network: {topology: complete, cost: 10}
        defaults: {demand: 100, price: 50, penalty: 10, salvage: 5}
        retailers: [{id: a, stock: 110}, {id: b, stock: 110}, {id: buyer, stock: 90}, {id: idle, stock: 100}]

        """;

    private static readonly StudyControl Control = new();

    [Theory]
    [InlineData(0, 100)]
    [InlineData(1, 10)]
    public void No_report_or_breach_pays_and_none_causes_a_deficit_whatever_the_others_do(int rebate, int cases) =>
        ClaimsHold(rebate, cases);

    [Fact]
    public void No_report_takes_the_profit_below_the_floor_which_is_often_reached() => FloorsHold(cases: 60);

    [Theory]
    [InlineData(0, 200)]
    [InlineData(8, 120)]
    [InlineData(30, 0)]
    public void The_buyer_earns_the_margin_less_its_commission_and_never_loses(int commission, int buyer)
    {
        var round = Markets.Clear(
            $"{Markets.TwoShops}mechanism: {{name: supply-auction, margin: 20}}\n"
                + $"overrides: {{buyer: {{commission: {commission}}}}}");
        Assert.Equal([Money.Of(250), Money.Of(buyer)], round.Retailers.Select(retailer => retailer.Result.Gain));
    }

    // The lane's value of 5 would leave 35 of each unsold unit's margin with the buyer.
    [Fact]
    public void The_deterrent_fine_takes_a_buyers_margin()
    {
        var buyer = Markets.Clear(
            $"{Markets.TwoShops}mechanism: {{name: supply-auction, margin: 40}}\n"
                + "overrides: {seller: {stock: 130}, buyer: {strategy: {name: fixed-report, stock: 70}}}")
            .Retailer("buyer").Result;
        Assert.Equal((20, Money.Of(800)), (buyer.Unsold.Count, buyer.Fine));
    }

    [Fact]
    public void In_a_large_market_the_solvers_agree_though_one_skips_the_buyers()
    {
        var world = ScenarioFile.Load(Repository.Path("examples/star.yaml"), new LoadOptions
        {
            Settings =
            [
                new("retailers.count", "270"),
                new("network", "{topology: grid, cost: 2}"),
                new("mechanism", "{name: supply-auction, margin: 20}"),
            ],
        });
        var round = Simulator.Clear(world, TransportSolver.Incremental);
        Assert.True(round.Retailers.Count(each => each.Type.Stock != each.Facts.Demand) >= Shortlists.WorthwhileFrom);
        Assert.Equal(Simulator.Clear(world, TransportSolver.OrTools), round);
    }

    [Fact]
    public void Two_sellers_gain_if_one_stands_aside_and_the_platform_still_loses_nothing()
    {
        var world = Markets.Parse(Glut + "mechanism: {name: supply-auction, margin: 20}");
        var lie = Collusion.Find(world, pairs: 6, Control)
            .Single(pair => pair is { First.Name: "a", Second.Name: "b" });
        var replay =
            BestResponses.Replaying(world.Scenario, (lie.First, lie.FirstReport), (lie.Second, lie.SecondReport));
        Assert.Equal((Money.Of(250), Money.Zero), (lie.Regret, Markets.Clear(replay).PlatformBalance));
    }

    [Fact]
    public void A_second_name_is_a_second_ticket_in_the_lottery()
    {
        Assert.InRange(ShareOfWins(names: 1), 0.45, 0.55);
        Assert.InRange(ShareOfWins(names: 2), 0.62, 0.72);

        // The names share the shop's need, and the seller has enough for half of it.
        static double ShareOfWins(int names)
        {
            var world = Markets.Parse($$"""
                mechanism: {name: supply-auction, margin: 20}
                network: {topology: complete, cost: 10}
                defaults: {demand: 100, price: 50, penalty: 10, salvage: 5}
                retailers:
                  - {id: seller, stock: 105}
                  - {id: rival, stock: 90}
                  - {id: shop, count: {{names}}, stock: {{100 - 10 / names}} }
                """);
            return Enumerable.Range(1, 1000).Select(round => world.Draws.Of(new RoundNumber(round)))
                .Average(draw => new TruthfulOutcome(world.Whole, draw).Gains[1] == Money.Zero ? 1.0 : 0);
        }
    }

    // The profit is 250. If the idle shop could ask for ten units, the sellers would no longer compete.
    [Theory]
    [InlineData(100, 0)]
    [InlineData(0, 62.5)]
    public void A_name_with_nothing_to_trade_collects_a_rebate_unless_a_bid_of_its_could_end_the_profit(
        int demand, decimal rebate) =>
        Assert.Equal(
            Money.Of(rebate),
            Markets.Clear(
                    $"{Glut}mechanism: {{name: supply-auction, margin: 20, rebate: 1}}\n"
                        + $"overrides: {{idle: {{stock: {demand}, demand: {demand}}}}}")
                .Retailer("idle").Result.Gain);

    [Fact]
    public void Baileys_rebate_would_cause_a_deficit()
    {
        var world = Markets.Parse(Glut + "mechanism: supply-auction\noverrides: {idle: {stock: 90}}");
        var draw = world.Draws.Of(RoundNumber.First);
        var withoutEach =
            draw.Truths.Select((_, i) => ProfitOf(new PlayedRound(world.Whole, draw, draw.Truths.With(i, null))));
        Assert.Equal(Money.Zero, ProfitOf(new PlayedRound(world.Whole, draw, draw.Truths)));
        Assert.Equal(225, withoutEach.Average(profit => profit.Amount));
    }

    [Theory]
    [InlineData("margin: -1", 10, "margin")]
    [InlineData("rebate: 1.5", 10, "rebate")]
    [InlineData("rebate: 1", 101, "at most 100 connected retailers")]
    public void Terms_that_it_cannot_keep_are_refused(string terms, int count, string message)
    {
        Setting[] settings =
            [new("mechanism", $"{{name: supply-auction, {terms}}}"), new("retailers.count", $"{count}")];
        var refusal = Assert.Throws<InputException>(() =>
            ScenarioFile.Load(Repository.Path("examples/star.yaml"), new LoadOptions { Settings = [.. settings] }));
        Assert.Contains(message, refusal.Message);
    }

    /// <summary>Every report, kept, refused or hidden behind an audit, among others who lie and stay away.</summary>
    internal static void ClaimsHold(decimal rebate, int cases) =>
        Tiny(rebate).Orderly().WithMischief().Holds(cases, scenario =>
        {
            var round = Counterfactual.AsReported(new World(scenario).Whole, [RoundNumber.First], new RunLog())[0];
            foreach (var (retailer, truth) in round.Draw.Truths.Index())
            {
                var honest = round.With(retailer, truth!).AccountOf(retailer).Gain;
                Assert.True(honest >= Money.Zero);
                Assert.Equal(honest, round.TruthfulGain(retailer));
                foreach (var report in TinyMarkets.EveryReport(round.Draw, retailer).Where(MayTrade))
                {
                    var played = new PlayedRound(round.Market, round.Draw, round.Reports.With(retailer, report));
                    Assert.True(ProfitOf(played) >= Money.Zero, $"{report} causes a deficit.");
                    foreach (var conduct in Enum.GetValues<Conduct>())
                        Assert.True(
                            played.AccountOf(retailer, conduct, audited: true).Gain <= honest, $"{report} pays.");
                }
            }
        });

    internal static void FloorsHold(int cases)
    {
        var reached = 0;
        Tiny(rebate: 0).WithMischief().Holds(cases, scenario =>
        {
            var world = new World(scenario);
            var round = Counterfactual.AsReported(world.Whole, [RoundNumber.First], new RunLog())[0];
            for (var retailer = 0; retailer < round.Reports.Count; retailer++)
            {
                var floor = new ProfitFloor(
                    (SupplyAuction)world.Mechanism, round.Draw.Terms.Market, round.Reports, retailer).Find();
                var region = round.Draw.Terms.Market.RegionOf(retailer);
                var least = TinyMarkets.EveryReport(round.Draw, retailer).Where(MayTrade)
                    .Select(report =>
                        new PlayedRound(round.Market, round.Draw, round.Reports.With(retailer, report)).Clearing.Payments)
                    .Min(payments => region.Sum(member => payments[member]));
                Assert.InRange(floor.Ticks, 0, least.Ticks);
                if (floor == least && floor > Money.Zero)
                    Interlocked.Increment(ref reached);
            }
        });
        Assert.True(reached > cases / 4, $"Only {reached} floors were positive and tight.");
    }

    // Without weights, no lane is open above the highest price and penalty.
    private static bool MayTrade(Report report) => report.Salvage.Ticks <= 10;

    private static Gen<Scenario> Tiny(decimal rebate) => Gen.Select(
        TinyMarkets.Under(SupplyAuction.Kind, fewest: 3, most: 7),
        Gen.Int[0, 5],
        Gen.Int[0, 3].Array[7],
        (scenario, margin, commissions) => scenario with
        {
            Mechanism = new(SupplyAuction.Kind, SupplyAuction.ArgumentsOf(new Money(margin), rebate)),
            Retailers = [.. scenario.Retailers.Zip(commissions, (spec, rate) => spec with { Commission = new(rate) })],
        });

    private static Money ProfitOf(PlayedRound round) => round.Clearing.Payments.Sum(payment => payment);
}
